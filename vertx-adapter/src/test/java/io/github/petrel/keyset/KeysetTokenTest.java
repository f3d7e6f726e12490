package io.github.petrel.keyset;

import static com.baomidou.mybatisplus.core.metadata.OrderItem.asc;
import static com.baomidou.mybatisplus.core.metadata.OrderItem.desc;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.StatementEvent;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.page.Keyset;
import io.github.petrel.core.page.KeysetPage;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.transaction.Bank;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.RegisterExtension;

class KeysetTokenTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Posts::describe);

  private static final Keyset SORT =
      Keyset.of(
          4,
          asc("score"),
          desc("title"),
          asc("price"),
          asc("weight"),
          asc("due"),
          asc("created_at"));

  /** Clients keep tokens across upgrades: a new format needs a new version, and must read this. */
  private static final String VERSION_1 =
      "AQMAAAACLTIIAAAAAmElBwAAABQxMjM0NTY3ODkwMTIzNDU2Ny4yMAYAAAADMC42CwAAAA"
          + "oyMDI0LTAyLTI1DgAAABAyMDI0LTAzLTMxVDAyOjMwBAAAAAIyMBQ0z_s";

  @DbTest
  void theFormatStaysTheSame(Db db) {
    Posts posts = db.mapper(Posts.class);
    assertThat(await(posts.selectKeyset(SORT, null)).nextToken()).isEqualTo(VERSION_1);
    assertThat(Posts.ids(await(posts.selectKeyset(SORT.after(VERSION_1), null))))
        .isEqualTo(
            db.column(
                "select id from post where deleted = 0 order by score, title desc, price, weight, due, created_at, id limit 4 offset 4"));
  }

  @DbTest
  void anyDamageIsRefused(Db db) {
    List<String> damaged =
        new ArrayList<>(List.of("not a token", VERSION_1 + "A", "A".repeat(100_000)));
    for (int i = 1; i < VERSION_1.length(); i++) {
      char other = VERSION_1.charAt(i - 1) == 'A' ? 'B' : 'A';
      damaged.add(VERSION_1.substring(0, i));
      damaged.add(VERSION_1.substring(0, i - 1) + other + VERSION_1.substring(i));
    }
    damaged.forEach(token -> assertRefused(db, SORT.after(token)));
  }

  @DbTest
  void aTokenOfAnotherSortIsRefused(Db db) {
    String token =
        await(db.mapper(Posts.class).selectKeyset(Keyset.of(4, asc("score")), null)).nextToken();
    assertRefused(db, Keyset.of(4, desc("score")).after(token));
    assertRefused(db, Keyset.of(4, asc("deleted")).after(token));
    assertRefused(db, Keyset.of(4).after(token));
  }

  @DbTest
  void itsValuesAreBound(Db plain) {
    List<StatementEvent> events = new CopyOnWriteArrayList<>();
    Posts posts = Bank.with(plain, builder -> builder.listener(events::add)).mapper(Posts.class);
    Keyset keyset = Keyset.of(1, desc("title"));
    Wrapper<Post> quoted = Wrappers.<Post>query().like("title", "or 1");
    KeysetPage<Post> first = await(posts.selectKeyset(keyset, quoted));
    await(posts.selectKeyset(keyset.after(first.nextToken()), quoted));

    StatementEvent second = events.get(events.size() - 1);
    assertThat(second.values()).contains(first.records().get(0).title);
    assertThat(second.sql()).doesNotContain("1=1");
  }

  private static void assertRefused(Db db, Keyset keyset) {
    assertThat(failure(MappingException.class, db.mapper(Posts.class).selectKeyset(keyset, null)))
        .hasMessageContaining("token");
  }
}
