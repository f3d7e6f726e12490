package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.FieldStrategy;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.OrderBy;
import com.baomidou.mybatisplus.annotation.SqlCondition;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableLogic;
import com.baomidou.mybatisplus.annotation.Version;
import java.time.LocalDateTime;
import java.util.Random;
import org.apache.ibatis.type.EnumOrdinalTypeHandler;
import org.apache.ibatis.type.JdbcType;

/** An entity with each setting that a stock statement's SQL depends on. */
final class Thing {
  interface Things extends com.baomidou.mybatisplus.core.mapper.Mapper<Thing> {}

  enum Colour {
    RED,
    GREEN
  }

  @TableId(type = IdType.AUTO)
  Long id;

  @TableField(
      insertStrategy = FieldStrategy.NOT_EMPTY,
      updateStrategy = FieldStrategy.NOT_EMPTY,
      whereStrategy = FieldStrategy.NOT_EMPTY)
  String name;

  @TableField(
      value = "`desc`",
      condition = SqlCondition.LIKE,
      updateStrategy = FieldStrategy.ALWAYS)
  String description;

  @TableField(update = "%s+1", insertStrategy = FieldStrategy.NEVER)
  Integer visits;

  @TableField(typeHandler = EnumOrdinalTypeHandler.class, javaType = true)
  Colour colour;

  @TableField(fill = FieldFill.INSERT_UPDATE, jdbcType = JdbcType.TIMESTAMP)
  LocalDateTime changed;

  @OrderBy int rank;
  byte[] image;
  @Version Integer version;
  @TableLogic Integer deleted;

  Long getId() {
    return id;
  }

  String getName() {
    return name;
  }

  Colour getColour() {
    return colour;
  }

  /** Few fields vary at once, so that shapes repeat with other values. */
  static Thing random(Random random) {
    Thing thing = new Thing();
    int absent = random.nextInt(16);
    thing.id = absent == 0 ? null : random.nextLong();
    thing.name = absent == 1 ? null : random.nextInt(4) == 0 ? "" : "n" + random.nextInt();
    thing.description = absent == 2 ? null : random.nextInt(4) == 0 ? "" : "d" + random.nextInt();
    thing.visits = absent == 3 ? null : random.nextInt(2);
    thing.colour = absent == 4 ? null : Colour.values()[random.nextInt(2)];
    thing.changed = absent == 5 ? null : LocalDateTime.of(2024, 1, 1, 0, random.nextInt(60));
    thing.rank = random.nextInt(3);
    thing.image = absent == 6 ? null : new byte[random.nextInt(3)];
    thing.version = absent == 7 ? null : random.nextInt(3);
    thing.deleted = absent == 8 ? null : 0;
    return thing;
  }
}
