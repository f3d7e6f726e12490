package io.github.petrel.transaction;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.transaction.Bank.added;
import static io.github.petrel.transaction.Bank.assertWhole;
import static io.github.petrel.transaction.Bank.balance;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.Petrel;
import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.github.petrel.testkit.Engine;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

class OverloadTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  @DbTest
  void beyondTheQueueCallsFailAtOnceAndTheRestAreServed(Db bank) {
    Db db =
        Bank.with(bank, builder -> builder.maxWaitQueue(3).acquireTimeout(Duration.ofMinutes(10)));
    Petrel petrel = db.petrel();
    AccountMapper accounts = db.mapper(AccountMapper.class);
    OpenTx holder = OpenTx.begin(db);
    List<Future<Integer>> queued = IntStream.range(0, 3).mapToObj(i -> accounts.add(1, 1)).toList();

    assertThat(failure(PoolExhaustedException.class, accounts.add(1, 10)).method())
        .endsWith("Mapper.add");
    failure(PoolExhaustedException.class, petrel.transaction(tx -> accounts.add(1, 10)));
    failure(PoolExhaustedException.class, collect(accounts.stream(null)));

    await(holder.commit());
    await(Future.all(queued));
    assertThat(balance(db, 1)).isEqualTo(103);
    assertWhole(db);
  }

  @DbTest(engines = Engine.POSTGRESQL, styles = Style.UNI)
  void theDefaultQueueHoldsTenThousandCalls(Db db) {
    AccountMapper accounts = db.mapper(AccountMapper.class);
    Uni<Integer> add = db.mapper(UniAccountMapper.class).add(1, 1);
    OpenTx holder = OpenTx.begin(db);
    List<Cancellable> queued = Stream.generate(() -> CancelTest.start(add)).limit(9_999).toList();
    Future<Long> last = accounts.balanceOf(1);
    failure(PoolExhaustedException.class, accounts.balanceOf(1));

    queued.forEach(Cancellable::cancel);
    await(holder.commit());
    assertThat(await(last)).isEqualTo(100);
  }

  @DbTest(styles = Style.FUTURE)
  void aCallThatWaitedTooLongIsNeverSent(Db bank) {
    Db db = Bank.with(bank, builder -> builder.acquireTimeout(Duration.ofSeconds(1)));
    OpenTx holder = OpenTx.begin(db);
    failure(PoolExhaustedException.class, db.mapper(AccountMapper.class).insert(Account.of(3)));

    await(holder.commit());
    assertWhole(db);
    assertThat(added(db)).isEmpty();
  }
}
