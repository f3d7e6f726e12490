package io.github.petrel.transaction;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.transaction.Bank.BOOM;
import static io.github.petrel.transaction.Bank.added;
import static io.github.petrel.transaction.Bank.assertWhole;
import static io.github.petrel.transaction.Bank.balance;
import static io.github.petrel.transaction.Bank.boom;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.Tx;
import io.github.petrel.TxOptions;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.github.petrel.testkit.Engine;
import io.github.petrel.transaction.Relay.Trap;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.streams.ReadStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Disconnects, server-side kills and cancellation at each stage of a call. */
class FaultTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  private static final String MARK = "marked";

  /** The messages of {@link #work}; a prepared statement is known by its value. */
  private enum Stage {
    BEGIN("begin|start transaction"),
    SAVEPOINT("savepoint"),
    STATEMENT(MARK),
    RELEASE("release"),
    COMMIT("commit");

    final String message;

    Stage(String message) {
      this.message = message;
    }
  }

  private final AtomicInteger attempts = new AtomicInteger();
  private Relay relay;
  private Db db;
  private AccountMapper accounts;

  @AfterEach
  void closeRelay() {
    relay.close();
  }

  @DbTest
  void aDisconnectBeforeOrAfterEachMessageLosesNothing(Db bank) {
    connect(bank);
    for (Stage stage : Stage.values()) {
      for (boolean delivered : List.of(false, true)) {
        Trap trap = hold(stage.message, delivered);
        Future<Integer> outcome = transfer();
        trap.cut();
        assertLost(stage, outcome);
        assertStored(stage, stage == Stage.COMMIT && delivered);
      }
    }
  }

  @DbTest
  void aKillAtEachMessageLosesNothing(Db bank) {
    connect(bank);
    for (Stage stage : Stage.values()) {
      long session = await(accounts.session());
      Trap trap = hold(stage.message, false);
      Future<Integer> outcome = transfer();
      trap.await();
      new Sessions(db).kill(session);
      assertLost(stage, outcome);
      assertStored(stage, false);
    }
  }

  @DbTest(styles = Style.UNI)
  void cancellingAtEachMessageRollsBackUnlessCommitWasSent(Db bank) {
    connect(bank);
    UniAccountMapper lazy = db.mapper(UniAccountMapper.class);
    Uni<Integer> transfer =
        db.petrel()
            .transactionUni(
                tx ->
                    lazy.insert(Account.of(3))
                        .chain(() -> tx.savepointUni(inner -> lazy.insert(Account.of(4, MARK)))));
    for (Stage stage : Stage.values()) {
      for (boolean delivered : List.of(false, true)) {
        Trap trap = hold(stage.message, delivered);
        Cancellable running = CancelTest.start(transfer);
        trap.await();
        running.cancel();
        trap.release();
        await(accounts.session());
        assertStored(stage, stage == Stage.COMMIT);
      }
    }
  }

  @DbTest
  void aDisconnectDuringRollbackKeepsTheWorksFailure(Db bank) {
    connect(bank);
    Trap trap = relay.holdRequest("rollback");
    Future<Void> outcome = db.petrel().transaction(tx -> work(tx).compose(n -> boom()));
    trap.cut();

    assertThat(failure(Throwable.class, outcome)).isSameAs(BOOM);
    assertStored("ROLLBACK", false);
  }

  @DbTest
  void outsideATransactionOnlyAWritesOutcomeIsUnknown(Db bank) {
    connect(bank);
    Trap read = relay.holdReply(MARK);
    Future<?> rows = accounts.selectList(Wrappers.<Account>query().eq("owner", MARK));
    read.cut();
    assertThat(failure(ConnectionLostException.class, rows).outcomeUnknown()).isFalse();

    Trap write = relay.holdReply(MARK);
    Future<Integer> inserted = accounts.insert(Account.of(3, MARK));
    write.cut();
    assertThat(failure(ConnectionLostException.class, inserted).outcomeUnknown()).isTrue();
    assertThat(added(db)).containsExactly(3);
    assertWhole(db);
  }

  @DbTest
  void aKilledTransactionFailsAndItsWaitersGetANewConnection(Db bank) {
    connect(bank);
    OpenTx idle = OpenTx.begin(db).insert(3);
    Future<Integer> waiting = accounts.add(1, 5);
    new Sessions(db).kill(await(idle.accounts().session()));

    failure(ConnectionLostException.class, idle.accounts().insert(Account.of(4)));
    assertThat(failure(ConnectionLostException.class, idle.commit()).outcomeUnknown()).isFalse();
    await(waiting);

    try (Rival rival = new Rival(db)) {
      Future<Integer> blocked =
          db.petrel().transaction(tx -> work(tx).compose(n -> accounts.add(2, 5)));
      String session = new Sessions(db).awaitRunning(Rival.WAITING);
      waiting = accounts.add(1, 5);
      new Sessions(db).kill(session);

      assertThat(failure(ConnectionLostException.class, blocked).outcomeUnknown()).isFalse();
      await(waiting);
    }
    assertThat(balance(db, 1)).isEqualTo(110);
    assertStored("kill", false);
  }

  @DbTest
  void whileTheServerIsAwayCallsFailAndThenWorkAgain(Db bank) {
    connect(bank);
    OpenTx holder = OpenTx.begin(db).insert(3);
    Future<Integer> waiting = transfer();
    relay.down();

    failure(ConnectionLostException.class, holder.accounts().add(1, 1));
    holder.rollBack();
    Stream.of(waiting, accounts.insert(Account.of(4)), collect(accounts.stream(null)))
        .forEach(
            call ->
                assertThat(failure(ConnectionLostException.class, call).outcomeUnknown())
                    .isFalse());
    relay.up();
    assertStored("outage", false);
  }

  @DbTest(engines = Engine.POSTGRESQL, styles = Style.FUTURE)
  void closeEndsWhatTheServerNeverAnswers(Db bank) {
    connect(Bank.with(bank, builder -> builder.closeTimeout(Duration.ZERO)));
    Trap silence = relay.holdReply("commit");
    Future<Integer> outcome = transfer();
    silence.await();

    await(db.petrel().close());
    assertLost(Stage.COMMIT, outcome);
  }

  @DbTest
  void closeEndsAPausedStreamThatIsFetching(Db bank) {
    connect(Bank.with(bank, builder -> builder.closeTimeout(Duration.ZERO)));
    ReadStream<Account> rows = accounts.stream(Wrappers.<Account>query().ne("owner", MARK), 1);
    Trap fetch = relay.holdReply(MARK);
    Future<List<Account>> all = collect(rows.pause());
    fetch.await();

    Future<Void> closed = db.petrel().close();
    await(VERTX.timer(20));
    fetch.release();
    await(closed);
    failure(PetrelException.class, all);
  }

  @DbTest(engines = Engine.POSTGRESQL, styles = Style.FUTURE)
  void aTimeoutEndsACallThatTheServerNeverAnswers(Db bank) {
    connect(bank);
    Trap silence = relay.holdReply(Stage.RELEASE.message);
    Future<Integer> outcome =
        db.petrel().transaction(TxOptions.defaults().timeout(Duration.ofSeconds(1)), this::work);
    silence.await();

    failure(StatementTimeoutException.class, outcome);
    assertStored("silence", false);
  }

  @DbTest
  void aCursorThatIsCutKilledOrCancelledMidFetchIsReleased(Db bank) {
    connect(bank);
    db.execute(
        "insert into account select id + 10, owner, 0 from account",
        "insert into account select id + 20, owner, 0 from account");
    for (String fault : List.of("cut", "kill", "cancel")) {
      long session = await(accounts.session());
      Promise<Trap> fetching = Promise.promise();
      Promise<Void> end = Promise.promise();
      ReadStream<Account> rows =
          accounts.stream(null, 1).exceptionHandler(end::fail).endHandler(end::complete);
      rows.handler(
          row -> {
            if (!fetching.future().isComplete()) {
              fetching.complete(relay.holdRequest(""));
            }
          });
      Trap trap = await(fetching.future());
      trap.await();
      switch (fault) {
        case "cut" -> trap.cut();
        case "kill" -> new Sessions(db).kill(session);
        default -> rows.handler(null);
      }
      trap.release();
      if (!fault.equals("cancel")) {
        assertThat(failure(ConnectionLostException.class, end.future()).outcomeUnknown()).isFalse();
      }
      assertWhole(db);
    }
  }

  private void connect(Db bank) {
    relay = new Relay(bank.database());
    db = Bank.with(bank, builder -> builder.url(relay.url()));
    accounts = db.mapper(AccountMapper.class);
  }

  private Trap hold(String message, boolean delivered) {
    return delivered ? relay.holdReply(message) : relay.holdRequest(message);
  }

  private Future<Integer> transfer() {
    attempts.set(0);
    return db.petrel().transaction(TxOptions.defaults().retries(3), this::work);
  }

  private Future<Integer> work(Tx tx) {
    attempts.incrementAndGet();
    return accounts
        .insert(Account.of(3))
        .compose(n -> tx.savepoint(inner -> accounts.insert(Account.of(4, MARK))));
  }

  private void assertLost(Stage stage, Future<?> outcome) {
    assertThat(failure(ConnectionLostException.class, outcome).outcomeUnknown())
        .as("outcome unknown at %s", stage)
        .isEqualTo(stage == Stage.COMMIT);
    assertThat(attempts).as("attempts at %s", stage).hasValueLessThanOrEqualTo(1);
  }

  private void assertStored(Object stage, boolean stored) {
    assertWhole(db);
    assertThat(added(db)).as("rows after %s", stage).isEqualTo(stored ? List.of(3, 4) : List.of());
    db.execute("delete from account where id > 2");
  }
}
