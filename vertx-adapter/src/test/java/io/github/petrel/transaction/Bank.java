package io.github.petrel.transaction;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.Petrel;
import io.github.petrel.support.Db;
import io.github.petrel.support.Setup;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.function.Consumer;
import org.assertj.core.api.ObjectAssert;

/** A table with accounts 1 and 2, of 100 each, and what tests ask about it. */
public final class Bank {
  public static final String TABLE =
      "create table account (id bigint primary key, owner varchar(40) not null, balance bigint not null)";
  public static final String ROWS = "insert into account values (1, 'ann', 100), (2, 'bob', 100)";

  /** The failure of a test's own work. */
  @SuppressWarnings("StaticAssignmentOfThrowable") // Tests check that this very one is passed on.
  public static final IllegalStateException BOOM = new IllegalStateException("boom");

  private Bank() {}

  /** The bank behind a single connection, so that whatever leaks meets the next call. */
  public static void describe(Setup setup) {
    setup
        .schema(TABLE)
        .rows(ROWS)
        .mappers(AccountMapper.class, UniAccountMapper.class)
        .petrel(builder -> builder.maxConnections(1));
  }

  /** Another Petrel on the same database, until the test ends. */
  public static Db with(Db db, Consumer<Petrel.Builder> settings) {
    return db.with(setup -> setup.petrel(settings));
  }

  /** The settings for a database that no fixture manages. */
  public static Petrel.Builder builder(Vertx vertx, TestDatabase database) {
    return Petrel.builder(vertx)
        .url(database.url())
        .user(database.user())
        .password(database.password())
        .globalConfig(global -> global.setBanner(false))
        .mappers(AccountMapper.class, UniAccountMapper.class);
  }

  public static <T> Future<T> boom() {
    return Future.failedFuture(BOOM);
  }

  /** Succeeds when the call ends, however it ends. */
  public static Future<Void> ignore(Future<?> call) {
    return call.<Void>mapEmpty().otherwiseEmpty();
  }

  /** Waits for a result whose type {@code assertThat} could not infer. */
  public static <T> ObjectAssert<T> assertResult(Future<T> future) {
    return new ObjectAssert<>(await(future));
  }

  /** The ids of the committed accounts besides the first two. */
  public static List<Integer> added(Db db) {
    return db.column("select id from account where id > 2 order by id").stream()
        .map(Integer::valueOf)
        .toList();
  }

  /** The committed balance. */
  public static long balance(Db db, long id) {
    return Long.parseLong(db.column("select balance from account where id = " + id).get(0));
  }

  /** Asserts that no transaction stays open, and that the pool commits and rolls back as asked. */
  public static void assertWhole(Db db) {
    new Sessions(db).awaitNoTransaction();
    AccountMapper accounts = db.mapper(AccountMapper.class);
    await(accounts.insert(Account.of(-1)));
    assertThat(db.count("account where id = -1")).as("a plain write commits").isOne();
    failure(
        IllegalStateException.class,
        db.petrel().transaction(tx -> accounts.insert(Account.of(-2)).compose(n -> boom())));
    await(db.petrel().transaction(tx -> accounts.deleteById(-1L)));
    assertThat(db.count("account where id < 0")).as("transactions end as asked").isZero();
  }
}
