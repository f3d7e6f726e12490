package io.github.petrel.statements;

import static io.github.petrel.statements.AsStock.writes;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.SelectKey;
import org.junit.jupiter.api.extension.RegisterExtension;

class GeneratedKeysTest {
  interface Keys {
    String ONE = "insert into book (title) values (#{title})";
    String NAMED = "insert into book (title) values (#{book.title})";
    String EACH =
        "<script>insert into book (title) values <foreach collection='books' item='b' separator=','>(#{b.title})</foreach></script>";

    @Insert(ONE)
    @Options(useGeneratedKeys = true, keyProperty = "id")
    Future<Integer> one(Book book);

    @Insert(ONE)
    @Options(useGeneratedKeys = true, keyProperty = "nr", keyColumn = "id")
    Future<Integer> intoMap(Map<String, Object> book);

    @Insert(NAMED)
    @Options(useGeneratedKeys = true, keyProperty = "book.id", keyColumn = "id")
    Future<Integer> named(@Param("book") Book book, @Param("other") int other);

    @Insert(ONE + ";")
    @Options(useGeneratedKeys = true, keyProperty = "id")
    Future<Integer> withSemicolon(Book book);

    @Insert(ONE)
    Future<Integer> withoutKeys(Book book);

    @Insert(EACH)
    @Options(useGeneratedKeys = true, keyProperty = "id")
    Future<Integer> each(List<Book> books);

    @Insert(EACH)
    @Options(useGeneratedKeys = true, keyProperty = "books.id")
    Future<Integer> eachOfArray(@Param("books") Book[] books, @Param("other") int other);

    @Insert("insert into book (title) select #{title} from book where id < 0")
    @Options(useGeneratedKeys = true, keyProperty = "id")
    Future<Integer> none(Book book);

    @Insert(ONE)
    @Options(useGeneratedKeys = true, keyProperty = "id,kind", keyColumn = "id,kind")
    Future<Integer> twoColumns(Book book);

    @Insert(ONE + " on conflict (title) do update set pages = 1 returning id")
    @Options(useGeneratedKeys = true, keyProperty = "id")
    Future<Integer> ownReturning(Book book);

    @Insert("insert into book (id, title) values (#{id}, #{title})")
    @SelectKey(
        statement = "select max(id) + #{pages} from book",
        keyProperty = "id",
        before = true,
        resultType = Long.class)
    Future<Integer> keyBefore(Book book);

    @Insert(NAMED)
    @SelectKey(
        statement = "select lastval()",
        databaseId = "postgresql",
        keyProperty = "book.id",
        before = false,
        resultType = Long.class)
    @SelectKey(
        statement = "select last_insert_id()",
        databaseId = "mysql",
        keyProperty = "book.id",
        before = false,
        resultType = Long.class)
    Future<Integer> keyAfter(@Param("book") Book book);

    @Insert(ONE)
    @SelectKey(
        statement = "select id, kind as k from book where title = #{title}",
        keyProperty = "id,kind",
        keyColumn = "id,k",
        before = false,
        resultType = Map.class)
    Future<Integer> keysAfter(Book book);

    @Insert(ONE)
    @SelectKey(
        statement = "select id from book where id <= #{pages}",
        keyProperty = "id",
        before = true,
        resultType = Long.class)
    Future<Integer> keyOfAnyRows(Book book);

    Future<Integer> keyDecidesTheSql(Book book);

    Future<Integer> updateWithKey(Book book);
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              Library.books(setup).mappers(Keys.class).xml("io/github/petrel/statements/keys.xml"));

  /** The book after the call, as stock leaves it. */
  private static Book after(Db db, String title, BiFunction<Keys, Book, Future<?>> call) {
    return writes(
        db,
        Keys.class,
        keys -> {
          Book book = Book.of(title, 10);
          return call.apply(keys, book).map(book);
        });
  }

  @DbTest
  void oneRowGetsItsKeyWhereTheStatementAsks(Db db) {
    List<Long> ids =
        writes(
            db,
            Keys.class,
            keys -> {
              List<Book> books = books(5);
              return AsStock.inTurn(
                      () -> keys.one(books.get(0)),
                      () -> keys.named(books.get(1), 0),
                      () -> keys.withSemicolon(books.get(2)),
                      () -> keys.withoutKeys(books.get(3)),
                      () -> keys.none(books.get(4)))
                  .map(counts -> ids(books));
            });
    assertThat(ids).containsExactly(6L, 7L, 8L, null, null);
  }

  @DbTest
  void aMapGetsItsKeyInTheDriversClass(Db db) {
    Object key =
        writes(
            db,
            Keys.class,
            keys -> {
              Map<String, Object> book = new HashMap<>(Map.of("title", "Fog"));
              return keys.intoMap(book).map(count -> book.get("nr"));
            });
    assertThat(key).hasToString("6");
  }

  @DbTest
  void eachRowOfAForeachGetsItsKey(Db db) {
    List<Long> ids =
        writes(
            db,
            Keys.class,
            keys -> {
              List<Book> books = books(5);
              return keys.each(books.subList(0, 3))
                  .compose(count -> keys.eachOfArray(books.subList(3, 5).toArray(Book[]::new), 0))
                  .map(count -> ids(books));
            });
    assertThat(ids).containsExactly(6L, 7L, 8L, 9L, 10L);
  }

  @DbTest(engines = Engine.POSTGRESQL)
  void postgresGivesAnyColumnsAndKeepsAnOwnReturning(Db db) {
    assertThat(after(db, "Fog", Keys::twoColumns).kind).isEqualTo("novel");
    assertThat(after(db, "Gulls", Keys::ownReturning).id).isEqualTo(2);
  }

  @DbTest
  void aSelectKeyRunsBeforeTheSqlIsRendered(Db db) {
    assertThat(after(db, "Fog", Keys::keyBefore).id).isEqualTo(15);
    assertThat(after(db, "Fog", Keys::keyDecidesTheSql).authorId).isEqualTo(2);
    assertThat(db.count("book where author_id = 2")).isEqualTo(2);
  }

  @DbTest
  void aSelectKeyRunsAfterTheWrite(Db db) {
    assertThat(after(db, "Fog", Keys::keyAfter).id).isEqualTo(6);
    assertThat(after(db, "Fog", Keys::keysAfter).kind).isEqualTo("novel");
    assertThat(after(db, "Gulls", Keys::updateWithKey).pages).isEqualTo(58);
  }

  @DbTest
  void concurrentCallsEachReadTheKeyOfTheirOwnConnection(Db db) {
    List<Book> books = books(40);
    await(Future.all(books.stream().map(db.mapper(Keys.class)::keyAfter).toList()));
    assertThat(books.stream().map(book -> List.of(String.valueOf(book.id), book.title)))
        .containsExactlyInAnyOrderElementsOf(db.query("select id, title from book where id > 5"));
  }

  @DbTest
  void aSelectKeyWithoutExactlyOneRowFailsAndStoresNothing(Db db) {
    for (int rows : new int[] {0, 2}) {
      failure(RuntimeException.class, db.stock(Keys.class).keyOfAnyRows(Book.of("Fog", rows)));
      assertThat(
              failure(
                  PetrelException.class, db.mapper(Keys.class).keyOfAnyRows(Book.of("Fog", rows))))
          .hasMessageContaining("keyOfAnyRows");
    }
    assertThat(db.count("book")).isEqualTo(5);
  }

  private static List<Book> books(int count) {
    return IntStream.range(0, count).mapToObj(i -> Book.of("Volume " + i, i)).toList();
  }

  private static List<Long> ids(List<Book> books) {
    return books.stream().map(book -> book.id).toList();
  }
}
