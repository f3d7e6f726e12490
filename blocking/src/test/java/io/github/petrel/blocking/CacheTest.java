package io.github.petrel.blocking;

import static io.github.petrel.blocking.Side.alike;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.github.petrel.TxOptions;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.ibatis.annotations.CacheNamespace;
import org.apache.ibatis.annotations.CacheNamespaceRef;
import org.apache.ibatis.cache.impl.PerpetualCache;
import org.junit.jupiter.api.extension.RegisterExtension;

class CacheTest {
  private static final Set<Boolean> USED_ON_LOOP = ConcurrentHashMap.newKeySet();

  public static final class OwnCache extends PerpetualCache {
    public OwnCache(String id) {
      super(id);
    }

    @Override
    public Object getObject(Object key) {
      USED_ON_LOOP.add(Context.isOnEventLoopThread());
      return super.getObject(key);
    }

    @Override
    public void clear() {
      USED_ON_LOOP.add(Context.isOnEventLoopThread());
      super.clear();
    }
  }

  @CacheNamespace(implementation = OwnCache.class)
  interface Cached extends BaseMapper<Author> {}

  @CacheNamespace(blocking = true)
  interface Copied extends BaseMapper<Author> {}

  @CacheNamespaceRef(Cached.class)
  interface CachedLater extends FutureMapper<Author> {}

  interface InXml {
    String name(long id);

    int rename(String name);
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      Library.fixture(
          setup ->
              setup
                  .mappers(Cached.class, Copied.class, InXml.class)
                  .petrel(petrel -> petrel.mappers(CachedLater.class)));

  /** An instance with empty caches. */
  private static Db fresh(Db db) {
    return db.with(setup -> {});
  }

  private static void renameBehindIt(Db db, String name) {
    db.execute("update author set name = '" + name + "' where id = 1");
  }

  @DbTest
  void readsAreCachedUntilAWriteAsInStock(Db db) {
    // Stock keeps each count statement, with its cache, for the whole JVM.
    new PaginationInnerInterceptor() {
      void forgetCounts() {
        countMsCache.clear();
      }
    }.forgetCounts();
    List<Object> seen =
        alike(
            fresh(db),
            side -> {
              Cached authors = side.mapper(Cached.class);
              InXml xml = side.mapper(InXml.class);
              Supplier<List<Object>> read =
                  () -> {
                    Page<Author> page =
                        authors.selectPage(
                            Page.of(1, 1), Wrappers.<Author>query().orderByAsc("id"));
                    return List.of(
                        authors.selectById(1).name,
                        page.getTotal(),
                        page.getRecords().get(0).name,
                        xml.name(1));
                  };
              List<Object> all = new ArrayList<>(read.get());
              renameBehindIt(db, "new");
              all.addAll(read.get());
              authors.deleteById(3);
              all.addAll(read.get());
              xml.rename("newer");
              all.add(xml.name(1));
              return all;
            });
    assertThat(seen)
        .containsExactly(
            "ann", 3L, "ann", "ann", "ann", 3L, "ann", "ann", "new", 2L, "new", "ann", "newer");
  }

  @DbTest
  void everyReactiveWriteFlushesOffTheLoop(Db db) {
    Db own = fresh(db);
    Cached authors = own.mapper(Cached.class);
    CachedLater later = own.mapper(CachedLater.class);
    List<Supplier<Future<?>>> writes =
        new ArrayList<>(
            List.of(
                () -> later.insert(new Author("d")),
                () -> later.insert(Author.named("e")),
                () -> later.deleteByIds(List.of(3)),
                () -> later.selectById(2).compose(author -> later.updateById(List.of(author))),
                () -> own.petrel().transaction(tx -> later.deleteById(4))));
    if (db.style() == Style.FUTURE) {
      writes.add(() -> later.selectById(2).compose(later::upsert));
    }
    for (int i = 0; i < writes.size(); i++) {
      authors.selectById(1);
      renameBehindIt(db, "name " + i);
      Supplier<Future<?>> write = writes.get(i);
      onLoop(() -> write.get().mapEmpty());
      assertThat(authors.selectById(1).name).isEqualTo("name " + i);
    }
    assertThat(USED_ON_LOOP).containsExactly(false);
  }

  @DbTest
  void reactiveReadsUseItOnlyIfAsked(Db db) {
    for (boolean asked : List.of(false, true)) {
      CachedLater later =
          db.with(setup -> setup.petrel(petrel -> petrel.cacheReads(asked)))
              .mapper(CachedLater.class);
      renameBehindIt(db, "old");
      onLoop(() -> later.selectById(1));
      renameBehindIt(db, "new");
      assertThat(onLoop(() -> later.selectById(1)).name).isEqualTo(asked ? "old" : "new");
    }
    assertThat(USED_ON_LOOP).containsExactly(false);
  }

  @DbTest
  void onlyCommittedDataEnters(Db db) {
    Db own = fresh(db);
    Copied authors = own.mapper(Copied.class);
    own.petrel()
        .transactionBlocking(
            tx -> {
              authors.selectById(2).name = "changed by its reader";
              return catchThrowable(
                  () ->
                      tx.savepointBlocking(
                          inner -> {
                            own.mapper(Authors.class)
                                .update(
                                    Wrappers.<Author>update().set("name", "undone").eq("id", 1));
                            throw new IllegalStateException(authors.selectById(1).name);
                          }));
            });
    assertThat(List.of(authors.selectById(1).name, authors.selectById(2).name))
        .containsExactly("ann", "bob");
  }

  @DbTest
  void anOldSnapshotDoesNotEnterAfterAFlush(Db db) {
    Db own = fresh(db);
    Cached authors = own.mapper(Cached.class);
    String old =
        own.petrel()
            .transactionBlocking(
                TxOptions.defaults().isolation(TxOptions.Isolation.REPEATABLE_READ),
                tx -> {
                  authors.selectById(2);
                  CompletableFuture.supplyAsync(
                          () ->
                              authors.update(
                                  Wrappers.<Author>update().set("name", "new").eq("id", 1)))
                      .join();
                  return authors.selectById(1).name;
                });
    assertThat(List.of(old, authors.selectById(1).name)).containsExactly("ann", "new");
  }

  @DbTest
  void noTenantGetsAnothersEntry(Db db) {
    AtomicLong tenant = new AtomicLong();
    Petrel plugged =
        db.with(
                setup ->
                    setup
                        .plugin(Library.tenantLine(tenant::get))
                        .petrel(petrel -> petrel.cacheReads(true)))
            .petrel();
    Petrel viewed =
        db.with(setup -> setup.petrel(petrel -> petrel.tenancy("tenant_id").cacheReads(true)))
            .petrel();
    for (long id : new long[] {1, 2, 1, 2}) {
      tenant.set(id);
      for (Petrel petrel : List.of(plugged, viewed.tenant(id))) {
        assertThat(petrel.mapper(Cached.class).selectList(null)).hasSize(id == 1 ? 2 : 1);
        assertThat(await(petrel.mapper(CachedLater.class).selectCount(null)))
            .isEqualTo(id == 1 ? 2 : 1);
      }
    }
    assertThatThrownBy(() -> viewed.mapper(Cached.class).selectList(null))
        .hasMessageContaining("tenant");
  }
}
