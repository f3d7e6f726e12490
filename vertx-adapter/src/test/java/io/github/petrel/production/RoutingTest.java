package io.github.petrel.production;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.transaction.Bank.added;
import static io.github.petrel.transaction.Bank.assertWhole;
import static io.github.petrel.transaction.Bank.balance;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.Petrel;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.github.petrel.transaction.Account;
import io.github.petrel.transaction.AccountMapper;
import io.github.petrel.transaction.Bank;
import io.github.petrel.transaction.OpenTx;
import io.github.petrel.transaction.Relay;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What needs no second server: a relay stands in for the other host. */
class RoutingTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  @DbTest
  void withoutAReplicaTheViewReadsFromThePrimaryAndRefusesWrites(Db db) {
    Petrel view = db.petrel().replica();
    AccountMapper accounts = view.mapper(AccountMapper.class);
    assertThat(await(accounts.balanceOf(1))).isEqualTo(100);

    failure(PetrelException.class, accounts.add(1, 1));
    failure(PetrelException.class, accounts.insert(List.of(Account.of(3), Account.of(4))));
    failure(
        PetrelException.class, view.transaction(tx -> tx.mapper(AccountMapper.class).add(1, 1)));
    assertThat(balance(db, 1)).isEqualTo(100);
    assertThat(added(db)).isEmpty();
  }

  @DbTest(styles = Style.FUTURE)
  void aReplicaHasItsOwnConnections(Db bank) {
    Db db = Bank.with(bank, builder -> builder.replica(bank.database().url()));
    OpenTx holder = OpenTx.begin(db).insert(3);

    assertThat(await(db.petrel().replica().mapper(AccountMapper.class).selectCount(null)))
        .isEqualTo(2);
    holder.rollBack();
  }

  @DbTest(styles = Style.FUTURE)
  void aHostThatIsDownIsPassedOver(Db bank) {
    try (Relay first = new Relay(bank.database());
        Relay second = new Relay(bank.database())) {
      String url = first.url().replace(first.address(), first.address() + "," + second.address());
      first.down();
      Db db = Bank.with(bank, builder -> builder.url(url));
      OpenTx open = OpenTx.begin(db);

      first.up();
      second.down();
      failure(ConnectionLostException.class, open.accounts().add(1, 1));
      open.rollBack();
      assertWhole(db);
    }
  }
}
