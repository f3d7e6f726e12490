package io.github.petrel.statements;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import java.util.List;

class Book {
  @TableId(type = IdType.AUTO)
  Long id;

  String title;
  Long authorId;
  Integer pages;
  String kind;

  @TableField(exist = false)
  Author author;

  @TableField(exist = false)
  List<Integer> stars;

  /** What a discriminator makes of a book of that kind. */
  static class Comic extends Book {
    Integer panels;
  }

  static Book of(String title, Integer pages) {
    Book book = new Book();
    book.title = title;
    book.pages = pages;
    return book;
  }

  Integer getPages() {
    return pages;
  }
}
