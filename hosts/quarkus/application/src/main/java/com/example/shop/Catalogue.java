package com.example.shop;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;

public interface Catalogue extends BaseMapper<Book> {}
