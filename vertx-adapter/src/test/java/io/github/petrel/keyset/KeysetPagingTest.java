package io.github.petrel.keyset;

import static com.baomidou.mybatisplus.core.metadata.OrderItem.asc;
import static com.baomidou.mybatisplus.core.metadata.OrderItem.desc;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.page.Keyset;
import io.github.petrel.core.page.KeysetPage;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.RegisterExtension;

class KeysetPagingTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Posts::describe);

  private static final List<String> COLUMNS =
      List.of("score", "title", "price", "weight", "ratio", "pinned", "due", "created_at");

  @DbTest
  void pagesFollowTheServersOrderForEachColumnAndDirection(Db db) {
    assertPages(db, 5);
    assertPages(db, 5, desc("id"));
    for (String column : COLUMNS) {
      assertPages(db, 5, asc(column));
      assertPages(db, 5, desc(column));
    }
  }

  @DbTest
  void pagesFollowTheServersOrderForMixedSorts(Db db) {
    Random random = new Random(3);
    for (int round = 0; round < 10; round++) {
      OrderItem[] sort =
          random
              .ints(0, COLUMNS.size())
              .distinct()
              .limit(2 + round % 3)
              .mapToObj(i -> random.nextBoolean() ? asc(COLUMNS.get(i)) : desc(COLUMNS.get(i)))
              .toArray(OrderItem[]::new);
      assertPages(db, 1 + random.nextInt(8), sort);
    }
  }

  @DbTest(engines = Engine.POSTGRESQL)
  void postgresEnumsSortAsDeclared(Db db) {
    assertPages(db, 5, asc("mood"));
  }

  @DbTest
  void aPropertyNameSortsAsItsColumn(Db db) {
    assertThat(walk(db, Keyset.of(4, desc("createdAt")), null))
        .isEqualTo(walk(db, Keyset.of(4, desc("created_at")), null));
  }

  @DbTest
  void theWrapperFiltersEveryPageAndStaysAsItWas(Db db) {
    QueryWrapper<Post> either = Wrappers.<Post>query().eq("score", 1).or().eq("title", "a");
    String before = either.getSqlSegment();

    assertThat(walk(db, Keyset.of(2, asc("due")), either))
        .isEqualTo(
            db.column(
                "select id from post where deleted = 0 and (score = 1 or title = 'a') order by due, id"));
    assertThat(either.getSqlSegment()).isEqualTo(before);
  }

  @DbTest
  void aSortColumnNeedNotBeSelected(Db db) {
    Keyset keyset = Keyset.of(4, desc("score"));
    assertThat(walk(db, keyset, Wrappers.<Post>query().select("id")))
        .isEqualTo(walk(db, keyset, null));
  }

  @DbTest
  void changesBetweenPagesShiftNothing(Db db) {
    Posts posts = db.mapper(Posts.class);
    KeysetPage<Post> first = await(posts.selectKeyset(Keyset.of(3), null));
    db.execute("delete from post where id in (1, 3)");

    assertThat(Posts.ids(await(posts.selectKeyset(Keyset.of(2).after(first.nextToken()), null))))
        .containsExactly("4", "5");
  }

  @DbTest
  void theLastPageHasNoToken(Db db) {
    Posts posts = db.mapper(Posts.class);
    assertThat(await(posts.selectKeyset(Keyset.of(22), null)).nextToken()).isNotNull();
    assertThat(await(posts.selectKeyset(Keyset.of(23), null)).nextToken()).isNull();
    assertThat(await(posts.selectKeyset(Keyset.of(Integer.MAX_VALUE), null)).records()).hasSize(23);
    assertThat(await(posts.selectKeyset(Keyset.of(5), Wrappers.<Post>query().eq("id", 0))))
        .isEqualTo(new KeysetPage<Post>(List.of(), null));
  }

  @DbTest
  void worksInsideATransaction(Db db) {
    Posts posts = db.mapper(Posts.class);
    Keyset keyset = Keyset.of(3, desc("title"), asc("created_at"));
    Supplier<Future<List<String>>> second =
        () ->
            posts
                .selectKeyset(keyset, null)
                .compose(page -> posts.selectKeyset(keyset.after(page.nextToken()), null))
                .map(Posts::ids);

    List<String> inside = await(db.petrel().transaction(tx -> second.get()));
    assertThat(inside).hasSize(3).isEqualTo(await(second.get()));
  }

  @DbTest
  void whatCannotBePagedSafelyIsRefusedByName(Db db) {
    assertRefused(db, Keyset.of(5, asc("note")), null, "note");
    assertRefused(db, Keyset.of(5, asc("missing")), null, "column");
    assertRefused(db, Keyset.of(5, asc("score + 1")), null, "column");
    assertRefused(db, Keyset.of(0), null, "size");
    assertRefused(db, Keyset.of(5), Wrappers.<Post>query().orderByDesc("score"), "order");
    assertRefused(db, Keyset.of(5), Wrappers.<Post>query().last("limit 1"), "limit");
    if (db.engine() == Engine.MARIADB) {
      assertRefused(db, Keyset.of(5, asc("mood")), null, "mood");
    }
  }

  private static void assertRefused(Db db, Keyset keyset, Wrapper<Post> wrapper, String word) {
    assertThat(
            failure(MappingException.class, db.mapper(Posts.class).selectKeyset(keyset, wrapper))
                .getMessage())
        .containsIgnoringCase(word);
  }

  private static void assertPages(Db db, int size, OrderItem... sort) {
    StringBuilder order = new StringBuilder();
    for (OrderItem item : sort) {
      order.append(item.getColumn()).append(item.isAsc() ? ", " : " desc, ");
    }
    order.append("id");
    assertThat(walk(db, Keyset.of(size, sort), null))
        .as("by %s", order)
        .isEqualTo(db.column("select id from post where deleted = 0 order by " + order));
  }

  private static List<String> walk(Db db, Keyset keyset, Wrapper<Post> wrapper) {
    List<String> ids = new ArrayList<>();
    String token = null;
    do {
      KeysetPage<Post> page =
          await(db.mapper(Posts.class).selectKeyset(keyset.after(token), wrapper));
      token = page.nextToken();
      assertThat(page.records()).hasSizeBetween(token == null ? 1 : keyset.size(), keyset.size());
      assertThat(Posts.ids(page)).noneMatch(ids::contains);
      ids.addAll(Posts.ids(page));
    } while (token != null);
    return ids;
  }
}
