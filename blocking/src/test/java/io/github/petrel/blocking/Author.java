package io.github.petrel.blocking;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.Version;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

@SuppressWarnings("serial")
public class Author implements Serializable {
  @TableId(type = IdType.AUTO)
  Long id;

  String name;
  Boolean active;
  @Version Integer version;

  @TableField(fill = FieldFill.INSERT)
  String createdBy;

  @TableField(exist = false)
  List<Book> books;

  public Author() {}

  Author(String name) {
    this.name = name;
  }

  static List<Author> named(String... names) {
    return Stream.of(names).map(Author::new).toList();
  }

  public Long getId() {
    return id;
  }

  public String getName() {
    return name;
  }

  public List<Book> getBooks() {
    return books;
  }
}
