package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.core.error.ConstraintViolationException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.OptimisticLockException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

class RetryTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Accounts::describe);

  @DbTest
  void twoHundredConcurrentIncrementsLoseNone(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    List<Account> stored =
        onLoop(
            () ->
                Future.all(
                        Stream.generate(
                                () -> accounts.updateWithRetry(1L, 1000, ann -> ann.balance++))
                            .limit(200)
                            .toList())
                    .map(all -> all.<Account>list()));
    assertThat(db.query("select balance, version from account where id = 1"))
        .containsExactly(List.of("210", "201"));
    assertThat(stored).extracting(account -> account.balance).doesNotHaveDuplicates();
  }

  @DbTest
  void theAttemptsAreBounded(Db db) {
    AtomicInteger attempts = new AtomicInteger();
    Future<Account> outrun =
        db.mapper(Accounts.class)
            .updateWithRetry(
                1L,
                3,
                ann -> {
                  attempts.incrementAndGet();
                  ann.balance = 0;
                  db.execute("update account set version = version + 1");
                });
    assertThat(failure(OptimisticLockException.class, outrun))
        .hasMessageContaining("Accounts.updateWithRetry");
    assertThat(attempts).hasValue(3);
    assertThat(db.count("account where balance = 0")).isZero();
  }

  @DbTest
  void aMissingRowGivesNullAndOtherFailuresAreNotRetried(Db db) {
    Accounts accounts = db.mapper(Accounts.class);
    AtomicInteger attempts = new AtomicInteger();
    Consumer<Account> overdraw = account -> account.balance = -attempts.incrementAndGet();
    assertThat(await(accounts.updateWithRetry(4L, 3, overdraw))).isNull();
    failure(ConstraintViolationException.class, accounts.updateWithRetry(1L, 3, overdraw));
    assertThat(attempts).hasValue(1);
    assertThat(failure(MappingException.class, accounts.updateWithRetry(1L, 0, overdraw)))
        .hasMessageContaining("maxAttempts");
  }

  @DbTest
  void anEntityWithoutAVersionIsRefusedSinceItCouldLoseUpdates(Db db) {
    People people = db.with(People::describe).mapper(People.class);
    assertThat(failure(MappingException.class, people.updateWithRetry(1L, 3, ann -> ann.age++)))
        .hasMessageContaining("@Version");
  }
}
