package io.github.petrel.statements;

import static io.github.petrel.statements.AsStock.reads;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.baomidou.mybatisplus.extension.plugins.inner.DynamicTableNameInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.TooManyResultsException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Many;
import org.apache.ibatis.annotations.One;
import org.apache.ibatis.annotations.Result;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.mapping.FetchType;
import org.junit.jupiter.api.extension.RegisterExtension;

class NestedSelectsTest {
  record Card(String name, String mentor, List<String> titles) {
    Card {
      titles = List.copyOf(titles);
    }
  }

  record Pupil(Pupil mentor) {}

  /** Hashes what a nested select gives, as generated equals methods do. */
  static final class Rated extends Book {
    @Override
    public boolean equals(Object other) {
      return other instanceof Rated rated && id.equals(rated.id) && stars.equals(rated.stars);
    }

    @Override
    public int hashCode() {
      return 31 * id.hashCode() + stars.hashCode();
    }
  }

  interface Nested {
    Future<Author> author(long id);

    Future<Author> chain(long id);

    Future<Author> clocked(long id);

    Future<Page<Author>> page(Page<Author> page);

    Future<List<Card>> cards();

    Future<Pupil> pupil(long id);

    Future<List<Author>> shelves();

    Future<Author> several();

    ReadStream<Author> stream();

    ReadStream<Author> streamShelves();

    @Select("select * from book where id = #{id}")
    @Result(property = "author", column = "author_id", one = @One(select = "chain"))
    @Result(property = "stars", column = "{book=id}", many = @Many(select = "stars"))
    Future<Book> annotated(long id);

    @Select("select * from book where id = #{id}")
    @Result(
        property = "stars",
        column = "{book=id}",
        many = @Many(select = "stars", fetchType = FetchType.LAZY))
    Future<Rated> lazy(long id);

    @Insert("insert into review values (9, #{book}, 1)")
    Future<Void> review(long book);
  }

  interface Books extends FutureMapper<Book> {
    @Select("select author_id as id, id as book from book where id = #{id}")
    @Result(property = "books", column = "book", many = @Many(select = "selectById"))
    Future<Author> writerOf(long id);
  }

  private static final List<String> SENT = new CopyOnWriteArrayList<>();

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              Library.all(setup)
                  .mappers(Nested.class, Books.class)
                  .xml("io/github/petrel/statements/nested.xml")
                  .petrel(
                      builder ->
                          builder.maxConnections(1).listener(event -> SENT.add(event.sql()))));

  @DbTest
  void aCycleEndsInTheSameObjectsAndEachSelectRunsOnce(Db db) {
    reads(db, Nested.class, nested -> nested.author(1));
    SENT.clear();
    Author ada = await(db.mapper(Nested.class).author(1));
    assertThat(ada.mentor.mentor).isSameAs(ada);
    assertThat(ada.books).hasSize(3).allSatisfy(book -> assertThat(book.author).isSameAs(ada));
    assertThat(ada.books.get(0).stars).containsExactly(5, 3);
    assertThat(SENT).as("two authors, their books, and four books' stars").hasSize(8);
  }

  @DbTest
  void aCycleEndsEvenIfTheValuesDifferEachTime(Db db) {
    Author bo = await(db.mapper(Nested.class).clocked(1)).mentor;
    assertThat(bo.mentor.mentor).isSameAs(bo);
  }

  @DbTest
  void annotationsNameSelectsAndANullKeyRunsNone(Db db) {
    assertThat(reads(db, Nested.class, nested -> nested.annotated(2)).author.name).isEqualTo("Bo");
    assertThat(reads(db, Nested.class, nested -> nested.annotated(5)).author).isNull();
  }

  @DbTest
  void anInjectedStatementMayBeTheNestedOne(Db db) {
    assertThat(reads(db, Books.class, books -> books.writerOf(2)).books.get(0).pages).isEqualTo(48);
  }

  @DbTest
  void aLazyPropertyIsLoadedAtOnceAndNeedsNoProxy(Db db) {
    assertThat(await(db.mapper(Nested.class).lazy(1)).stars).containsExactly(5, 3);
  }

  @DbTest
  void constructorsAndSetsGetCompleteObjects(Db db) {
    assertThat(reads(db, Nested.class, Nested::cards))
        .contains(new Card("Bo", "Ada", List.of("Gulls")));
    Set<Book> shelf = reads(db, Nested.class, Nested::shelves).get(0).shelf;
    assertThat(shelf).hasSize(3).allMatch(shelf::contains);
  }

  @DbTest
  void aPageCountsParentsAndDoesNotCutTheirChildren(Db db) {
    Page<Author> page = reads(db, Nested.class, nested -> nested.page(Page.of(1, 2)));
    assertThat(page.getTotal()).isEqualTo(3);
    assertThat(page.getRecords().get(0).books).hasSize(3);
  }

  @DbTest
  void streamsRunTheirSelectsOnTheOneConnection(Db db) {
    Nested nested = db.mapper(Nested.class);
    assertThat(await(collect(nested.stream())))
        .extracting(author -> author.name, author -> author.books.size())
        .containsExactly(tuple("Ada", 3), tuple("Bo", 1), tuple("Cy", 0));
    assertThat(await(collect(nested.streamShelves())))
        .usingRecursiveComparison()
        .isEqualTo(await(db.stock(Nested.class).shelves()));
  }

  @DbTest
  void selectsSeeTheTransactionsOwnWrites(Db db) {
    Book book =
        AsStock.inTransaction(
            db, Nested.class, nested -> nested.review(3).compose(done -> nested.annotated(3)));
    assertThat(book.stars).containsExactly(1);
  }

  @DbTest
  void selectsPassThePlugins(Db db) {
    Db renamed =
        db.with(
            setup ->
                setup
                    .schema("create table old_review as select id, book_id, 0 as stars from review")
                    .plugin(
                        new DynamicTableNameInnerInterceptor(
                            (sql, table) -> table.equals("review") ? "old_review" : table)));
    assertThat(await(renamed.mapper(Nested.class).annotated(1)).stars).containsExactly(0, 0);
  }

  @DbTest(styles = Style.FUTURE)
  void aLongChainNeedsNoStack(Db db) {
    db.execute(
        IntStream.range(10, 1510)
            .mapToObj(id -> "(%d, %d)".formatted(id, id + 1))
            .collect(Collectors.joining(", ", "insert into author (id, mentor_id) values ", "")));
    Author first = await(db.mapper(Nested.class).chain(10));
    assertThat(Stream.iterate(first, Objects::nonNull, author -> author.mentor).count())
        .isEqualTo(1500);
  }

  @DbTest
  void whatCannotBeBuiltFailsWithTheReason(Db db) {
    Nested nested = db.mapper(Nested.class);
    assertThat(failure(TooManyResultsException.class, nested.several()))
        .hasMessageContainingAll("Nested.several", "titles", "'name'");
    assertThat(failure(MappingException.class, nested.pupil(1)))
        .hasMessageContaining("map the way back to a property");
  }
}
