package io.github.petrel.keyset;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableLogic;
import com.baomidou.mybatisplus.annotation.TableName;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;

/** A row with ties in every column but the key. */
@TableName("post")
public class Post {
  @TableId(type = IdType.INPUT)
  public Long id;

  public Integer score;
  public String title;
  public BigDecimal price;
  public Double weight;
  public Float ratio;
  public Boolean pinned;
  public LocalDate due;
  public LocalDateTime createdAt;
  public String note;
  public Mood mood;
  @TableLogic public Integer deleted;

  /** Declared against the alphabet, as the column is. */
  public enum Mood {
    SAD,
    GLAD
  }
}
