package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.Petrel;
import io.github.petrel.UniSql;
import io.opentelemetry.api.common.AttributeKey;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.vertx.core.Vertx;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@WithTestResource(ShopDatabase.Reactive.class)
class ShopTest extends ShopContract {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @Inject Petrel petrel;
  @Inject UniSql sql;
  @Inject Pool pool;
  @Inject Vertx vertx;
  @Inject Spans spans;

  @Test
  void theMappersAreFoundAndRunOnQuarkussVertx() {
    assertThat(petrel.mappers()).contains(BookMapper.class, Catalogue.class, Journal.class);
    Vertx used =
        sql.selectList("select 1")
            .map(rows -> Vertx.currentContext().owner())
            .await()
            .atMost(PATIENCE);
    assertThat(used).isSameAs(vertx);
  }

  @Test
  void theConnectionsAreThoseOfQuarkussPool() {
    Set<Integer> sessions =
        IntStream.range(0, 4)
            .mapToObj(n -> pool.getConnection().await().atMost(PATIENCE))
            .toList()
            .stream()
            .map(
                lease ->
                    lease
                        .query("select pg_backend_pid()")
                        .execute()
                        .eventually(() -> lease.close())
                        .await()
                        .atMost(PATIENCE)
                        .iterator()
                        .next()
                        .getInteger(0))
            .collect(Collectors.toSet());

    assertThat(sql.selectOne(Integer.class, "select pg_backend_pid()").await().atMost(PATIENCE))
        .isIn(sessions);
  }

  @ParameterizedTest
  @CsvSource({"transactions/hop, 500", "blocking/plain, 501", "blocking/enclosed, 502"})
  void aStatementHasASpanInItsRequestsTrace(String path, int trace) {
    send("POST", path + "/Traced" + trace, trace, "ann").join();

    assertThat(spans.ended())
        .filteredOn(span -> span.getTraceId().equals(trace(trace)))
        .map(span -> span.getAttributes().get(AttributeKey.stringKey("db.statement")))
        .anyMatch(statement -> statement != null && statement.startsWith("INSERT INTO shop_book"));
  }
}
