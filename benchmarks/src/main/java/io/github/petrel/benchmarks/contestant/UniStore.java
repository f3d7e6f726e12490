package io.github.petrel.benchmarks.contestant;

import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.UniMapper;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Completable;
import java.util.List;

/** Petrel through {@code Uni}. */
public final class UniStore implements Store {
  public interface ItemMapper extends UniMapper<Item> {}

  private final ItemMapper mapper;

  UniStore(ItemMapper mapper) {
    this.mapper = mapper;
  }

  static <T> void subscribe(Uni<T> call, Completable<T> reply) {
    call.subscribe().with(reply::succeed, reply::fail);
  }

  @Override
  public void byId(long id, Completable<Item> reply) {
    subscribe(mapper.selectById(id), reply);
  }

  @Override
  public void list(int category, int notScore, Completable<List<Item>> reply) {
    subscribe(mapper.selectList(ItemQueries.firstMatching(category, notScore)), reply);
  }

  @Override
  public void page(int category, int notScore, int number, Completable<Counted> reply) {
    Page<Item> page = Page.of(number, Items.PAGE_SIZE);
    subscribe(
        mapper.selectPage(page, ItemQueries.matching(category, notScore)).map(ItemQueries::counted),
        reply);
  }

  @Override
  public void update(Item item, Completable<Integer> reply) {
    subscribe(mapper.updateById(item), reply);
  }

  @Override
  public void insert(List<Item> items, Completable<Integer> reply) {
    subscribe(mapper.insert(items), reply);
  }
}
