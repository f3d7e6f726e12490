package io.github.petrel.plugin;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;

/** An entity of a tenant, whose authors a fill handler sets. */
class Post {
  static final String TABLE =
      "create table post (id bigint primary key, body varchar(20), created_by varchar(20), updated_by varchar(20), tenant_id bigint not null default 0)";

  @TableId(type = IdType.INPUT)
  Long id;

  String body;

  @TableField(fill = FieldFill.INSERT)
  String createdBy;

  @TableField(fill = FieldFill.INSERT_UPDATE)
  String updatedBy;

  static Post of(long id) {
    Post post = new Post();
    post.id = id;
    post.body = "text";
    return post;
  }
}
