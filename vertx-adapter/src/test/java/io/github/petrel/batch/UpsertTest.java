package io.github.petrel.batch;

import static io.github.petrel.batch.BatchTest.accounts;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.core.error.ConstraintViolationException;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.crud.Account;
import io.github.petrel.crud.Accounts;
import io.github.petrel.crud.People;
import io.github.petrel.crud.Person;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Statements;
import io.vertx.core.Future;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.RegisterExtension;

class UpsertTest {
  private static final Statements SENT = new Statements();

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(setup -> Accounts.describe(setup.petrel(petrel -> petrel.listener(SENT))));

  @DbTest
  void insertsANewRowWithDefaultsAndFill(Db db) {
    Account generated = Account.of(null, "Dee", null, null);
    assertThat(await(db.mapper(Accounts.class).upsert(generated))).isOne();
    assertThat(await(db.mapper(Accounts.class).upsert(Account.of(50L, "Eve", 5, null)))).isOne();
    assertThat(generated.id).isEqualTo(5);
    assertThat(rows(db, "id > 4"))
        .containsExactly("[Dee, 0, 1, clerk, clerk]", "[Eve, 5, 1, clerk, clerk]");
  }

  @DbTest
  void updatesInOneStatementAndRaisesTheVersionUnchecked(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    List<String> sent =
        SENT.during(() -> assertThat(await(accounts.upsert(Account.of(1L, null, 11, 99)))).isOne());
    assertThat(sent).filteredOn(sql -> !sql.regionMatches(true, 0, "select", 0, 6)).hasSize(1);
    assertThat(rows(db, "id = 1")).containsExactly("[Ann, 11, 2, seed, clerk]");
  }

  @DbTest
  void itMayChangeNothingButMustBeAValidInsert(Db db) {
    People people = db.with(People::describe).mapper(People.class);
    Person ann = await(people.selectById(1));
    assertThat(await(people.upsert(ann))).isOne();
    assertThat(await(people.upsert(List.of(ann, await(people.selectById(2)))))).isEqualTo(2);
    ann.name = null;
    failure(ConstraintViolationException.class, people.upsert(ann));
  }

  @DbTest
  void aLogicallyDeletedRowIsNeitherChangedNorRevived(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    Map<String, List<String>> before = db.contents();
    Account gone = Account.of(4L, "Back", 1, null);
    gone.deleted = 0;
    assertThat(failure(DuplicateKeyException.class, accounts.upsert(gone)))
        .hasMessageContaining("Accounts.upsert");
    failure(
        DuplicateKeyException.class, accounts.upsert(List.of(Account.of(1L, "Al", 1, null), gone)));
    assertThat(db.contents()).isEqualTo(before);
  }

  @DbTest
  void aClashOnAnotherUniqueKeyChangesNoRow(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    Map<String, List<String>> before = db.contents();
    for (Long id : Arrays.asList(null, 50L, 2L)) {
      failure(DuplicateKeyException.class, accounts.upsert(Account.of(id, "Ann", 0, null)));
    }
    assertThat(db.contents()).isEqualTo(before);
  }

  @DbTest
  void manyMayMixNewStoredAndRepeatedIds(Db db) {
    List<Account> batch =
        List.of(
            Account.of(null, "Dee", 4, null),
            Account.of(1L, "Al", 1, null),
            Account.of(2L, null, 2, null),
            Account.of(50L, "Eve", 5, null),
            Account.of(50L, "Eva", 6, null));
    assertThat(await(db.mapper(Accounts.class).upsert(batch))).isEqualTo(5);
    assertThat(db.column("select owner from account where id = " + batch.get(0).id))
        .containsExactly("Dee");
    assertThat(rows(db, "id in (1, 2, 50)"))
        .containsExactly(
            "[Al, 1, 2, seed, clerk]", "[Bob, 2, 2, seed, clerk]", "[Eva, 6, 2, clerk, clerk]");
  }

  @DbTest
  void aHundredConcurrentUpsertsOfOneKeyLeaveOneRow(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    List<Account> rivals = accounts(100, i -> Account.of(50L, null, i, null));
    onLoop(() -> Future.all(rivals.stream().map(accounts::upsert).toList()));
    assertThat(db.column("select version from account where id > 4")).containsExactly("100");
  }

  private static List<String> rows(Db db, String condition) {
    String columns = "owner, balance, version, created_by, updated_by";
    return db
        .query("select " + columns + " from account where " + condition + " order by id")
        .stream()
        .map(Object::toString)
        .toList();
  }
}
