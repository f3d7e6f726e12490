package io.github.petrel.batch;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.core.error.ConstraintViolationException;
import io.github.petrel.crud.Account;
import io.github.petrel.crud.Accounts;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;

class BatchTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Accounts::describe);

  @DbTest
  void insertFillsTakesDefaultsAndGivesEachEntityItsId(Db db) {
    for (int batchSize : new int[] {1, 3, 1000}) {
      db.actsAsStock(
          Accounts.class,
          accounts -> {
            List<Account> batch =
                accounts(7, i -> Account.of(null, "n" + i, i % 3 == 1 ? null : i, null));
            batch.get(4).version = 9;
            batch.get(5).createdBy = "own";
            return List.of(await(accounts.insert(batch, batchSize)), batch);
          });
    }
    assertThat(db.count("account where balance = 0 and created_by = 'clerk'")).isEqualTo(3);
  }

  @DbTest
  void someRowsMayBringTheirId(Db db) {
    List<Account> batch =
        accounts(9, i -> Account.of(i % 3 == 1 ? 100L * i : null, "n" + i, i < 4 ? null : i, null));
    assertThat(await(db.mapper(Accounts.class).insert(batch))).isEqualTo(9);
    assertThat(batch.get(4).id).isEqualTo(400);
    assertOwnIds(db, batch);
  }

  @DbTest
  void idsLandRightWhenTheServerCountsInSteps(Db db) {
    Db single = db.with(setup -> setup.petrel(petrel -> petrel.maxConnections(1)));
    List<Account> batch = accounts(4, i -> Account.of(null, "n" + i, i, null));
    String steps =
        db.pick(
            "alter sequence account_id_seq increment by %d", "set auto_increment_increment = %d");
    FutureSql sql = single.mapper(FutureSql.class);
    await(sql.update(steps.formatted(5)));
    try {
      await(single.mapper(Accounts.class).insert(batch));
    } finally {
      await(sql.update(steps.formatted(1)));
    }
    assertThat(batch.get(1).id - batch.get(0).id).isEqualTo(5);
    assertOwnIds(db, batch);
  }

  @DbTest
  void updateAppliesFillAndVersionsInOrder(Db db) {
    db.actsAsStock(
        Accounts.class,
        accounts -> {
          List<Account> batch =
              List.of(
                  Account.of(1L, null, 1, 1),
                  Account.of(2L, "Bo", null, null),
                  Account.of(1L, "Al", 2, 2),
                  Account.of(4L, null, 0, null),
                  Account.of(1L, null, 3, 3));
          return List.of(await(accounts.updateById(batch, 2)), batch);
        });
    assertThat(db.query("select owner, balance, version from account where id = 1"))
        .containsExactly(List.of("Al", "3", "4"));
  }

  @DbTest
  void aStaleRowIsLeftOutOfTheCountAndKeepsItsVersion(Db db) {
    List<Account> batch = accounts(3, i -> Account.of(i + 1L, null, 0, i == 1 ? 7 : 1));
    assertThat(await(db.mapper(Accounts.class).updateById(batch))).isEqualTo(2);
    assertThat(batch).extracting(account -> account.version).containsExactly(2, 7, 2);
  }

  @DbTest
  void aStaleEntityThatIsListedTwiceStaysStale(Db db) {
    Account stale = Account.of(1L, null, 0, 0);
    Account fresh = Account.of(2L, null, 0, 1);
    assertThat(await(db.mapper(Accounts.class).updateById(List.of(stale, fresh, stale, fresh))))
        .isEqualTo(2);
    assertThat(List.of(stale.version, fresh.version)).containsExactly(0, 3);
    assertThat(db.column("select id from account where balance = 0")).containsExactly("2");
  }

  @DbTest
  void insertOrUpdateLooksForEachId(Db db) {
    db.actsAsStock(
        Accounts.class,
        accounts -> {
          List<Account> batch =
              List.of(
                  Account.of(null, "Dee", null, null),
                  Account.of(2L, null, 21, 1),
                  Account.of(50L, "Eve", 5, null),
                  Account.of(3L, "Cyd", null, null));
          return List.of(await(accounts.insertOrUpdate(batch, 3)), batch);
        });
  }

  @DbTest
  void insertOrUpdateInsertsARepeatedNewIdOnce(Db db) {
    List<Account> batch = accounts(2, i -> Account.of(50L, "Eve", i, null));
    assertThat(await(db.mapper(Accounts.class).insertOrUpdate(batch))).isEqualTo(2);
    assertThat(db.column("select balance from account where id = 50")).containsExactly("1");
  }

  @DbTest
  void anEmptyBatchDoesNothing(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    for (Function<List<Account>, Future<Integer>> call : forms(accounts)) {
      assertThat(await(call.apply(List.of()))).isZero();
    }
  }

  @DbTest
  void aFailureUndoesEveryChunkAndRestoresIdsAndVersions(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    Map<String, List<String>> before = db.contents();
    List<Account> fresh = accounts(5, i -> Account.of(null, "n" + i, 3 - i, null));
    List<Account> stored = accounts(3, i -> Account.of(i + 1L, null, 1 - i, 1));
    List<Account> mixed = List.of(fresh.get(0), stored.get(0), fresh.get(1), stored.get(2));
    for (int batchSize : new int[] {1, 2, 1000}) {
      failure(ConstraintViolationException.class, accounts.insert(fresh, batchSize));
      failure(ConstraintViolationException.class, accounts.updateById(stored, batchSize));
      failure(ConstraintViolationException.class, accounts.insertOrUpdate(mixed, batchSize));
    }
    failure(ConstraintViolationException.class, accounts.upsert(mixed));
    assertThat(db.contents()).isEqualTo(before);
    assertThat(fresh).allMatch(account -> account.id == null);
    assertThat(stored).allMatch(account -> account.version == 1);
  }

  @DbTest
  void aBatchThatFailsInATransactionUndoesOnlyItself(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    Account kept = Account.of(null, "Dee", 1, null);
    List<Account> failing = accounts(3, i -> Account.of(null, "n" + i, 1 - i, null));
    await(
        db.petrel()
            .transaction(
                tx ->
                    accounts
                        .insert(kept)
                        .compose(one -> accounts.insert(failing, 1).otherwise(0))));
    assertThat(db.column("select id from account where id > 4"))
        .containsExactly(kept.id.toString());
    assertThat(failing).allMatch(account -> account.id == null);
  }

  @DbTest
  void aRollbackUndoesABatchThatSucceeded(Db db) {
    Map<String, List<String>> before = db.contents();
    List<Account> fresh = accounts(3, i -> Account.of(null, "n" + i, i, null));
    List<Account> stored = accounts(3, i -> Account.of(i + 1L, null, i, 1));
    failure(
        IllegalStateException.class,
        db.petrel()
            .transaction(
                tx ->
                    Future.all(
                            tx.mapper(Accounts.class).insert(fresh),
                            tx.mapper(Accounts.class).updateById(stored))
                        .compose(both -> Future.failedFuture(new IllegalStateException()))));
    assertThat(db.contents()).isEqualTo(before);
    assertThat(fresh).allMatch(account -> account.id == null);
    assertThat(stored).allMatch(account -> account.version == 1);
  }

  static List<Account> accounts(int count, IntFunction<Account> account) {
    return IntStream.range(0, count).mapToObj(account).toList();
  }

  static void assertOwnIds(Db db, List<Account> batch) {
    assertThat(new HashSet<>(db.query("select id, owner from account where owner like 'n%'")))
        .isEqualTo(
            batch.stream()
                .map(account -> List.of(String.valueOf(account.id), account.owner))
                .collect(Collectors.toSet()));
  }

  private static List<Function<List<Account>, Future<Integer>>> forms(Accounts accounts) {
    return List.of(
        accounts::insert, accounts::updateById, accounts::insertOrUpdate, accounts::upsert);
  }
}
