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
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import org.apache.ibatis.annotations.Select;
import org.jspecify.annotations.Nullable;

/** Petrel through {@code Future}. */
public final class FutureStore implements Store {
  public interface ItemMapper extends FutureMapper<Item> {
    @Select(ItemSql.OWN)
    Future<List<Item>> own(int category);

    @Select(ItemSql.DYNAMIC)
    Future<List<Item>> dynamic(List<Long> ids, Integer deleted, @Nullable String name);
  }

  private final Petrel db;
  private final IntFunction<ItemMapper> mapperOfCategory;

  private final Map<Few, ItemMapper> withPlugin;

  FutureStore(
      Petrel db, IntFunction<ItemMapper> mapperOfCategory, Map<Few, ItemMapper> withPlugin) {
    this.withPlugin = withPlugin;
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
  public void few(Few way, int category, Completable<List<Item>> reply) {
    ItemMapper mapper = withPlugin.getOrDefault(way, mapperOfCategory.apply(category));
    Future<List<Item>> rows =
        switch (way) {
          case OWN_SELECT -> mapper.own(category);
          case DYNAMIC_SQL -> mapper.dynamic(Items.firstIds(category), 0, null);
          case TENANT_PLUGIN, PERMISSION_PLUGIN ->
              ItemPlugins.during(category, () -> mapper.selectList(ItemQueries.few(category)));
        };
    rows.onComplete(reply);
  }

  @Override
  public void readThenUpdate(long id, Completable<Integer> reply) {
    ItemMapper mapper = mapperOfCategory.apply(Items.category(id));
    db.transaction(
            tx ->
                mapper.selectById(id).compose(item -> mapper.updateById(ItemQueries.changed(item))))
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
