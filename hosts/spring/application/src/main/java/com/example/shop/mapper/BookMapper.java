package com.example.shop.mapper;

import com.example.shop.model.Book;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.cursor.Cursor;
import org.springframework.stereotype.Repository;

@Repository
public interface BookMapper extends ShopMapper<Book> {
  List<Book> like(String pattern);

  String greeting();

  void sleep(int seconds);

  @Select("SELECT title FROM shop_book ORDER BY title")
  List<String> titles();

  @Select("SELECT title FROM shop_book ORDER BY title")
  Cursor<String> titlesOneByOne();

  @Select("SELECT title, isbn FROM shop_book")
  List<Map<String, Object>> maps();

  @Select("SELECT title FROM no_such_table")
  String missing();

  // Deleted rows would leave MySQL gaps to lock, for which an inner transaction waits.
  @Update("TRUNCATE TABLE shop_book")
  void clear();
}
