package io.github.petrel.production;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.until;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.transaction.AccountMapper;
import io.github.petrel.transaction.Bank;
import io.github.petrel.transaction.Relay;
import io.github.petrel.transaction.Sessions;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The pool replaces connections that are old, unused or dead. */
class UpkeepTest {
  @RegisterExtension static final Fixture FIXTURE = new Fixture(Bank::describe);

  /** Longer than a connection is lent unchecked. */
  private static final long QUIET_MILLIS = 600;

  @DbTest
  void aConnectionEndsWithItsLifetimeButNotInUse(Db bank) {
    Db db = Bank.with(bank, builder -> builder.maxLifetime(Duration.ofMillis(300)));
    AccountMapper accounts = db.mapper(AccountMapper.class);
    long first =
        await(
            db.petrel()
                .transaction(
                    tx ->
                        accounts
                            .sleep(0.4)
                            .compose(slept -> accounts.add(1, 1))
                            .compose(added -> accounts.session())));
    new Sessions(db).awaitGone(first);
    long second = await(accounts.session());
    until("a busy connection is replaced too", () -> await(accounts.session()) != second);
    assertThat(Bank.balance(db, 1)).isEqualTo(101);
  }

  @DbTest
  void anUnusedConnectionIsClosed(Db bank) {
    Db db =
        Bank.with(
            bank,
            builder ->
                builder.config(
                    JsonObject.of(
                        "spring.datasource.hikari.idle-timeout",
                        200,
                        "spring.datasource.hikari.max-lifetime",
                        0)));
    new Sessions(db).awaitGone(await(db.mapper(AccountMapper.class).session()));
    assertThat(await(db.mapper(AccountMapper.class).add(1, 1))).isOne();
  }

  @DbTest
  void socketTimeoutEndsAWaitOnASilentConnection(Db bank) {
    try (Relay relay = new Relay(bank.database())) {
      String url =
          relay.url()
              + (relay.url().contains("?") ? "&" : "?")
              + "socketTimeout="
              + bank.pick(1, 1000);
      Db db = Bank.with(bank, builder -> builder.url(url));
      AccountMapper accounts = db.mapper(AccountMapper.class);
      ConnectionLostException lost =
          failure(
              ConnectionLostException.class,
              db.petrel()
                  .transaction(
                      tx -> {
                        relay.silence();
                        return accounts.add(1, 1);
                      }));
      assertThat(lost).hasMessageContaining("socketTimeout");
      assertThat(await(accounts.balanceOf(1))).isEqualTo(100);
    }
  }

  @DbTest
  void noCallFailsAfterConnectionsHaveGoneSilentWhileIdle(Db bank) throws InterruptedException {
    try (Relay relay = new Relay(bank.database())) {
      AccountMapper accounts =
          Bank.with(
                  bank,
                  builder ->
                      builder
                          .url(relay.url())
                          .maxConnections(3)
                          .acquireTimeout(Duration.ofSeconds(2)))
              .mapper(AccountMapper.class);
      await(Future.all(accounts.sleep(0.1), accounts.sleep(0.1), accounts.sleep(0.1)));
      relay.silence();
      Thread.sleep(QUIET_MILLIS);
      await(accounts.add(1, 1));
      await(Future.all(accounts.add(1, 1), accounts.add(1, 1), accounts.add(1, 1)));
      assertThat(Bank.balance(bank, 1)).isEqualTo(104);
    }
  }

  @DbTest
  void noCallFailsAfterTheServerHasEndedAnIdleSession(Db bank) {
    Db db =
        bank.with(
            setup ->
                setup.urlOptions(
                    setup.pick(
                        "options=-c%20idle_session_timeout=700",
                        "sessionVariables=wait_timeout=1")));
    AccountMapper accounts = db.mapper(AccountMapper.class);
    new Sessions(db).awaitGone(await(accounts.session()));
    assertThat(await(accounts.add(1, 1))).isOne();
  }
}
