package io.github.petrel.statements;

import static io.github.petrel.statements.AsStock.reads;
import static io.github.petrel.statements.AsStock.writes;
import static io.github.petrel.statements.Library.titles;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.conditions.update.UpdateWrapper;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.extension.RegisterExtension;

class XmlStatementsTest {
  private static final Class<BookMapper> BOOKS = BookMapper.class;

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              Library.books(setup)
                  .mappers(BOOKS)
                  .xml("io/github/petrel/statements/fragments.xml")
                  .configuration(
                      configuration -> configuration.getVariables().put("table", "book")));

  @DbTest
  void ifWhereAndIncludeFollowEachCallsArguments(Db db) {
    assertThat(reads(db, BOOKS, (BookMapper books) -> books.search(new Book()))).hasSize(5);
    assertThat(reads(db, BOOKS, (BookMapper books) -> books.search(Book.of(null, 100)))).hasSize(2);
    assertThat(reads(db, BOOKS, (BookMapper books) -> books.search(Book.of("Anon", null))))
        .hasSize(1);
    assertThat(reads(db, BOOKS, (BookMapper books) -> books.search(Book.of("Anon", 100))))
        .isEmpty();
  }

  @DbTest
  void chooseForeachBindAndDatabaseIdGiveStocksSql(Db db) {
    assertThat(reads(db, BOOKS, (BookMapper books) -> books.sorted("title")))
        .startsWith("Anon", "Gulls");
    assertThat(reads(db, BOOKS, (BookMapper books) -> books.sorted("other")))
        .startsWith("Anon", "Storms");
    assertThat(
            reads(
                db,
                BOOKS,
                (BookMapper books) -> books.matching(Map.of("kind", "comic", "author_id", 1))))
        .containsExactly("Storms");
    assertThat(reads(db, BOOKS, (BookMapper books) -> books.notAmong(Set.of(1L, 2L, 3L))))
        .hasSize(2);
    assertThat(reads(db, BOOKS, (BookMapper books) -> books.notAmong(null))).hasSize(5);
    assertThat(reads(db, BOOKS, (BookMapper books) -> books.startingWith("Re")))
        .containsExactly("Reefs");
    assertThat(reads(db, BOOKS, BookMapper::mascot)).isEqualTo(db.pick("elephant", "dolphin"));
  }

  @DbTest
  void setAndTrimWriteWhatIsGiven(Db db) {
    Book change = Book.of(null, 7);
    change.id = 2L;
    List<Integer> counts =
        writes(
            db,
            BOOKS,
            books ->
                AsStock.inTurn(
                    () -> books.change(change),
                    () -> books.add(Book.of("Fog", null)),
                    () -> books.add(Book.of("Mist", 12)),
                    () ->
                        books.changeWrapped(
                            new UpdateWrapper<Book>().set("kind", null).gt("pages", 200))));
    assertThat(counts).containsExactly(1, 1, 1, 2);
  }

  @DbTest
  void aWrapperGivesItsSegmentsToAStatement(Db db) {
    assertThat(
            titles(
                reads(
                    db,
                    BOOKS,
                    books ->
                        books.wrapped(
                            Wrappers.<Book>lambdaQuery()
                                .gt(Book::getPages, 50)
                                .orderByAsc(Book::getPages)))))
        .containsExactly("Anon", "Reefs", "Tides");
    assertThat(reads(db, BOOKS, (BookMapper books) -> books.wrapped(new QueryWrapper<>())))
        .hasSize(5);
    assertThat(
            reads(
                db,
                BOOKS,
                (BookMapper books) ->
                    books.wrappedParts(new QueryWrapper<Book>().select("id").in("id", 1, 2), 100)))
        .extracting(book -> book.id, book -> book.title)
        .containsExactly(tuple(1L, null));
  }

  @DbTest
  void anEmptyInOfAWrapperMatchesNoRowHereToo(Db db) {
    assertThat(await(db.mapper(BOOKS).wrapped(new QueryWrapper<Book>().in("id", List.of()))))
        .isEmpty();
  }

  @DbTest
  void aStatementTakesThePlaceOfTheInjectedOne(Db db) {
    assertThat(reads(db, BOOKS, books -> books.selectById(1)).title).isEqualTo("TIDES");
    assertThat(writes(db, BOOKS, (BookMapper books) -> books.deleteById(1L))).isEqualTo(1);
    assertThat(db.column("select kind from book where id = 1")).containsExactly("gone");
  }

  @DbTest
  void aPageParameterPagesAnySelect(Db db) {
    for (int number = 1; number <= 3; number++) {
      int current = number;
      assertThat(reads(db, BOOKS, books -> books.longerThan(Page.of(current, 2), 50)).getTotal())
          .isEqualTo(3);
    }
    assertThat(reads(db, BOOKS, books -> books.longerThan(Page.of(1, 2), 999)).getRecords())
        .isEmpty();
    assertThat(reads(db, BOOKS, books -> books.longerThan(Page.of(1, 2, false), 0)).getTotal())
        .isZero();
    assertThat(reads(db, BOOKS, books -> books.longerThan(Page.of(1, -1), 0)).getRecords())
        .hasSize(4);
    assertThat(reads(db, BOOKS, books -> books.kinds(Page.of(1, 2))).getTotal()).isEqualTo(3);
    assertThat(reads(db, BOOKS, books -> books.filtered(new BookMapper.Filter("comic"))).getTotal())
        .isEqualTo(2);
  }

  @DbTest
  void aPagedListFillsTheTotalAndTakesThePagesOrder(Db db) {
    Page<Book> page =
        reads(
            db,
            BOOKS,
            books -> {
              Page<Book> asked = Page.<Book>of(2, 2).addOrder(OrderItem.desc("title"));
              return books
                  .wrappedPage(asked, new QueryWrapper<Book>().isNotNull("kind"))
                  .map(asked::setRecords);
            });
    assertThat(titles(page.getRecords())).containsExactly("Reefs", "Gulls");
    assertThat(page.getTotal()).isEqualTo(4);
  }

  @DbTest
  void countIdNamesTheStatementThatCounts(Db db) {
    for (int size : new int[] {2, 10}) {
      assertThat(
              reads(db, BOOKS, books -> books.longerThan(countedBy("roughCount", size), 50))
                  .getTotal())
          .isEqualTo(1050);
    }
    assertThat(
            failure(
                PetrelException.class,
                db.mapper(BOOKS).longerThan(countedBy("noSuchCount", 2), 50)))
        .hasMessageContaining("noSuchCount");
  }

  private static Page<Book> countedBy(String statement, int size) {
    Page<Book> page = Page.of(1, size);
    page.setCountId(statement);
    return page;
  }
}
