package io.github.petrel.examples.manual;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.extension.handlers.JacksonTypeHandler;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;

/** The snippets of docs/types.md. */
@SuppressWarnings("NullAway.Init") // MyBatis sets the fields.
final class Types {
  private Types() {}

  @TableName(autoResultMap = true)
  static class Device {
    @TableId(type = IdType.INPUT)
    UUID id;

    JsonObject settings;
    String[] tags;
    Instant seenAt;

    @TableField(typeHandler = JacksonTypeHandler.class)
    Map<String, Integer> limits;
  }
}
