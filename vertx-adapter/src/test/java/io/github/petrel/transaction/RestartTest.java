package io.github.petrel.transaction;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.support.Await.future;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.Petrel;
import io.github.petrel.TxOptions;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.testkit.EmbeddedServer;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RestartTest {
  @ParameterizedTest
  @EnumSource
  void theSamePetrelWorksAfterARestart(Engine engine) {
    try (EmbeddedServer server = EmbeddedServer.start(engine)) {
      TestDatabase database = server.createDatabase();
      database.execute(Bank.TABLE, Bank.ROWS);
      Petrel petrel = await(Bank.builder(VERTX, database).maxConnections(1).build());
      AccountMapper accounts = petrel.mapper(AccountMapper.class);
      UniAccountMapper lazy = petrel.mapper(UniAccountMapper.class);
      await(accounts.add(1, 1));
      OpenTx open = OpenTx.begin(petrel, TxOptions.defaults()).insert(3);

      server.stop();
      failure(ConnectionLostException.class, open.commit());
      assertThat(failure(ConnectionLostException.class, accounts.add(1, 1)).outcomeUnknown())
          .isFalse();
      failure(ConnectionLostException.class, future(lazy.add(1, 1)));

      server.restart();
      await(petrel.transaction(tx -> accounts.add(1, 1)));
      await(petrel.transactionUni(tx -> lazy.add(1, 1)));
      assertThat(await(collect(accounts.stream(null))))
          .extracting(row -> row.balance)
          .containsExactlyInAnyOrder(103L, 100L);
      await(petrel.close());
    }
  }
}
