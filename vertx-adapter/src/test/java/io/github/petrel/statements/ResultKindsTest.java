package io.github.petrel.statements;

import static io.github.petrel.statements.AsStock.reads;
import static io.github.petrel.statements.AsStock.writes;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.TooManyResultsException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import org.apache.ibatis.annotations.Arg;
import org.apache.ibatis.annotations.AutomapConstructor;
import org.apache.ibatis.annotations.ConstructorArgs;
import org.apache.ibatis.annotations.MapKey;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.session.RowBounds;
import org.junit.jupiter.api.extension.RegisterExtension;

class ResultKindsTest {
  record Summary(long id, String title, Integer pages) {}

  static final class Label {
    final String text;
    Integer pages;

    Label(long unused) {
      this("wrong constructor");
    }

    @AutomapConstructor
    Label(String text) {
      this.text = text;
    }
  }

  enum Kind {
    novel,
    comic
  }

  @SuppressWarnings("NonApiType") // The declared container is what is tested.
  interface Kinds {
    String BY_AUTHOR = "select * from book where author_id = #{author} order by id";
    String KINDS = "select kind from book where kind is not null order by id";
    String SET_PAGES = "update book set pages = 48 where author_id = #{author}";

    @Select(BY_AUTHOR)
    Future<Book> one(long author);

    @Select(BY_AUTHOR)
    Future<Optional<Book>> optional(long author);

    @Select(BY_AUTHOR)
    Future<List<Book>> list(long author);

    @Select(BY_AUTHOR)
    Future<Collection<Book>> collection(long author);

    @Select(BY_AUTHOR)
    Future<Book[]> array(long author);

    @Select(BY_AUTHOR)
    ReadStream<Book> stream(long author);

    @Select(BY_AUTHOR)
    @MapKey("title")
    Future<Map<String, Book>> byTitle(long author);

    @Select(BY_AUTHOR)
    @MapKey("id")
    Future<Map<Long, Map<String, Object>>> mapsById(long author);

    @Select(BY_AUTHOR)
    Future<Map<String, Object>> map(long author);

    @Select(BY_AUTHOR)
    Future<List<LinkedHashMap<String, Object>>> maps(long author);

    @Select(KINDS)
    Future<Set<String>> set();

    @Select(KINDS)
    Future<SortedSet<Kind>> sortedSet();

    @Select(KINDS)
    Future<LinkedList<Object>> objects();

    @Select("select id from book order by id")
    Future<long[]> primitives();

    @Select("select count(*) from book")
    Future<Integer> count();

    @Select("select count(*) > 0 from book where pages > #{pages}")
    Future<Boolean> any(int pages);

    @Select("select avg(pages) from book")
    Future<BigDecimal> average();

    @Select("select cast('2024-02-29' as date)")
    Future<LocalDate> day();

    @Select("select pages from book order by id")
    Future<List<Integer>> pages();

    @Select(
        "select pages, author_id from book where id = 4 and #{found} union all select null, null")
    Future<List<Book>> emptyRows(boolean found);

    @Select("select id, title, pages from book order by id")
    Future<List<Summary>> records();

    @Select("select pages, title, id from book order by id")
    @ConstructorArgs({
      @Arg(column = "id", javaType = long.class, id = true),
      @Arg(column = "title", javaType = String.class),
      @Arg(column = "pages", javaType = Integer.class)
    })
    Future<List<Summary>> constructed();

    @Select("select pages as title_length, title, id from book where id = 1")
    @ConstructorArgs({
      @Arg(column = "title_length", name = "pages", javaType = Integer.class),
      @Arg(column = "id", name = "id", javaType = long.class),
      @Arg(column = "title", name = "title", javaType = String.class)
    })
    Future<Summary> constructedByName();

    @Select("select title, pages from book where id = 1")
    Future<Label> label();

    @Select("select title as pages from book where id = 1")
    Future<Book> unfit();

    @Select("select pages as id, title, id as pages from book where id = 4")
    Future<Summary> nullForPrimitive();

    @Select(BY_AUTHOR)
    Future<Void> nothing(long author);

    @Select(BY_AUTHOR)
    Future<List<Book>> bounded(long author, RowBounds bounds);

    @Update(SET_PAGES)
    Future<Integer> asInteger(long author);

    @Update(SET_PAGES)
    Future<Long> asLong(long author);

    @Update(SET_PAGES)
    Future<Boolean> asBoolean(long author);

    @Update(SET_PAGES)
    Future<Void> asVoid(long author);
  }

  @RegisterExtension
  static final Fixture FIXTURE = new Fixture(setup -> Library.books(setup).mappers(Kinds.class));

  @DbTest
  void oneObjectIsNullOrEmptyWithoutARowAndFailsForSeveral(Db db) {
    assertThat(reads(db, Kinds.class, kinds -> kinds.one(2)).title).isEqualTo("Gulls");
    assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.one(9))).isNull();
    assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.optional(2))).isPresent();
    assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.optional(9))).isEmpty();
    failure(TooManyResultsException.class, db.mapper(Kinds.class).one(1));
    failure(TooManyResultsException.class, db.mapper(Kinds.class).optional(1));
  }

  @DbTest
  void manyObjectsComeInTheDeclaredContainer(Db db) {
    for (long author : new long[] {1, 9}) {
      List<Book> books = reads(db, Kinds.class, kinds -> kinds.list(author));
      assertThat(books).hasSize(author == 1 ? 3 : 0);
      assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.collection(author)))
          .hasSameSizeAs(books);
      assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.array(author))).hasSameSizeAs(books);
      assertThat(await(collect(db.mapper(Kinds.class).stream(author))))
          .usingRecursiveComparison()
          .isEqualTo(books);
    }
    assertThat(reads(db, Kinds.class, Kinds::set)).containsOnly("novel", "comic");
    assertThat(reads(db, Kinds.class, Kinds::sortedSet)).containsExactly(Kind.novel, Kind.comic);
    assertThat(reads(db, Kinds.class, Kinds::objects)).hasSize(4);
    assertThat(reads(db, Kinds.class, Kinds::primitives)).containsExactly(1, 2, 3, 4, 5);
  }

  @DbTest
  void aSelectMayGiveSomeOrNoneOfItsRows(Db db) {
    assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.bounded(1, new RowBounds(1, 1))))
        .extracting(book -> book.title)
        .containsExactly("Reefs");
    assertThat(await(db.mapper(Kinds.class).nothing(1))).isNull();
  }

  @DbTest
  void aMapIsOneRowOrRowsByTheirKey(Db db) {
    assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.map(2)))
        .containsEntry("author_id", 2L);
    assertThat(reads(db, Kinds.class, kinds -> kinds.maps(1)).get(2).keySet())
        .containsExactly("id", "title", "author_id", "kind");
    assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.byTitle(1)))
        .containsOnlyKeys("Tides", "Reefs", "Storms");
    assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.byTitle(9))).isEmpty();
    assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.mapsById(1)))
        .containsOnlyKeys(1L, 3L, 4L);
  }

  @DbTest
  void scalarsAndRowsWithoutValuesAreStocks(Db db) {
    assertThat(reads(db, Kinds.class, Kinds::count)).isEqualTo(5);
    assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.any(300))).isTrue();
    assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.any(400))).isFalse();
    assertThat(reads(db, Kinds.class, Kinds::average)).isEqualByComparingTo("169.25");
    assertThat(reads(db, Kinds.class, Kinds::day)).isEqualTo("2024-02-29");
    assertThat(reads(db, Kinds.class, Kinds::pages)).containsExactly(320, 48, 210, null, 99);
    assertThat(reads(db, Kinds.class, (Kinds kinds) -> kinds.emptyRows(true)))
        .hasSize(2)
        .containsNull();
  }

  @DbTest
  void recordsAndConstructorsGetTheirColumns(Db db) {
    List<Summary> records = reads(db, Kinds.class, Kinds::records);
    assertThat(records).contains(new Summary(4, "Storms", null));
    assertThat(reads(db, Kinds.class, Kinds::constructed)).isEqualTo(records);
    assertThat(reads(db, Kinds.class, Kinds::constructedByName)).isEqualTo(records.get(0));
    assertThat(reads(db, Kinds.class, Kinds::label).text).isEqualTo("Tides");
  }

  @DbTest
  void aRowThatDoesNotFitFailsWithoutQuotingIt(Db db) {
    Kinds kinds = db.mapper(Kinds.class);
    MappingException unfit = failure(MappingException.class, kinds.unfit());
    assertThat(unfit.getMessage())
        .contains("Kinds.unfit", "'pages'", "Integer")
        .doesNotContain("Tides");
    assertThat(unfit.sql()).startsWith("select title as pages");
    assertThat(failure(MappingException.class, kinds.nullForPrimitive()).getMessage())
        .contains("Summary")
        .doesNotContain("Storms");
  }

  @DbTest
  void aWriteGivesItsMatchedRowsAsAnyOfFourTypes(Db db) {
    List<Object> results =
        writes(
            db,
            Kinds.class,
            kinds ->
                AsStock.inTurn(
                    () -> kinds.asInteger(2),
                    () -> kinds.asVoid(1),
                    () -> kinds.asLong(1),
                    () -> kinds.asBoolean(1),
                    () -> kinds.asBoolean(9)));
    assertThat(results).containsExactly(1, null, 3L, true, false);
  }
}
