package com.example.shop.model;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.Version;

public class Book {
  public record Isbn(String digits) {}

  public Long id;
  public String title;
  public Isbn isbn;

  @TableField(fill = FieldFill.INSERT)
  public String clerk;

  @Version public Integer version;

  public static Book titled(String title) {
    Book book = new Book();
    book.title = title;
    return book;
  }

  @Override
  public String toString() {
    return title + "/" + (isbn == null ? "-" : isbn.digits) + "/" + clerk + "/" + version;
  }
}
