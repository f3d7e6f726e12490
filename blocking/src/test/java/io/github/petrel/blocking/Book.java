package io.github.petrel.blocking;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import java.io.Serializable;

@SuppressWarnings("serial")
public class Book implements Serializable {
  @TableId(type = IdType.AUTO)
  Long id;

  Long authorId;
  String title;

  public Long getId() {
    return id;
  }

  public Long getAuthorId() {
    return authorId;
  }

  public String getTitle() {
    return title;
  }
}
