package io.github.petrel.differential;

import com.baomidou.mybatisplus.annotation.EnumValue;
import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableLogic;
import com.baomidou.mybatisplus.annotation.Version;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Arrays;

/** An entity with a bit of everything. */
class Item {
  enum Kind {
    TOOL(1),
    FOOD(2),
    TOY(3);

    @EnumValue final int code;

    Kind(int code) {
      this.code = code;
    }
  }

  @TableId(type = IdType.AUTO)
  Long id;

  String name;
  Integer quantity;
  BigDecimal price;
  Boolean active;
  Kind kind;
  LocalDateTime madeAt;
  @Version Integer version;
  @TableLogic Integer deleted;

  @TableField(fill = FieldFill.INSERT_UPDATE)
  String updatedBy;

  Long getId() {
    return id;
  }

  String getName() {
    return name;
  }

  Integer getQuantity() {
    return quantity;
  }

  BigDecimal getPrice() {
    return price;
  }

  Boolean getActive() {
    return active;
  }

  Kind getKind() {
    return kind;
  }

  LocalDateTime getMadeAt() {
    return madeAt;
  }

  @Override
  public String toString() {
    return Arrays.asList(
            id, name, quantity, price, active, kind, madeAt, version, deleted, updatedBy)
        .toString();
  }
}
