package io.github.petrel.statements;

import static io.github.petrel.statements.AsStock.reads;
import static io.github.petrel.statements.Library.titles;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Setup;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.ibatis.annotations.Param;
import org.junit.jupiter.api.extension.RegisterExtension;

class JoinedResultsTest {
  private static final String BY_AUTHOR = "a.id, b.id, r.id";
  private static final String BY_BOOK = "coalesce(b.id, 0), r.id";

  interface Joins {
    Future<List<Author>> authors(@Param("order") String order);

    Future<Author> author(long id);

    Future<Page<Author>> page(Page<Author> page);

    Future<List<Book>> books();

    Future<Author> circle();

    Future<Book> dotted();

    Future<List<Map<String, Object>>> maps();

    ReadStream<Author> stream(@Param("order") String order);

    ReadStream<Author> undeclared();

    ReadStream<Book> streamBooks();

    ReadStream<Integer> streamPages();
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              Library.all(setup)
                  .mappers(Joins.class)
                  .xml("io/github/petrel/statements/joins.xml")
                  .petrel(builder -> builder.fetchSize(3)));

  @DbTest
  void rowsInAnyOrderFoldIntoParentsWithPrefixesAndDiscriminators(Db db) {
    assertThat(reads(db, Joins.class, (Joins joins) -> joins.authors(BY_BOOK))).hasSize(3);
    Author ada = reads(db, Joins.class, joins -> joins.author(1));
    assertThat(ada.mentor.name).isEqualTo("Bo");
    assertThat(titles(ada.books)).containsExactly("Tides", "Reefs", "Storms");
    assertThat(ada.books.get(0).stars).containsExactly(5, 3);
    assertThat(ada.books.get(2)).isInstanceOf(Book.Comic.class);
    assertThat(reads(db, Joins.class, joins -> joins.author(3)).books).isEmpty();
  }

  @DbTest
  void associationsMapAutomaticallyByPathAndBackToTheirParent(Db db) {
    assertThat(reads(db, Joins.class, Joins::books).get(1).author.name).isEqualTo("Bo");
    assertThat(reads(db, Joins.class, Joins::dotted).author.name).isEqualTo("Bo");
    assertThat(reads(db, Joins.class, Joins::maps).get(1))
        .containsEntry("titles", List.of("Gulls"));
    Author ada = reads(db, Joins.class, Joins::circle);
    assertThat(ada.books).hasSize(3).allSatisfy(book -> assertThat(book.author).isSameAs(ada));
  }

  @DbTest
  void aPageCutsAndCountsParents(Db db) {
    Joins joins = db.mapper(Joins.class);
    List<Author> all = await(db.stock(Joins.class).page(Page.of(1, 100))).getRecords();
    for (int current = 1; current <= 3; current++) {
      Page<Author> page = await(joins.page(Page.of(current, 2)));
      assertThat(page.getTotal()).isEqualTo(3);
      assertThat(page.getRecords())
          .usingRecursiveComparison()
          .isEqualTo(all.stream().skip(2L * (current - 1)).limit(2).toList());
    }
  }

  @DbTest
  void aPageOfTooManyJoinedRowsNamesTheCollection(Db db) {
    db.execute(
        "insert into book (title, author_id) select concat(numbers.seq, '-', numbers2.seq), 1 from "
            + Setup.numbers(1, 101)
            + ", "
            + Setup.numbers(1, 100)
            + "2");
    assertThat(failure(MappingException.class, db.mapper(Joins.class).page(Page.of(1, 2))))
        .hasMessageContainingAll("<collection>", "nested select");
  }

  @DbTest
  void aStreamGivesWholeParentsWhereverAFetchEnds(Db db) {
    String books =
        IntStream.range(0, 90)
            .mapToObj(i -> "('Volume %d', %d)".formatted(i, 10 + (int) Math.sqrt(i)))
            .collect(Collectors.joining(", "));
    db.execute(
        "insert into book (title, author_id) values " + books,
        "insert into author (id) select distinct author_id from book where author_id >= 10");
    List<Author> expected = await(db.stock(Joins.class).authors(BY_AUTHOR));
    assertThat(expected).hasSize(13);
    assertStreams(db, joins -> joins.stream(BY_AUTHOR), expected);
  }

  @DbTest
  void aMapWithOnlyAssociationsStreamsAsItIs(Db db) {
    db.execute("insert into review values (4, 2, 1), (5, 2, 2)");
    assertStreams(db, Joins::streamBooks, await(db.stock(Joins.class).books()));
  }

  @DbTest
  void aStreamOfCollectionsMustDeclareAndKeepItsOrder(Db db) {
    Joins joins = db.mapper(Joins.class);
    assertThat(failure(MappingException.class, collect(joins.undeclared())))
        .hasMessageContainingAll("Joins.undeclared", "resultOrdered=\"true\"");
    assertThat(failure(MappingException.class, collect(joins.stream(BY_BOOK))))
        .hasMessageContainingAll("Joins.stream", "not next to each other");
  }

  @DbTest
  void aStreamRefusesARowOfNullsRatherThanDropIt(Db db) {
    assertThat(failure(MappingException.class, collect(db.mapper(Joins.class).streamPages())))
        .hasMessageContaining("only nulls");
  }

  private static <T> void assertStreams(
      Db db, Function<Joins, ReadStream<T>> call, List<T> expected) {
    List<T> outside = await(collect(call.apply(db.mapper(Joins.class))));
    List<T> inside = AsStock.inTransaction(db, Joins.class, joins -> collect(call.apply(joins)));
    assertThat(List.of(outside, inside))
        .usingRecursiveComparison()
        .isEqualTo(List.of(expected, expected));
  }
}
