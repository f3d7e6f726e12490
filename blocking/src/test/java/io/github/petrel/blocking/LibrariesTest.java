package io.github.petrel.blocking;

import static io.github.petrel.blocking.Side.alike;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import com.github.pagehelper.PageHelper;
import com.github.pagehelper.PageInfo;
import com.github.pagehelper.PageInterceptor;
import com.github.yulichang.base.MPJBaseMapper;
import com.github.yulichang.injector.MPJSqlInjector;
import com.github.yulichang.interceptor.MPJInterceptor;
import com.github.yulichang.interfaces.MPJBaseJoin;
import com.github.yulichang.toolkit.Constant;
import com.github.yulichang.wrapper.MPJLambdaWrapper;
import io.github.petrel.FutureMapper;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.vertx.core.CompositeFuture;
import io.vertx.core.Future;
import java.util.List;
import java.util.Properties;
import org.apache.ibatis.annotations.Param;
import org.junit.jupiter.api.extension.RegisterExtension;

/** PageHelper and mybatis-plus-join, as they are published. */
class LibrariesTest {
  static class Credit {
    String name;
    String title;
  }

  interface Joining extends MPJBaseMapper<Author> {}

  interface Books extends BaseMapper<Book> {}

  interface JoiningLater extends FutureMapper<Author> {
    <D> Future<List<D>> selectJoinList(
        @Param(Constant.CLAZZ) Class<D> type, @Param("ew") MPJBaseJoin<Author> wrapper);
  }

  @RegisterExtension static final Fixture FIXTURE = Library.fixture(setup -> {}).in(Style.FUTURE);

  private static Db withPageHelper(Db db) {
    return db.with(
        setup ->
            setup.configuration(
                mybatis -> {
                  PageInterceptor paging = new PageInterceptor();
                  paging.setProperties(new Properties());
                  mybatis.addInterceptor(paging);
                }));
  }

  @DbTest
  void pageHelperPagesAsInStock(Db db) {
    List<Object> page =
        alike(
            withPageHelper(db).with(setup -> setup.plugin(Library.tenantLine(() -> 1))),
            side -> {
              PageHelper.startPage(2, 1, "name desc");
              PageInfo<Author> found = new PageInfo<>(side.mapper(Authors.class).selectList(null));
              return List.of(
                  found.getTotal(),
                  Library.names(found.getList()),
                  side.mapper(Authors.class).selectList(null).size());
            });
    assertThat(page).containsExactly(2L, List.of("ann"), 2);
  }

  @DbTest
  void pageHelperPagesTheNextReactiveCallAlone(Db db) {
    Library.Reactive authors = withPageHelper(db).mapper(Library.Reactive.class);
    List<List<Author>> both =
        onLoop(
            () -> {
              PageHelper.startPage(2, 2, "id");
              return Future.all(authors.selectList(null), authors.selectList(null))
                  .map(CompositeFuture::list);
            });
    assertThat(new PageInfo<>(both.get(0)).getTotal()).isEqualTo(3);
    assertThat(Library.names(both.get(0))).containsExactly("cy");
    assertThat(both.get(1)).hasSize(3);
    assertThat(await(authors.upsert(new Author("d")))).as("it sees no writes").isEqualTo(1);
  }

  private static Db withJoin(Db db) {
    return db.with(
        setup ->
            setup
                .mappers(Joining.class, Books.class)
                .petrel(petrel -> petrel.mappers(JoiningLater.class))
                .globalConfig(global -> global.setSqlInjector(new MPJSqlInjector())));
  }

  private static MPJLambdaWrapper<Author> credits() {
    return new MPJLambdaWrapper<>(Author.class)
        .select(Author::getName)
        .select(Book::getTitle)
        .leftJoin(Book.class, Book::getAuthorId, Author::getId)
        .orderByAsc(Book::getId);
  }

  @DbTest
  void joinWorksAsInStock(Db db) {
    Db joining = withJoin(db);
    // Its interceptor must be the outermost, which its own starter sees to.
    joining.petrel().sqlSessionFactory().getConfiguration().addInterceptor(new MPJInterceptor());
    joining.onStock(
        sessions -> {
          sessions.getConfiguration().addInterceptor(new MPJInterceptor());
          return true;
        });
    alike(
        joining,
        side -> {
          Joining authors = side.mapper(Joining.class);
          Page<Credit> page = Page.of(2, 3);
          page.setOptimizeJoinOfCountSql(false); // Stock would count without the join.
          authors.selectJoinPage(page, Credit.class, credits());
          List<Author> folded =
              authors.selectJoinList(
                  Author.class,
                  new MPJLambdaWrapper<>(Author.class)
                      .selectAll(Author.class)
                      .selectCollection(Book.class, Author::getBooks)
                      .leftJoin(Book.class, Book::getAuthorId, Author::getId)
                      .orderByAsc(Book::getId));
          return List.of(
              authors.selectJoinList(Credit.class, credits()),
              page.getRecords(),
              page.getTotal(),
              folded,
              authors.selectById(1));
        });
    assertThat(await(joining.mapper(JoiningLater.class).selectJoinList(Credit.class, credits())))
        .extracting(credit -> credit.name + " " + credit.title)
        .containsExactly("ann a1", "ann a2", "bob b1", "cy c1");
  }

  @DbTest
  void aReactiveJoinWithoutItsInterceptorFailsByName(Db db) {
    assertThat(
            failure(
                MappingException.class,
                withJoin(db).mapper(JoiningLater.class).selectJoinList(Credit.class, credits())))
        .hasMessageContaining("JoiningLater.selectJoinList")
        .hasMessageContaining("needs its Interceptor");
  }
}
