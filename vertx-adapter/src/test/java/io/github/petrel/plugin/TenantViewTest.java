package io.github.petrel.plugin;

import static io.github.petrel.plugin.Notes.bodies;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.core.plugins.IgnoreStrategy;
import com.baomidou.mybatisplus.core.plugins.InterceptorIgnoreHelper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.Tx;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.extension.RegisterExtension;

class TenantViewTest {
  @TableName("note")
  static class OwnedNote extends Note {
    Long tenantId;

    static OwnedNote ofTenant(Long id, Long tenant) {
      OwnedNote note = new OwnedNote();
      note.id = id;
      note.body = "owned";
      note.tenantId = tenant;
      return note;
    }
  }

  interface OwnedNotes extends FutureMapper<OwnedNote> {}

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              Notes.describe(
                  setup
                      .mappers(OwnedNotes.class)
                      .petrel(petrel -> petrel.tenancy("tenant_id", "folder"))));

  @DbTest
  void actsAsStocksTenantLine(Db db) {
    for (long tenant : new long[] {1, 2}) {
      Notes stock =
          db.with(setup -> setup.plugin(Notes.tenantLine(() -> tenant))).stock(Notes.class);
      db.actAlike(stock, db.petrel().tenant(tenant).mapper(Notes.class), Tour::of);
    }
  }

  @DbTest
  void aCallWithoutATenantFailsUnlessItNeedsNone(Db db) {
    Notes notes = db.mapper(Notes.class);
    Map<String, List<String>> before = db.contents();
    for (Future<?> call :
        List.of(
            notes.selectById(1),
            notes.total(),
            notes.selectPage(Page.of(1, 1), null),
            collect(notes.stream(null)),
            notes.insert(Note.of(null, "x")),
            notes.insert(List.of(Note.of(null, "x"), Note.of(null, "y"))),
            notes.upsert(Note.of(1L, "x")),
            notes.delete(null))) {
      assertThat(failure(PetrelException.class, call)).hasMessageContainingAll("Notes.", "tenant");
    }
    assertThat(db.contents()).isEqualTo(before);
    assertThat(await(notes.totalUnfiltered())).isEqualTo(5);
    assertThat(await(db.mapper(FutureSql.class).selectList("select * from folder"))).hasSize(2);
  }

  @DbTest
  void aViewNeedsAnId(Db db) {
    assertThatThrownBy(() -> db.petrel().tenant(null)).isInstanceOf(ConfigurationException.class);
  }

  @DbTest
  void transactionsStreamsAndNestedSelectsAreTheTenants(Db db) {
    Petrel second = db.petrel().tenant(2L);
    Future<List<Note>> seen =
        second.transaction(
            tx ->
                tx.savepoint(inner -> inner.mapper(Notes.class).insert(Note.of(null, "b6")))
                    .compose(one -> tx.mapper(Notes.class).deleteByIds(List.of(1, 4)))
                    .compose(one -> collect(second.mapper(Notes.class).stream(null, 1))));
    assertThat(bodies(seen)).containsExactly("b5", "b6");
    assertThat(db.count("note where tenant_id = 1")).isEqualTo(3);
    assertThat(await(second.mapper(Notes.class).withSiblings(5)).siblings).hasSize(2);
  }

  @DbTest
  void anEntityOfNullsGetsItsTenant(Db db) {
    Note blank = new Note();
    await(db.petrel().tenant(7).mapper(Notes.class).insert(blank));
    assertThat(db.column("select id from note where tenant_id = 7"))
        .containsExactly(blank.id.toString());
  }

  @DbTest
  void aTransactionLendsItsTenantToNoOtherMapper(Db db) {
    Notes first = db.petrel().tenant(1L).mapper(Notes.class);
    Petrel second = db.petrel().tenant(2L);
    assertThat(await(second.transaction((Tx tx) -> first.total()))).isEqualTo(3);
  }

  @DbTest
  void anUpsertNeverChangesAnotherTenantsRow(Db db) {
    Notes notes = db.petrel().tenant(1L).mapper(Notes.class);
    failure(DuplicateKeyException.class, notes.upsert(Note.of(4L, "taken")));
    failure(
        DuplicateKeyException.class,
        notes.upsert(List.of(Note.of(9L, "taken"), Note.of(4L, "taken"))));
    failure(DuplicateKeyException.class, notes.insertOrUpdate(Note.of(4L, "taken")));
    assertThat(await(notes.upsert(List.of(Note.of(1L, "mine"), Note.of(9L, "mine"))))).isEqualTo(2);
    assertThat(db.count("note where body = 'taken'")).isZero();
    assertThat(db.column("select tenant_id from note where body = 'mine'"))
        .containsExactly("1", "1");
  }

  @DbTest
  void anEntityMayHoldItsOwnTenantButNoOther(Db db) {
    OwnedNotes notes = db.petrel().tenant(1).mapper(OwnedNotes.class);
    Map<String, List<String>> before = db.contents();
    for (Future<?> call :
        List.of(
            notes.insert(OwnedNote.ofTenant(null, 2L)),
            notes.insert(List.of(OwnedNote.ofTenant(null, 1L), OwnedNote.ofTenant(null, 2L))),
            notes.upsert(OwnedNote.ofTenant(1L, 2L)),
            notes.updateById(OwnedNote.ofTenant(1L, 2L)),
            notes.update(Wrappers.<OwnedNote>update().setSql("tenant_id = tenant_id + 1")))) {
      assertThat(failure(MappingException.class, call)).hasMessageContaining("tenant");
    }
    assertThat(db.contents()).isEqualTo(before);

    await(notes.insert(List.of(OwnedNote.ofTenant(null, 1L), OwnedNote.ofTenant(null, null))));
    await(notes.insertAllColumn(OwnedNote.ofTenant(null, null)));
    await(notes.updateById(OwnedNote.ofTenant(1L, 1L)));
    await(notes.updateAllColumnById(OwnedNote.ofTenant(2L, null)));
    await(notes.upsert(OwnedNote.ofTenant(3L, 1L)));
    assertThat(db.column("select tenant_id from note where body = 'owned'"))
        .hasSize(6)
        .containsOnly("1");
  }

  @DbTest
  void aThousandInterleavedRequestsNeverCross(Db db) {
    Petrel petrel = db.petrel();
    onLoop(
        () -> Future.all(LongStream.range(10, 1010).mapToObj(id -> request(petrel, id)).toList()));
    assertThat(db.count("note where body = concat('t', tenant_id)")).isEqualTo(1000);
    assertThat(db.count("note")).isEqualTo(1005);
  }

  /** Every tenth request also reads across tenants, by the thread's ignore switch. */
  private static Future<?> request(Petrel petrel, long tenant) {
    Notes notes = petrel.tenant(tenant).mapper(Notes.class);
    IgnoreStrategy everyTenant = IgnoreStrategy.builder().tenantLine(true).build();
    Future<Note> others =
        tenant % 10 == 0
            ? InterceptorIgnoreHelper.execute(everyTenant, () -> notes.selectById(1))
            : Future.succeededFuture(new Note());
    return notes
        .insert(Note.of(null, "t" + tenant))
        .compose(one -> others.map(note -> assertThat(note).isNotNull()))
        .compose(checked -> notes.selectList(null))
        .map(own -> assertThat(own).extracting(note -> note.body).containsExactly("t" + tenant));
  }
}
