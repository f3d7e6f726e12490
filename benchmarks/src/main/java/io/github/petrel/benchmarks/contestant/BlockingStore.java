package io.github.petrel.benchmarks.contestant;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import io.vertx.core.Completable;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.jspecify.annotations.Nullable;

/** Blocking code on a pool of threads. Stock and Petrel run the same mapper and the same calls. */
public final class BlockingStore implements Store {
  public interface ItemMapper extends BaseMapper<Item> {
    @Select(ItemSql.OWN)
    List<Item> own(int category);

    @Select(ItemSql.DYNAMIC)
    List<Item> dynamic(List<Long> ids, Integer deleted, @Nullable String name);
  }

  /** How a library lends its mapper. */
  interface Library {
    <T> T call(Few way, Function<ItemMapper, T> work);

    <T> T transaction(Function<ItemMapper, T> work);

    SqlSessionFactory sessions();
  }

  static final boolean HAS_VIRTUAL_THREADS = Runtime.version().feature() >= 21;

  private static final int BATCH_SIZE = 1000;

  private final Library library;
  private final Executor threads;

  private BlockingStore(Library library, Executor threads) {
    this.library = library;
    this.threads = threads;
  }

  static Setup onThreads(Library library, int threads) {
    return Setup.direct(
        threads + "-threads", new BlockingStore(library, Executors.newFixedThreadPool(threads)));
  }

  /** By reflection, as the sources are for Java 17. */
  static Setup onVirtualThreads(Library library, int threads) {
    try {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      ThreadFactory virtual =
          (ThreadFactory)
              Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
      return Setup.direct(
          threads + "-virtual",
          new BlockingStore(library, Executors.newFixedThreadPool(threads, virtual)));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JVM has no virtual threads", e);
    }
  }

  @Override
  public void byId(long id, Completable<Item> reply) {
    call(mapper -> mapper.selectById(id), reply);
  }

  @Override
  public void list(int category, int notScore, Completable<List<Item>> reply) {
    call(mapper -> mapper.selectList(ItemQueries.firstMatching(category, notScore)), reply);
  }

  @Override
  public void page(int category, int notScore, int number, Completable<Counted> reply) {
    Page<Item> page = Page.of(number, Items.PAGE_SIZE);
    // Spares it the parsing of the SQL on every call.
    page.setOptimizeCountSql(false);
    call(
        mapper ->
            ItemQueries.counted(mapper.selectPage(page, ItemQueries.matching(category, notScore))),
        reply);
  }

  @Override
  public void update(Item item, Completable<Integer> reply) {
    call(mapper -> mapper.updateById(item), reply);
  }

  @Override
  public void insert(List<Item> items, Completable<Integer> reply) {
    submit(
        () -> {
          try (SqlSession session = library.sessions().openSession(ExecutorType.BATCH, false)) {
            ItemMapper mapper = session.getMapper(ItemMapper.class);
            int done = 0;
            for (Item item : items) {
              mapper.insert(item);
              if (++done % BATCH_SIZE == 0) {
                session.flushStatements();
              }
            }
            session.commit();
            return done;
          }
        },
        reply);
  }

  @Override
  public void few(Few way, int category, Completable<List<Item>> reply) {
    call(
        way,
        mapper ->
            switch (way) {
              case OWN_SELECT -> mapper.own(category);
              case DYNAMIC_SQL -> mapper.dynamic(Items.firstIds(category), 0, null);
              case TENANT_PLUGIN, PERMISSION_PLUGIN ->
                  ItemPlugins.during(category, () -> mapper.selectList(ItemQueries.few(category)));
            },
        reply);
  }

  @Override
  public void readThenUpdate(long id, Completable<Integer> reply) {
    submit(
        () ->
            library.transaction(
                mapper -> mapper.updateById(ItemQueries.changed(mapper.selectById(id)))),
        reply);
  }

  private <T> void call(Function<ItemMapper, T> work, Completable<T> reply) {
    call(Few.OWN_SELECT, work, reply);
  }

  private <T> void call(Few way, Function<ItemMapper, T> work, Completable<T> reply) {
    submit(() -> library.call(way, work), reply);
  }

  private <T> void submit(Supplier<T> work, Completable<T> reply) {
    threads.execute(
        () -> {
          try {
            reply.succeed(work.get());
          } catch (RuntimeException e) {
            reply.fail(e);
          }
        });
  }
}
