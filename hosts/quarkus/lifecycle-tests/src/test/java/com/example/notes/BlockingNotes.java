package com.example.notes;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;

public interface BlockingNotes extends BaseMapper<Note> {}
