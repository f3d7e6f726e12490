package io.github.petrel.statements;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.TooManyResultsException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Select;
import org.junit.jupiter.api.extension.RegisterExtension;

class AdHocSqlTest {
  record Length(String title, int pages) {}

  interface Books {
    @Select("select * from book where pages > #{least} order by id")
    Future<List<Map<String, Object>>> maps(int least);

    @Select("select * from book where pages > #{least} order by id")
    Future<List<Book>> beans(int least);
  }

  @RegisterExtension
  static final Fixture FIXTURE = new Fixture(setup -> Library.books(setup).mappers(Books.class));

  @DbTest
  void rowsAreMappedAsAStatementMapsThem(Db db) {
    String text = "select * from book where pages > ? order by id";
    Books stock = db.stock(Books.class);
    FutureSql sql = db.mapper(FutureSql.class);
    assertThat(await(sql.selectList(text, 90))).hasSize(3).isEqualTo(await(stock.maps(90)));
    assertThat(
            AsStock.inTransaction(
                db, FutureSql.class, (FutureSql own) -> own.selectList(Book.class, text, 90)))
        .usingRecursiveComparison()
        .isEqualTo(await(stock.beans(90)));
    assertThat(await(sql.selectOne(Length.class, "select title, pages from book where id = ?", 2)))
        .isEqualTo(new Length("Gulls", 48));
  }

  @DbTest
  void selectOneGivesNullForNoRowAndFailsForSeveral(Db db) {
    FutureSql sql = db.mapper(FutureSql.class);
    String text = "select title from book where author_id = ?";
    assertThat(await(sql.selectOne(String.class, text, 9))).isNull();
    failure(TooManyResultsException.class, sql.selectOne(String.class, text, 1));
  }

  @DbTest
  void valuesAreBoundByOrderOrNumberAndNeverReadAsSql(Db db) {
    FutureSql sql = db.mapper(FutureSql.class);
    String odd = "'); -- ? {0} #{a} ${b} \\";
    assertThat(await(sql.update("insert into book (title, pages) values (?, ?)", odd, null)))
        .isEqualTo(1);
    assertThat(db.column("select title from book where id = 6 and pages is null"))
        .containsExactly(odd);
    assertThat(
            await(
                sql.selectList(
                    Long.class,
                    "select id from book where title = {1} or id = {0} or pages = {0} order by id",
                    2,
                    odd)))
        .containsExactly(2L, 6L);
    assertThat(await(sql.selectOne(String.class, "select concat('{0} ? #{a} ${b} <', ?)", "x")))
        .isEqualTo("{0} ? #{a} ${b} <x");
  }

  @DbTest
  void markersAndValuesThatDoNotMatchAreRefused(Db db) {
    FutureSql sql = db.mapper(FutureSql.class);
    Map<String, List<String>> before = db.contents();
    failure(MappingException.class, sql.update("delete from book where id = ?"));
    failure(MappingException.class, sql.update("delete from book where id = ?", 1, 2));
    failure(MappingException.class, sql.update("delete from book", 1));
    failure(MappingException.class, sql.update("delete from book where id = {1}", 1));
    failure(MappingException.class, sql.update("delete from book where id = {0} or id = ?", 1));
    failure(MappingException.class, sql.update("delete from book where id = ?", new Object()));
    failure(MappingException.class, sql.update(null));
    assertThat(db.contents()).isEqualTo(before);
  }

  @DbTest
  void writesJoinTheTransactionAndDdlRuns(Db db) {
    FutureSql sql = db.mapper(FutureSql.class);
    assertThat(await(sql.update("create table scratch (id int)"))).isZero();
    Future<Object> undone =
        db.petrel()
            .transaction(
                tx ->
                    sql.update("insert into scratch values (?), (?)", 1, 2)
                        .compose(
                            count -> Future.failedFuture(new IllegalStateException("" + count))));
    assertThat(failure(IllegalStateException.class, undone)).hasMessage("2");
    assertThat(db.count("scratch")).isZero();
  }
}
