package io.github.petrel.plugin;

import static io.github.petrel.plugin.Notes.bodies;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.handler.MultiDataPermissionHandler;
import com.baomidou.mybatisplus.extension.plugins.inner.DataPermissionInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureSql;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.page.Keyset;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import net.sf.jsqlparser.expression.StringValue;
import net.sf.jsqlparser.expression.operators.relational.NotEqualsTo;
import net.sf.jsqlparser.schema.Column;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Stock's two plugins that hide rows: tenant line and data permission. */
class RowFilterTest {
  private static final AtomicLong TENANT = new AtomicLong();
  private static final List<Context> ASKED_ON = Collections.synchronizedList(new ArrayList<>());

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(setup -> Notes.describe(setup.plugin(Notes.tenantLine(RowFilterTest::tenant))));

  @BeforeEach
  void beTheFirstTenant() {
    TENANT.set(1);
  }

  @DbTest
  void theTenantLineActsAsStockForEachTenantInTurn(Db db) {
    for (long tenant : new long[] {1, 2}) {
      TENANT.set(tenant);
      db.actsAsStock(Notes.class, Tour::of);
    }
  }

  @DbTest
  void dataPermissionActsAsStock(Db db) {
    Db permitted = db.with(setup -> setup.plugin(hiding("a2")));
    permitted.actsAsStock(Notes.class, Tour::of);
    assertThat(db.column("select body from note where id = 2")).containsExactly("a2");
  }

  @DbTest
  void nestedSelectsStreamsKeysetsAndAdHocSqlAreFiltered(Db db) {
    Db permitted = db.with(setup -> setup.plugin(hiding("a2")));
    Notes notes = permitted.mapper(Notes.class);
    assertThat(await(notes.withSiblings(1)).siblings).hasSize(2);
    assertThat(bodies(collect(notes.stream(null, 1)))).containsExactly("a1", "a3");
    assertThat(bodies(notes.selectKeyset(Keyset.of(9), null).map(page -> page.records())))
        .containsExactly("a1", "a3");
    assertThat(
            await(
                permitted
                    .mapper(FutureSql.class)
                    .selectList(String.class, "select body from note")))
        .containsExactlyInAnyOrder("a1", "a3");
  }

  @DbTest
  void countsPassEveryPluginWhereverPagingStands(Db db) {
    Notes notes =
        db.with(setup -> setup.plugin(new PaginationInnerInterceptor()).plugin(hiding("a2")))
            .mapper(Notes.class);
    Page<Note> own = Page.of(1, 1);
    own.setCountId("total");
    assertThat(await(notes.selectPage(Page.of(1, 1), null)).getTotal()).isEqualTo(2);
    assertThat(await(notes.selectPage(own, null)).getTotal()).isEqualTo(2);
  }

  @DbTest
  void anUpsertNeverChangesAHiddenRow(Db db) {
    Notes notes = db.with(setup -> setup.plugin(hiding("a2"))).mapper(Notes.class);
    for (long hidden : new long[] {2, 4}) {
      failure(DuplicateKeyException.class, notes.upsert(Note.of(hidden, "taken")));
      failure(
          DuplicateKeyException.class,
          notes.upsert(List.of(Note.of(1L, "taken"), Note.of(hidden, "taken"))));
    }
    assertThat(await(notes.upsert(List.of(Note.of(1L, "mine"), Note.of(9L, "mine"))))).isEqualTo(2);
    assertThat(db.count("note where body = 'taken'")).isZero();
    assertThat(db.column("select tenant_id from note where body = 'mine'"))
        .containsExactly("1", "1");
  }

  @DbTest
  void theHandlerIsAskedOnTheCallersContextAtTheTimeOfTheCall(Db db) {
    Notes notes = db.mapper(Notes.class);
    Page<Note> page = Page.of(1, 2);
    List<Note> batch = List.of(Note.of(null, "late"), Note.of(null, "late"));
    ASKED_ON.clear();
    Context caller =
        onLoop(
            () -> {
              Future<List<Note>> paged = notes.selectList(page, Wrappers.<Note>query().lt("id", 6));
              Future<?> all =
                  Future.all(
                      paged,
                      notes.insert(batch, 1),
                      notes.insertOrUpdate(Note.of(3L, "late")),
                      notes.insertOrUpdate(List.of(Note.of(2L, "late"), Note.of(70L, "late"))));
              TENANT.set(2);
              return all.map(done -> Vertx.currentContext());
            });
    assertThat(ASKED_ON).containsOnly(caller);
    assertThat(page.getTotal()).isEqualTo(3);
    assertThat(db.column("select tenant_id from note where body = 'late'"))
        .hasSize(5)
        .containsOnly("1");
  }

  @DbTest
  void aNestedSelectIsForTheTenantOfTheCall(Db db) {
    Notes notes = db.mapper(Notes.class);
    Note first =
        onLoop(
            () -> {
              Future<Note> loading = notes.withSiblings(1);
              TENANT.set(2);
              return loading;
            });
    assertThat(first.siblings).extracting(note -> note.body).containsExactly("a1", "a2", "a3");
  }

  @DbTest
  void sqlThatCannotBeParsedIsRefused(Db db) {
    Future<Long> count =
        db.mapper(Notes.class)
            .selectCount(Wrappers.<Note>query().apply(TenantSqlTest.unparsable(db)));
    assertThat(failure(MappingException.class, count)).hasMessageContaining("Notes.selectCount");
  }

  private static long tenant() {
    ASKED_ON.add(Vertx.currentContext());
    return TENANT.get();
  }

  private static DataPermissionInterceptor hiding(String body) {
    MultiDataPermissionHandler handler =
        (table, where, statement) ->
            new NotEqualsTo(new Column(table, "body"), new StringValue(body));
    return new DataPermissionInterceptor(handler);
  }
}
