package io.github.petrel.core.internal.paging;

import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.metadata.TableInfoHelper;
import java.time.LocalDateTime;
import java.util.List;
import org.apache.ibatis.builder.MapperBuilderAssistant;

final class Post {
  static final TableInfo TABLE =
      TableInfoHelper.initTableInfo(
          new MapperBuilderAssistant(new MybatisConfiguration(), "Post"), Post.class);

  @TableId Long id;
  Integer score;
  LocalDateTime createdAt;

  @TableField("`desc`")
  String description;

  static KeysetSort sort(OrderItem... items) {
    return KeysetSort.of(List.of(items), TABLE);
  }
}
