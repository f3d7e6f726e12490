package io.github.petrel.mysql;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;

/** A row with the column types on which MySQL's prepared statements go wrong. */
class Item {
  static final String TABLE =
      "create table item (id bigint primary key, code varchar(20), zip int, qty int, price decimal(10,2),"
          + " weight float, day date, made datetime, doc json, state tinyint(1), pos geometry)";

  @TableId(type = IdType.INPUT)
  Long id;

  String code;
  String zip;
  Float weight;
  String doc;
  byte[] pos;

  static Item zipped(long id, String zip) {
    Item item = new Item();
    item.id = id;
    item.zip = zip;
    return item;
  }
}
