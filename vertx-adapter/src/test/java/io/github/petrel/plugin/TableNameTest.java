package io.github.petrel.plugin;

import static io.github.petrel.plugin.Notes.bodies;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.extension.plugins.inner.DynamicTableNameInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.DynamicTableNameJsqlParserInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.RegisterExtension;

class TableNameTest {
  private static final AtomicReference<String> TABLE = new AtomicReference<>();

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup -> {
            Notes.describe(setup);
            setup
                .schema(
                    "create table archive (id ${serial}, body text, folder_id bigint default 1)")
                .rows("insert into archive (body) values ('old1'), ('old2'), ('old3'), ('old4')");
          });

  private static final List<Supplier<InnerInterceptor>> PLUGINS =
      List.of(
          () -> new DynamicTableNameInnerInterceptor(TableNameTest::rename),
          () -> new DynamicTableNameJsqlParserInnerInterceptor(TableNameTest::rename));

  @DbTest(styles = Style.FUTURE)
  void bothPluginsActAsStockForEachTableInTurn(Db db) {
    for (Supplier<InnerInterceptor> plugin : PLUGINS) {
      Db renamed = db.with(setup -> setup.plugin(plugin.get()));
      for (String table : List.of("archive", "note")) {
        TABLE.set(table);
        renamed.actsAsStock(Notes.class, Tour::of);
      }
    }
  }

  @DbTest
  void streamsUpsertsAndNestedSelectsReachTheRenamedTable(Db db) {
    TABLE.set("archive");
    for (Supplier<InnerInterceptor> plugin : PLUGINS) {
      Notes notes = db.with(setup -> setup.plugin(plugin.get())).mapper(Notes.class);
      await(notes.upsert(Note.of(1L, "new1")));
      await(notes.upsert(List.of(Note.of(2L, "new2"), Note.of(9L, "new9"))));
      assertThat(bodies(collect(notes.stream(null))))
          .containsExactly("new1", "new2", "new9", "old3", "old4");
      assertThat(await(notes.withSiblings(1)).siblings)
          .extracting(note -> note.body)
          .contains("old4");
    }
    assertThat(db.count("note where body like 'new%'")).isZero();
  }

  private static String rename(String sql, String table) {
    return table.equals("note") ? TABLE.get() : table;
  }
}
