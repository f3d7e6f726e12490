package io.github.petrel.benchmarks.contestant;

import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import io.vertx.core.Completable;
import io.vertx.core.Future;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;

/** Petrel through {@code Future}. */
public final class FutureStore implements Store {
  public interface ItemMapper extends FutureMapper<Item> {}

  private final Petrel db;
  private final IntFunction<ItemMapper> mapperOfCategory;

  FutureStore(Petrel db, IntFunction<ItemMapper> mapperOfCategory) {
    this.db = db;
    this.mapperOfCategory = mapperOfCategory;
  }

  @Override
  public void byId(long id, Completable<Item> reply) {
    mapperOfCategory.apply(Items.category(id)).selectById(id).onComplete(reply);
  }

  @Override
  public void list(int category, int notScore, Completable<List<Item>> reply) {
    mapperOfCategory
        .apply(category)
        .selectList(ItemQueries.firstMatching(category, notScore))
        .onComplete(reply);
  }

  @Override
  public void page(int category, int notScore, int number, Completable<Counted> reply) {
    mapperOfCategory
        .apply(category)
        .selectPage(
            Page.<Item>of(number, Items.PAGE_SIZE), ItemQueries.matching(category, notScore))
        .map(ItemQueries::counted)
        .onComplete(reply);
  }

  @Override
  public void update(Item item, Completable<Integer> reply) {
    mapperOfCategory
        .apply(Objects.requireNonNull(item.getCategory()))
        .updateById(item)
        .onComplete(reply);
  }

  @Override
  public void insert(List<Item> items, Completable<Integer> reply) {
    mapperOfCategory
        .apply(ThreadLocalRandom.current().nextInt(Items.CATEGORIES))
        .insert(items)
        .onComplete(reply);
  }

  @Override
  public void byIds(List<Long> ids, Completable<List<Item>> reply) {
    db.mapper(ItemMapper.class).selectByIds(ids).onComplete(reply);
  }

  @Override
  public Future<?> query(String sql) {
    return db.mapper(FutureSql.class).selectList(sql);
  }
}
