package io.github.petrel.blocking;

import static io.github.petrel.blocking.Side.alike;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.handlers.MetaObjectHandler;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.MybatisPlusInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.DataChangeRecorderInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.IllegalSQLInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.page.Keyset;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.PassThrough;
import io.github.petrel.support.Style;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.ibatis.cache.CacheKey;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.plugin.Intercepts;
import org.apache.ibatis.plugin.Invocation;
import org.apache.ibatis.plugin.Signature;
import org.apache.ibatis.reflection.MetaObject;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.junit.jupiter.api.extension.RegisterExtension;

@SuppressWarnings("deprecation") // MyBatis-Plus has deprecated two of these plugins.
class InterceptorTest {
  private static final ThreadLocal<Long> TENANT = new ThreadLocal<>();

  @Intercepts(
      @Signature(
          type = Executor.class,
          method = "query",
          args = {
            MappedStatement.class,
            Object.class,
            RowBounds.class,
            ResultHandler.class,
            CacheKey.class,
            BoundSql.class
          }))
  record OfRendered(List<String> seen) implements Interceptor {
    @Override
    public Object intercept(Invocation invocation) throws Throwable {
      seen.add(((BoundSql) invocation.getArgs()[5]).getSql());
      return invocation.proceed();
    }
  }

  @RegisterExtension static final Fixture FIXTURE = Library.fixture(setup -> {}).in(Style.FUTURE);

  private static Db with(Db db, Interceptor interceptor) {
    return db.with(setup -> setup.configuration(mybatis -> mybatis.addInterceptor(interceptor)));
  }

  @DbTest
  void allFourTargetsAreCalledAsInStock(Db db) {
    List<String> seen = new CopyOnWriteArrayList<>();
    Db watched =
        db.with(
            setup ->
                setup.configuration(
                    mybatis -> {
                      mybatis.addInterceptor(new OfRendered(seen));
                      mybatis.addInterceptor(new MybatisPlusInterceptor());
                      mybatis.addInterceptor(
                          new PassThrough(
                              method -> {
                                if (!method.equals("query")) {
                                  seen.add(method);
                                }
                              }));
                    }));
    List<String> calls =
        alike(
            watched,
            side -> {
              seen.clear();
              side.mapper(Authors.class).deleteById(1);
              side.mapper(Authors.class).named("bob");
              return List.copyOf(seen);
            });
    assertThat(calls)
        .contains(
            "update",
            "prepare",
            "setParameters",
            "handleResultSets",
            "select * from author where name = ?");
  }

  @DbTest
  void fieldsAreEncryptedAsInStock(Db db) {
    alike(
        with(db, new Encryption()),
        side -> {
          Authors authors = side.mapper(Authors.class);
          authors.insert(new Author("dee"));
          authors.insert(Author.named("eva", "fay"));
          return authors
              .selectPage(Page.of(2, 3), Wrappers.<Author>query().orderByAsc("id"))
              .getRecords();
        });
    assertThat(Library.stored(db)).endsWith("eed", "ave", "yaf");
  }

  @DbTest
  void noReactiveMethodSkipsAnInterceptor(Db db) {
    Library.Reactive authors = with(db, new Encryption()).mapper(Library.Reactive.class);
    db.execute("delete from author");
    List<Author> added = Author.named("ab", "cd", "ef");
    int count =
        onLoop(
            () -> authors.insert(added.get(0)).compose(one -> authors.insert(added.subList(1, 3))));
    assertThat(count).isEqualTo(2);
    added.get(0).name = "gh";
    assertThat(await(authors.insertOrUpdate(added.get(0)))).isTrue();
    assertThat(Library.stored(db)).containsExactly("hg", "dc", "fe");

    QueryWrapper<Author> byId = Wrappers.<Author>query().orderByAsc("id");
    for (List<Author> read :
        List.of(
            await(authors.selectList(byId)),
            await(collect(authors.stream(byId, 2))),
            await(authors.selectPage(Page.of(1, 5), byId)).getRecords(),
            await(authors.selectKeyset(Keyset.of(5), null)).records())) {
      assertThat(Library.names(read)).containsExactly("gh", "cd", "ef");
    }
    assertThat(failure(PetrelException.class, authors.upsert(added.get(1))))
        .hasMessageContaining("Reactive.upsert")
        .hasMessageContaining("insertOrUpdate");
    failure(DuplicateKeyException.class, authors.insert(new Author("cd")));
    assertThat(
            failure(
                MappingException.class,
                collect(authors.stream(Wrappers.<Author>query().select("created_by")))))
        .hasMessageContaining("only nulls");
  }

  @DbTest
  void aReactiveCallsInterceptorRunsOffTheLoopButItsHandlersSeeTheCaller(Db db) {
    Set<Boolean> onEventLoop = ConcurrentHashMap.newKeySet();
    Library.Reactive authors =
        with(db, new PassThrough(method -> onEventLoop.add(Context.isOnEventLoopThread())))
            .with(
                setup ->
                    setup
                        .plugin(Library.tenantLine(TENANT::get))
                        .globalConfig(
                            global ->
                                global.setMetaObjectHandler(
                                    new MetaObjectHandler() {
                                      @Override
                                      public void insertFill(MetaObject entity) {
                                        setFieldValByName(
                                            "createdBy", "of " + TENANT.get(), entity);
                                      }

                                      @Override
                                      public void updateFill(MetaObject entity) {}
                                    })))
            .mapper(Library.Reactive.class);
    List<Author> found =
        onLoop(
            () -> {
              TENANT.set(2L);
              try {
                Future<List<Author>> read =
                    authors.selectList(Wrappers.<Author>query().le("id", 3));
                return Future.all(
                        authors.insert(new Author("d")), authors.insert(Author.named("e")))
                    .compose(both -> read);
              } finally {
                TENANT.remove();
              }
            });
    assertThat(Library.names(found)).containsExactly("cy");
    assertThat(db.query("select distinct created_by, tenant_id from author where id > 3"))
        .containsExactly(List.of("of 2", "2"));
    assertThat(onEventLoop).containsExactly(false);
  }

  @DbTest
  void anInterceptorAddedAfterStartUpIsNotSkipped(Db db) {
    Db own = db.with(setup -> {});
    own.petrel().sqlSessionFactory().getConfiguration().addInterceptor(new Encryption());
    assertThat(own.mapper(Authors.class).selectById(1).name).isEqualTo("nna");
    assertThat(await(own.mapper(Library.Reactive.class).selectById(1)).name).isEqualTo("nna");
  }

  @DbTest
  void theIllegalSqlPluginRuns(Db db) {
    Db guarded = db.with(setup -> setup.plugin(new IllegalSQLInnerInterceptor()));
    Authors authors = guarded.mapper(Authors.class);
    assertThat(authors.selectList(Wrappers.<Author>query().eq("name", "ann"))).hasSize(1);
    alike(
        guarded,
        side ->
            catchThrowable(() -> side.mapper(Authors.class).ofVersion(1)).getCause().getMessage());
    failure(PetrelException.class, guarded.mapper(Library.Reactive.class).selectList(null));
    assertThat(await(guarded.mapper(Library.Reactive.class).selectById(2)).name).isEqualTo("bob");
  }

  @DbTest
  void theDataChangePluginRecordsAsInStock(Db db) {
    List<String> changes = new CopyOnWriteArrayList<>();
    Db recorded =
        db.with(
            setup ->
                setup.plugin(
                    new DataChangeRecorderInnerInterceptor() {
                      @Override
                      protected void dealOperationResult(OperationResult result) {
                        changes.add(result.getOperation() + " " + result.getChangedData());
                      }
                    }));
    List<String> all =
        alike(
            recorded,
            side -> {
              changes.clear();
              side.mapper(Authors.class)
                  .update(Wrappers.<Author>update().set("name", "al").eq("id", 1));
              side.mapper(Authors.class).deleteById(2);
              return List.copyOf(changes);
            });
    assertThat(all).hasSize(2).last().asString().contains("bob");
    await(recorded.mapper(Library.Reactive.class).deleteById(3));
    assertThat(changes).last().asString().contains("cy");
  }
}
