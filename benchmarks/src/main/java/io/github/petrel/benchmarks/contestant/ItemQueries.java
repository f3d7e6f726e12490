package io.github.petrel.benchmarks.contestant;

import com.baomidou.mybatisplus.core.conditions.query.LambdaQueryWrapper;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.handlers.MetaObjectHandler;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.apache.ibatis.reflection.MetaObject;

/** The wrappers and settings that Petrel and stock MyBatis-Plus share. */
public final class ItemQueries {
  private ItemQueries() {}

  public static LambdaQueryWrapper<Item> matching(int category, int notScore) {
    return Wrappers.<Item>lambdaQuery()
        .eq(Item::getCategory, category)
        .ne(Item::getScore, notScore)
        .orderByAsc(Item::getId);
  }

  public static LambdaQueryWrapper<Item> firstMatching(int category, int notScore) {
    return matching(category, notScore).last("LIMIT " + Items.PAGE_SIZE);
  }

  static LambdaQueryWrapper<Item> few(int category) {
    return Wrappers.<Item>lambdaQuery()
        .eq(Item::getCategory, category)
        .orderByAsc(Item::getId)
        .last("LIMIT " + Items.FEW);
  }

  /** Gives it the score that the checks expect of its next version, and clears the fill field. */
  static Item changed(Item item) {
    item.setScore(Objects.requireNonNull(item.getVersion()) + 1);
    item.setUpdatedAt(null);
    return item;
  }

  public static void configure(GlobalConfig config) {
    config.setBanner(false);
    config.getSequence().setWorkerId(1L);
    config.getSequence().setDatacenterId(1L);
    config.setMetaObjectHandler(
        new MetaObjectHandler() {
          @Override
          public void insertFill(MetaObject entity) {
            strictInsertFill(entity, "updatedAt", LocalDateTime.class, now());
          }

          @Override
          public void updateFill(MetaObject entity) {
            strictUpdateFill(entity, "updatedAt", LocalDateTime.class, now());
          }
        });
  }

  /** The fill value, in the microseconds that both servers keep. */
  static LocalDateTime now() {
    return LocalDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS);
  }

  static Store.Counted counted(Page<Item> page) {
    return new Store.Counted(page.getRecords(), page.getTotal());
  }
}
