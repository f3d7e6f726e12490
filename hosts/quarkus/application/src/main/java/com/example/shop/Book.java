package com.example.shop;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.TableField;

public class Book {
  public Long id;
  public String title;

  @TableField(fill = FieldFill.INSERT)
  public String addedBy;

  static Book titled(String title) {
    Book book = new Book();
    book.title = title;
    return book;
  }

  public String getTitle() {
    return title;
  }
}
