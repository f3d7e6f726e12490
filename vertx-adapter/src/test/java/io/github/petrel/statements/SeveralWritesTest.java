package io.github.petrel.statements;

import static io.github.petrel.statements.AsStock.writes;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Update;
import org.junit.jupiter.api.extension.RegisterExtension;

class SeveralWritesTest {
  interface Writes {
    @Update(
        """
        <script><foreach collection="books" item="b" separator=";">
          update book <set>title = concat(#{b.title}, ';')<if test="b.pages != null">, pages = #{b.pages}</if></set>
          where id = #{b.id} -- one; at a time
        </foreach></script>""")
    Future<Integer> each(List<Book> books);

    @Delete("delete from book where author_id = #{id}; insert into book (title) values (#{title});")
    Future<Integer> replace(long id, String title);

    @Update(
        "<script>update book set pages = 0 where <choose><when test='false'>1 = 0</when><otherwise>${condition}</otherwise></choose></script>")
    Future<Integer> pasted(@Param("condition") String condition);

    @Update("call grow(#{pages})")
    Future<Void> call(int pages);
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              Library.books(setup)
                  .mappers(Writes.class)
                  .schema(
                      "create procedure grow(n int) "
                          + setup
                              .pick("language sql as '%s'", "%s")
                              .formatted("update book set pages = n")));

  private static final List<Book> CHANGES =
      List.of(change(1, "A", 1), change(2, "B", null), change(3, "C", null), change(5, "E", 5));

  private static Book change(long id, String title, Integer pages) {
    Book book = Book.of(title, pages);
    book.id = id;
    return book;
  }

  /** Connector/J would need allowMultiQueries. */
  @DbTest(engines = Engine.POSTGRESQL)
  void joinedWritesActAsStocks(Db db) {
    List<Integer> counts =
        writes(
            db,
            Writes.class,
            writes -> AsStock.inTurn(() -> writes.each(CHANGES), () -> writes.replace(1, "Fog")));
    assertThat(counts).containsExactly(1, 3);
  }

  @DbTest
  void eachJoinedWriteGetsItsOwnValues(Db db) {
    assertThat(await(db.mapper(Writes.class).each(CHANGES))).isEqualTo(1);
    assertThat(db.column("select concat(title, coalesce(pages, 0)) from book order by id"))
        .containsExactly("A;1", "B;48", "C;210", "Storms0", "E;5");
  }

  @DbTest
  void joinedWritesAreAllOrNothing(Db db) {
    failure(DuplicateKeyException.class, db.mapper(Writes.class).replace(1, "Gulls"));
    assertThat(db.count("book")).isEqualTo(5);
  }

  /** On PostgreSQL it can, as with pgjdbc. */
  @DbTest(engines = Engine.MARIADB)
  void pastedTextCannotAddAStatementOnMysql(Db db) {
    Map<String, List<String>> before = db.contents();
    failure(PetrelException.class, db.mapper(Writes.class).pasted("id = 1; delete from book"));
    failure(
        PetrelException.class,
        db.mapper(FutureSql.class).update("delete from book; delete from book"));
    assertThat(db.contents()).isEqualTo(before);
  }

  @DbTest
  void aProcedureIsCalledAsAPlainStatement(Db db) {
    writes(db, Writes.class, writes -> writes.call(7));
    assertThat(db.count("book where pages = 7")).isEqualTo(5);
  }
}
