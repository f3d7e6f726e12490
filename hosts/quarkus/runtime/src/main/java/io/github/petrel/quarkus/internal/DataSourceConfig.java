package io.github.petrel.quarkus.internal;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The keys of Quarkus's default data source that Petrel reads. The extensions that define them need
 * not be there, and without this Quarkus would say that they are ignored.
 */
@ConfigMapping(prefix = "quarkus.datasource")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface DataSourceConfig {
  /** Not needed, as the URL tells it. */
  Optional<String> dbKind();

  Optional<String> username();

  Optional<String> password();

  @WithDefault("false")
  boolean healthExclude();

  Reactive reactive();

  Jdbc jdbc();

  /** What both kinds of pool have. */
  interface Source {
    Optional<String> url();

    OptionalInt maxSize();

    Optional<Duration> maxLifetime();
  }

  /** The keys below {@code reactive}. */
  interface Reactive extends Source {
    Optional<Duration> idleTimeout();

    Map<String, String> additionalProperties();
  }

  /** The keys below {@code jdbc}. */
  interface Jdbc extends Source {
    Optional<Duration> acquisitionTimeout();

    Map<String, String> additionalJdbcProperties();
  }
}
