package io.github.petrel.crud;

import static io.github.petrel.crud.People.names;
import static io.github.petrel.crud.People.where;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.page.OrderExpression;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Statements;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.RegisterExtension;

class PagingTest {
  private static final Statements SENT = new Statements();

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(setup -> People.describe(setup.petrel(petrel -> petrel.listener(SENT))));

  @DbTest
  void everyPageNumberAndSize(Db db) {
    pagesAsStock(db, page -> {});
  }

  @DbTest
  void withoutACount(Db db) {
    pagesAsStock(db, page -> page.setSearchCount(false));
  }

  @DbTest
  void withThePagesOwnLimit(Db db) {
    pagesAsStock(db, page -> page.setMaxLimit(2L));
  }

  @DbTest
  void withThePluginsLimitAndOverflow(Db db) {
    Db limited =
        db.with(
            setup -> {
              PaginationInnerInterceptor plugin = new PaginationInnerInterceptor();
              plugin.setOverflow(true);
              plugin.setMaxLimit(3L);
              setup.plugin(plugin);
            });
    pagesAsStock(limited, page -> {});
  }

  @DbTest
  void listsAndMaps(Db db) {
    db.readsAsStock(People.class, people -> people.selectMapsPage(Page.of(2, 2), byId()));
    db.readsAsStock(People.class, people -> people.selectPage(Page.of(1, 2), byId().eq("id", 0)));
    db.readsAsStock(People.class, people -> people.selectList(null, byId()));
    db.readsAsStock(
        People.class,
        people -> {
          Page<Person> page = Page.of(2, 3);
          return people.selectList(page, byId()).map(list -> List.of(list, page));
        });
    db.readsAsStock(
        People.class,
        people -> {
          Page<Map<String, Object>> page = Page.of(1, 3);
          return people.selectMaps(page, byId()).map(list -> List.of(list, page));
        });
  }

  @DbTest
  void aFirstPageThatIsNotFullNeedsNoCount(Db db) {
    People people = db.mapper(People.class);
    Page<Person> page = Page.of(1, 6);
    assertThat(SENT.during(() -> await(people.selectPage(page, null)))).hasSize(1);
    assertThat(page.getTotal()).isEqualTo(5);
    assertThat(SENT.during(() -> await(people.selectPage(Page.of(1, 5), null)))).hasSize(2);
  }

  @DbTest
  void orderItemsComeBeforeTheWrappersOrder(Db db) {
    for (String column : List.of("age", "person.age", "AGE")) {
      db.readsAsStock(
          People.class,
          people ->
              people.selectPage(
                  Page.<Person>of(1, 3).addOrder(OrderItem.desc(column), OrderItem.asc("")),
                  where().isNotNull("age").orderByDesc("name")));
    }
  }

  @DbTest
  void anOrderItemMayNameAProperty(Db db) {
    Accounts accounts = db.with(Accounts::describe).mapper(Accounts.class);
    db.execute("update account set created_by = 'a' where id = 2");
    Page<Account> page = Page.<Account>of(1, 1).addOrder(OrderItem.asc("createdBy"));
    assertThat(await(accounts.selectList(page, null)).get(0).owner).isEqualTo("Bob");
  }

  @DbTest
  void anOrderItemFromARequestIsANameOrIsRefused(Db db) {
    People people = db.mapper(People.class);
    for (String text : List.of("length(name)", "id,name", "1", "id/2", "a.b.", "(id)", "id`")) {
      String fromRequest = new String(text.toCharArray());
      for (OrderItem item :
          List.of(OrderItem.asc(fromRequest), new OrderItem().setColumn(fromRequest))) {
        Page<Person> page = Page.<Person>of(1, 2).addOrder(item);
        List<String> sent =
            SENT.during(
                () ->
                    assertThat(failure(MappingException.class, people.selectPage(page, null)))
                        .as(text)
                        .hasMessageContainingAll("People.selectPage", "order"));
        assertThat(sent).isEmpty();
      }
    }
  }

  @DbTest
  void codeMayMarkAnOrderItemAsAnExpression(Db db) {
    for (OrderItem item :
        List.of(
            OrderItem.withExpression("case when age > 40 then 0 else 1 end", true),
            new OrderExpression("coalesce(age, " + db.count("person") + ")", false))) {
      Page<Person> page = Page.<Person>of(1, 1).addOrder(item);
      assertThat(names(db.mapper(People.class).selectList(page, null))).containsExactly("Dee");
      assertThat(page.getTotal()).isEqualTo(5);
    }
  }

  @DbTest
  void aPageFarBeyondTheEndIsEmptyAndANullPageIsRefused(Db db) {
    People people = db.mapper(People.class);
    Page<Person> far = await(people.selectPage(Page.of(Long.MAX_VALUE, 1000), null));
    assertThat(far.getRecords()).isEmpty();
    assertThat(far.getTotal()).isEqualTo(5);
    assertThat(failure(MappingException.class, people.selectPage(null, null)))
        .hasMessageContainingAll("People.selectPage", "page");
  }

  private static void pagesAsStock(Db db, Consumer<Page<Person>> setting) {
    for (long size : new long[] {-1, 0, 2, 5, 9}) {
      for (long current : new long[] {0, 1, 2, 3, 4}) {
        db.readsAsStock(
            People.class,
            people -> {
              Page<Person> page = Page.of(current, size);
              setting.accept(page);
              return people
                  .selectPage(page, byId())
                  .map(filled -> Map.of("page " + current + " of size " + size, filled));
            });
      }
    }
  }

  private static QueryWrapper<Person> byId() {
    return where().orderByAsc("id");
  }
}
