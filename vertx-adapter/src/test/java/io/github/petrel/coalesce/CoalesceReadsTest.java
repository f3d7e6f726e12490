package io.github.petrel.coalesce;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.future;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.extension.plugins.inner.DynamicTableNameInnerInterceptor;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.github.petrel.UniMapper;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.crud.Account;
import io.github.petrel.crud.Accounts;
import io.github.petrel.plugin.Note;
import io.github.petrel.plugin.Notes;
import io.github.petrel.support.Await;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Statements;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.RegisterExtension;

class CoalesceReadsTest {
  static class Code {
    @TableId(type = IdType.INPUT)
    String id;

    Integer amount;
  }

  static class Picture {
    Integer id;
    byte[] content;
    Byte width;
  }

  interface Codes extends FutureMapper<Code> {}

  interface Pictures extends FutureMapper<Picture> {}

  interface LazyAccounts extends UniMapper<Account> {}

  private static final Statements SENT = new Statements();

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup -> {
            Accounts.describe(setup);
            setup
                .mappers(Codes.class, Pictures.class, LazyAccounts.class)
                .petrel(petrel -> petrel.coalesceReads(true).listener(SENT))
                .schema(
                    "create table code (id char(5) primary key, amount int)",
                    "create table picture (id int primary key, content ${bytes}, width int)")
                .rows(
                    "insert into code values ('ab', 1), ('cd', 2)",
                    "insert into picture values (1, 'one', 1), (2, 'two', 999), (3, 'three', 3)");
          });

  @DbTest
  void theReadsOfOneTurnAreOneQueryWithStocksResults(Db db) {
    List<Long> ids = List.of(3L, 1L, 99L, 4L, 1L, 2L);
    assertThat(onceWarm(() -> readAsStock(db, Accounts.class, ids))).hasSize(1);
    assertThat(SENT.during(() -> readAsStock(db, Accounts.class, List.of(2L)))).hasSize(1);
    readAsStock(db, Accounts.class, List.of(1, 2L, (short) 3, new BigDecimal("1.0"), 1.5));
  }

  @DbTest
  void switchedOffEachReadIsAQuery(Db db) {
    Db plain = db.with(setup -> setup.petrel(petrel -> petrel.coalesceReads(false)));
    assertThat(onceWarm(() -> readAsStock(plain, Accounts.class, List.of(1L, 2L)))).hasSize(2);
  }

  @DbTest
  void eachCallerGetsItsOwnObjectOnItsOwnContext(Db db) {
    Pictures pictures = db.mapper(Pictures.class);
    List<Picture> found = new ArrayList<>();
    Supplier<Future<?>> request =
        () -> {
          ContextInternal own = ContextInternal.current().duplicate();
          Promise<Picture> read = Promise.promise();
          own.dispatch(
              () ->
                  pictures
                      .selectById(1)
                      .onSuccess(found::add)
                      .andThen(done -> assertThat(Vertx.currentContext()).isSameAs(own))
                      .onComplete(read));
          return read.future();
        };
    assertThat(onceWarm(() -> onLoop(() -> Future.all(request.get(), request.get())))).hasSize(1);
    assertThat(found.get(2)).isNotSameAs(found.get(3));
    assertThat(found.get(2).content)
        .isEqualTo(found.get(3).content)
        .isNotSameAs(found.get(3).content);
  }

  @DbTest
  void oneBadCallAffectsNoOther(Db db) {
    List<Future<Picture>> reads =
        inOneTurn(
            Arrays.asList(1, 2, null, LocalDate.EPOCH, Long.MAX_VALUE, 3),
            db.mapper(Pictures.class)::selectById);
    assertThat(await(reads.get(0)).width).isEqualTo((byte) 1);
    assertThat(failure(MappingException.class, reads.get(1))).hasMessageContaining("width");
    assertThat(await(reads.get(2))).isNull();
    assertThat(await(reads.get(4))).isNull();
    assertThat(await(reads.get(5)).width).isEqualTo((byte) 3);
  }

  @DbTest(styles = Style.UNI)
  void aCancelledCallAffectsNoOther(Db db) {
    LazyAccounts accounts = db.mapper(LazyAccounts.class);
    List<Account> toCancelled = new CopyOnWriteArrayList<>();
    List<Account> found =
        onLoop(
            () -> {
              var first = accounts.selectById(1L).subscribe().with(toCancelled::add);
              var others =
                  Future.all(future(accounts.selectById(1L)), future(accounts.selectById(2L)));
              first.cancel();
              return others.map(all -> all.<Account>list());
            });
    assertThat(found).extracting(account -> account.owner).containsExactly("Ann", "Bob");
    assertThat(toCancelled).isEmpty();
  }

  @DbTest
  void keysThatTheServerComparesItsOwnWayAreNotMerged(Db db) {
    List<String> keys = List.of("ab", "AB", "ab ", "cd", "zz");
    assertThat(onceWarm(() -> readAsStock(db, Codes.class, keys))).hasSize(keys.size());
  }

  @DbTest
  void readsInATransactionAreNotMergedWithThoseOutside(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    List<Account> seen =
        onLoop(
            () -> {
              ContextInternal outside = ContextInternal.current();
              Promise<Account> stranger = Promise.promise();
              return db.petrel()
                  .transaction(
                      tx ->
                          accounts
                              .updateById(Account.of(1L, null, 77, null))
                              .compose(
                                  one -> {
                                    outside.dispatch(
                                        () -> accounts.selectById(1L).onComplete(stranger));
                                    return Future.all(
                                        accounts.selectById(1L),
                                        tx.mapper(Accounts.class).selectById(1L),
                                        stranger.future());
                                  }))
                  .map(all -> all.<Account>list());
            });
    assertThat(seen).extracting(account -> account.balance).containsExactly(77, 77, 10);
  }

  @DbTest
  void tenantsNeverMix(Db db) {
    Petrel views =
        db.with(setup -> Notes.describe(setup.petrel(petrel -> petrel.tenancy("tenant_id"))))
            .petrel();
    List<int[]> tenantAndId =
        List.of(new int[] {1, 1}, new int[] {2, 1}, new int[] {1, 4}, new int[] {2, 4});
    List<Future<Note>> reads = new ArrayList<>();
    List<String> sent =
        onceWarm(
            () ->
                reads.addAll(
                    inOneTurn(
                        tenantAndId,
                        call ->
                            views.tenant(call[0]).mapper(Notes.class).selectById((long) call[1]))));
    assertThat(bodies(reads)).containsExactly("a1", null, null, "b4", "a1", null, null, "b4");
    assertThat(sent).hasSize(2);
  }

  @DbTest
  void whatPluginsDecideForEachCallNeverMixes(Db db) {
    AtomicLong tenant = new AtomicLong();
    AtomicReference<String> table = new AtomicReference<>();
    Notes notes =
        db.with(
                setup -> {
                  Notes.describe(setup);
                  setup
                      .plugin(new DynamicTableNameInnerInterceptor((sql, name) -> table.get()))
                      .plugin(Notes.tenantLine(tenant::get))
                      .rows(
                          "create table copy as select id, 'copy' as body, folder_id, tenant_id from note");
                })
            .mapper(Notes.class);
    List<Future<Note>> reads =
        inOneTurn(
            List.of("note 1", "copy 1", "note 2", "copy 2", "note 1"),
            call -> {
              table.set(call.split(" ", 2)[0]);
              tenant.set(Long.parseLong(call.split(" ", 2)[1]));
              return notes.selectById(1L);
            });
    assertThat(bodies(reads)).containsExactly("a1", "copy", null, null, "a1");
  }

  /**
   * The statements of a second run: on PostgreSQL a first read waits for its text's description.
   */
  private static List<String> onceWarm(Runnable reads) {
    reads.run();
    return SENT.during(reads);
  }

  private static List<String> bodies(List<Future<Note>> reads) {
    return reads.stream().map(Await::await).map(note -> note == null ? null : note.body).toList();
  }

  private static <T, M extends FutureMapper<T>> void readAsStock(
      Db db, Class<M> type, List<? extends Serializable> ids) {
    M ours = db.mapper(type);
    M stock = db.stock(type);
    assertThat(inOneTurn(ids, ours::selectById).stream().map(Await::await).toList())
        .usingRecursiveComparison()
        .isEqualTo(ids.stream().map(id -> await(stock.selectById(id))).toList());
  }

  /** Makes the calls in one turn of an event loop, and gives them when all have ended. */
  private static <K, T> List<Future<T>> inOneTurn(
      List<K> keys, Function<? super K, Future<T>> call) {
    return onLoop(
        () -> {
          List<Future<T>> calls = keys.stream().map(call).toList();
          return Future.join(calls).transform(ended -> Future.succeededFuture(calls));
        });
  }
}
