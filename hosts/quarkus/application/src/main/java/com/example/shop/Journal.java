package com.example.shop;

import io.vertx.core.Future;
import java.util.List;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;

/** A mapper without an entity. */
interface Journal {
  @Insert("insert into shop_journal (line) values (#{line})")
  Future<Integer> write(String line);

  @Select("select line from shop_journal order by line")
  Future<List<String>> lines();
}
