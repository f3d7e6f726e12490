package io.github.petrel.quarkus.internal;

import io.github.petrel.UniSql;
import io.smallrye.health.api.AsyncHealthCheck;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;

/** Up while the primary answers. */
@Readiness
@Singleton
public final class ReadinessCheck implements AsyncHealthCheck {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final UniSql sql;
  private final boolean excluded;

  ReadinessCheck(UniSql sql, DataSourceConfig source) {
    this.sql = sql;
    this.excluded = source.healthExclude();
  }

  @Override
  public Uni<HealthCheckResponse> call() {
    HealthCheckResponseBuilder check = HealthCheckResponse.named("Petrel");
    if (excluded) {
      return Uni.createFrom().item(check.up().build());
    }
    // The endpoint is often public, so it tells the kind of failure only.
    return sql.selectOne(Integer.class, "SELECT 1")
        .ifNoItem()
        .after(PATIENCE)
        .fail()
        .map(answer -> check.up().build())
        .onFailure()
        .recoverWithItem(
            error -> check.down().withData("error", error.getClass().getSimpleName()).build());
  }
}
