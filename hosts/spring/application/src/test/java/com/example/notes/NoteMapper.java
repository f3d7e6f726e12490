package com.example.notes;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import io.vertx.core.Future;
import java.util.List;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Mapper;

@Mapper
public interface NoteMapper extends BaseMapper<Note> {
  List<String> texts();

  @Insert("INSERT INTO note (id, text) VALUES (1, #{text})")
  Future<Integer> addLater(String text);
}
