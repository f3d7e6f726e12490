package io.github.petrel.benchmarks.bank;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Observer;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BankRunTest {
  private static final int TRANSFERS = 1_500;

  @ParameterizedTest
  @CsvSource({"POSTGRESQL, 8", "POSTGRESQL, 1", "MARIADB, 8", "MARIADB, 1"})
  void booksAgreeWithWhatCallersWereTold(Engine engine, int connections) throws Exception {
    try (TestDatabase database = TestDatabase.create(engine);
        Observer observer = new Observer(Address.of(database))) {
      BankRun.Verdict verdict = new BankRun(observer, connections).run(TRANSFERS, 7);

      assertThat(verdict.faults()).isEmpty();
      assertThat(verdict.outcomes().values().stream().mapToInt(n -> n).sum()).isEqualTo(TRANSFERS);
      assertThat(verdict.outcomes().get(Outcome.ACKNOWLEDGED)).isGreaterThan(TRANSFERS / 2);
      assertThat(verdict.outcomes()).containsKeys(Outcome.THROWN, Outcome.CANCELLED);
      assertThat(verdict.kills()).isPositive();
      if (connections > 1) {
        assertThat(verdict.retries() + verdict.outcomes().getOrDefault(Outcome.DEADLOCKED, 0))
            .as("deadlocks")
            .isPositive();
      }
    }
  }

  @Test
  void auditFindsLostDoubledAndHalfDoneTransfers() throws Exception {
    try (TestDatabase database = TestDatabase.create(Engine.POSTGRESQL);
        Observer observer = new Observer(Address.of(database))) {
      Books books = new Books(observer);
      books.open();
      observer.execute(
          "INSERT INTO transfer VALUES (2, 1, 2, 5), (2, 1, 2, 5), (3, 1, 2, 5), (4, 1, 2, 5)",
          "UPDATE account SET balance = balance - 20 WHERE id = 1",
          "UPDATE account SET balance = balance + 15 WHERE id = 2");

      assertThat(
              books.audit(
                  Map.of(
                      1,
                      Outcome.ACKNOWLEDGED,
                      2,
                      Outcome.ACKNOWLEDGED,
                      3,
                      Outcome.CANCELLED,
                      4,
                      Outcome.UNKNOWN)))
          .containsExactlyInAnyOrder(
              "the total changed by -5",
              "transfer 1 was acknowledged but is stored 0 times",
              "transfer 2 was acknowledged but is stored 2 times",
              "transfer 3 was cancelled before the commit but is stored 1 times",
              "the balance of account 2 does not follow from the stored transfers");
    }
  }
}
