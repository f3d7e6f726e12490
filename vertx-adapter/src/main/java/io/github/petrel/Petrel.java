package io.github.petrel;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.internal.config.ConfigFile;
import io.github.petrel.internal.config.Settings;
import io.github.petrel.internal.startup.Compatibility;
import io.github.petrel.internal.startup.Startup;
import io.github.petrel.internal.state.PropagatedLocal;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlConnectOptions;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.ibatis.session.SqlSessionFactory;
import org.jspecify.annotations.Nullable;

/**
 * A database with its mappers. Thread-safe: build one and share it between verticles.
 *
 * <p>No method but {@link #transactionBlocking} blocks, and every result arrives on the caller's
 * context.
 */
public interface Petrel {
  /** Begins the settings of a new instance. */
  static Builder builder(Vertx vertx) {
    return new Builder(vertx);
  }

  /**
   * The mapper. It may be kept and shared; a call joins the transaction of its context.
   *
   * @throws ConfigurationException if the builder was not given this interface
   */
  <M> M mapper(Class<M> type);

  /** The mapper interfaces that were listed, scanned or named by XML. */
  Set<Class<?>> mappers();

  /**
   * Runs the work in a transaction, or in the one that is running on this context. Succeeds once
   * the work is committed; if the work fails or throws, rolls back and fails with that.
   */
  default <T extends @Nullable Object> Future<T> transaction(Function<Tx, Future<T>> work) {
    return transaction(TxOptions.defaults(), work);
  }

  /** As {@link #transaction(Function)}, with options. */
  <T extends @Nullable Object> Future<T> transaction(
      TxOptions options, Function<Tx, Future<T>> work);

  /** As {@link #transaction(Function)}, for each subscription. Cancelling rolls back. */
  default <T extends @Nullable Object> Uni<T> transactionUni(Function<Tx, Uni<T>> work) {
    return transactionUni(TxOptions.defaults(), work);
  }

  /** As {@link #transactionUni(Function)}, with options. */
  <T extends @Nullable Object> Uni<T> transactionUni(TxOptions options, Function<Tx, Uni<T>> work);

  /**
   * Runs the work on this thread, in a transaction or in the one that is running, and returns once
   * it is committed. Blocking and reactive mappers join it. If the work throws, rolls back and
   * throws that. Needs {@code petrel-blocking}.
   *
   * @throws org.apache.ibatis.exceptions.PersistenceException on an event loop, or if the
   *     transaction cannot begin or commit
   */
  default <T extends @Nullable Object> T transactionBlocking(Function<Tx, T> work) {
    return transactionBlocking(TxOptions.defaults(), work);
  }

  /** As {@link #transactionBlocking(Function)}, with options. */
  default <T extends @Nullable Object> T transactionBlocking(
      TxOptions options, Function<Tx, T> work) {
    throw new UnsupportedOperationException(
        getClass().getName() + " does not pass transactionBlocking on");
  }

  /**
   * MyBatis's own sessions on this instance or view, for threads that may block. A session joins
   * the transaction that is running, and otherwise has one of its own.
   *
   * @throws ConfigurationException if {@code petrel-blocking} is not on the class path
   */
  default SqlSessionFactory sqlSessionFactory() {
    throw new UnsupportedOperationException(
        getClass().getName() + " does not pass sqlSessionFactory on");
  }

  /**
   * Runs a request's work at once, on a context of its own that keeps the values of the {@link
   * Builder#propagate} thread-locals. Its calls then have them after a hop through other code too,
   * such as a timer or a web client. A {@code Uni} or {@code Multi} that the work returns keeps
   * them for each subscription.
   *
   * @return what the work returns
   */
  default <T extends @Nullable Object> T withState(Supplier<T> work) {
    throw new UnsupportedOperationException(getClass().getName() + " does not pass withState on");
  }

  /** As {@link #withState(Supplier)}, for work without a result. */
  default void withState(Runnable work) {
    withState(
        () -> {
          work.run();
          return true;
        });
  }

  /**
   * A cheap view whose mappers and transactions read and write this tenant's rows only.
   *
   * @throws ConfigurationException if {@link Builder#tenancy} is not set or the id is null
   */
  Petrel tenant(Object tenantId);

  /**
   * A cheap view that reads from a replica, which may lag, or from the primary if none answers. Its
   * writes fail. Inside a transaction its mappers join that transaction.
   */
  Petrel replica();

  /**
   * Refuses new calls, lets running work finish within {@link Builder#closeTimeout}, then closes
   * the connections. Closing a view closes the instance that it came from.
   */
  Future<Void> close();

  /** The settings of a {@link Petrel}. Not thread-safe. Mistakes are reported by {@link #build}. */
  final class Builder {
    private final Vertx vertx;
    private final Settings settings = new Settings();

    private Builder(Vertx vertx) {
      this.vertx = Objects.requireNonNull(vertx, "vertx");
    }

    /**
     * A Vert.x URI or a {@code jdbc:postgresql:}, {@code jdbc:mysql:} or {@code jdbc:mariadb:} URL.
     * Of several hosts the writable one is used.
     */
    public Builder url(String url) {
      settings.url = url;
      return this;
    }

    /** The user, in place of the URL's. */
    public Builder user(String user) {
      settings.user = user;
      return this;
    }

    /** The password, in place of the URL's. */
    public Builder password(String password) {
      settings.password = password;
      return this;
    }

    /** PostgreSQL or MySQL options in place of a URL. They are copied. */
    public Builder connectOptions(SqlConnectOptions options) {
      settings.connectOptions = options;
      return this;
    }

    /** A pool of the caller's in place of a URL. Petrel does not close it. */
    public Builder pool(Pool pool) {
      settings.pool = pool;
      return this;
    }

    /** Adds a server for read-only transactions and {@link Petrel#replica()}. */
    public Builder replica(String url) {
      settings.replicas.add(url);
      return this;
    }

    /** The most connections for queries, to each server. Default 10. */
    public Builder maxConnections(int max) {
      settings.maxConnections = max;
      return this;
    }

    /** The most calls that wait for a connection; more fail at once. Default 10,000. */
    public Builder maxWaitQueue(int max) {
      settings.maxWaitQueue = max;
      return this;
    }

    /** How long a call waits for a connection. Default 30 seconds. */
    public Builder acquireTimeout(Duration timeout) {
      settings.acquireTimeout = timeout;
      return this;
    }

    /**
     * How long a connection is used; each ends up to a quarter sooner, so that they do not end
     * together. Default 30 minutes; zero for no limit.
     */
    public Builder maxLifetime(Duration lifetime) {
      settings.maxLifetime = lifetime;
      return this;
    }

    /** How long an unused connection stays open. Default 10 minutes; zero for no limit. */
    public Builder idleTimeout(Duration timeout) {
      settings.idleTimeout = timeout;
      return this;
    }

    /** How long a statement may run unless it has a time-out of its own. Default: no limit. */
    public Builder statementTimeout(Duration timeout) {
      settings.statementTimeout = timeout;
      return this;
    }

    /** How long {@link Petrel#close()} waits for running work. Default 10 seconds. */
    public Builder closeTimeout(Duration timeout) {
      settings.closeTimeout = timeout;
      return this;
    }

    /** The rows that a stream fetches at a time unless its statement says. Default 256. */
    public Builder fetchSize(int rows) {
      settings.fetchSize = rows;
      return this;
    }

    /** The zone of date-time columns that have none. Default: the URL's, else the JVM's. */
    public Builder timeZone(ZoneId zone) {
      settings.timeZone = zone;
      return this;
    }

    /**
     * Fails a call whose value its column or Java type cannot hold exactly. Default off: values are
     * converted and rounded as by the JDBC driver.
     */
    public Builder exactValues(boolean on) {
      settings.exactValues = on;
      return this;
    }

    /** Merges the {@code selectById} calls of one event-loop turn into one query. Default off. */
    public Builder coalesceReads(boolean on) {
      settings.coalesceReads = on;
      return this;
    }

    /** Keeps no statement on a connection, as PgBouncer's transaction mode needs. Default off. */
    public Builder transactionPooling(boolean on) {
      settings.transactionPooling = on;
      return this;
    }

    /**
     * Has reactive reads use the second-level cache too. Needs {@code petrel-blocking}. Default
     * off.
     */
    public Builder cacheReads(boolean on) {
      settings.cacheReads = on;
      return this;
    }

    /** Adds mapper interfaces, blocking or reactive, each with the XML file beside it. */
    public Builder mappers(Class<?>... types) {
      Collections.addAll(settings.mappers, types);
      return this;
    }

    /** Adds the blocking mappers in these packages and below. Needs {@code petrel-blocking}. */
    public Builder scanBlocking(String... packages) {
      Collections.addAll(settings.scanBlocking, packages);
      return this;
    }

    /** Adds the reactive mappers in these packages and below, from folders and jars. */
    public Builder scan(String... packages) {
      Collections.addAll(settings.scan, packages);
      return this;
    }

    /** Adds mapper XML by patterns such as {@code classpath*:mapper/*.xml} or {@code file:}. */
    public Builder mapperLocations(String... patterns) {
      Collections.addAll(settings.mapperLocations, patterns);
      return this;
    }

    /** Changes MyBatis's settings before mappers are read. Runs on a worker thread. */
    public Builder configuration(Consumer<MybatisConfiguration> change) {
      settings.configuration.add(change);
      return this;
    }

    /** Changes MyBatis-Plus's settings before mappers are read. Runs on a worker thread. */
    public Builder globalConfig(Consumer<GlobalConfig> change) {
      settings.globalConfig.add(change);
      return this;
    }

    /**
     * Takes the {@code mybatis-plus}, data-source and {@code petrel} settings of an application's
     * configuration. What the builder's other methods set wins over it.
     */
    public Builder config(JsonObject config) {
      settings.config.add(config.copy());
      return this;
    }

    /**
     * As {@link #config}, from a YAML or properties file that {@link #build} reads as Spring Boot
     * does, with its profiles, imports and placeholders. Values stay the text that was written.
     *
     * @param location such as {@code classpath:application.yml} or {@code file:conf/db.properties}
     * @param profiles the active profiles, in place of {@code spring.profiles.active}
     */
    public Builder configFile(String location, String... profiles) {
      settings.configFiles.add(ConfigFile.of(location, profiles, settings.config.size()));
      return this;
    }

    /** Adds a plugin; they run in order, on the caller's context, and must not block. */
    public Builder plugin(InnerInterceptor plugin) {
      settings.plugins.add(plugin);
      return this;
    }

    /**
     * Turns tenancy on: every table but the shared ones has this column, and a call that reaches
     * one must come from {@link Petrel#tenant}.
     */
    public Builder tenancy(String column, String... sharedTables) {
      settings.tenantColumn = column;
      Collections.addAll(settings.sharedTables, sharedTables);
      return this;
    }

    /**
     * Names thread-locals that hold request state, such as the tenant and the user. A call, stream
     * or transaction takes their values from its caller. They are set whenever Petrel runs
     * handlers, plugins, a transaction's work or the result's callbacks, and put back afterwards.
     */
    public Builder propagate(ThreadLocal<?>... locals) {
      for (ThreadLocal<?> local : locals) {
        settings.locals.add(PropagatedLocal.of(local));
      }
      return this;
    }

    /**
     * As {@link #propagate(ThreadLocal...)}, for a holder that hides its thread-local.
     *
     * @param set gets null to clear the value
     */
    public <T extends @Nullable Object> Builder propagate(Supplier<T> get, Consumer<T> set) {
      settings.locals.add(PropagatedLocal.of(get, get, Objects.requireNonNull(set, "set")));
      return this;
    }

    /** Adds a listener for statements. */
    public Builder listener(StatementListener listener) {
      settings.listeners.add(listener);
      return this;
    }

    /**
     * Reads and checks the mappers on a worker thread, and connects once. Fails with a {@link
     * PetrelException} that names the setting or method at fault.
     */
    public Future<Petrel> build() {
      return Compatibility.explaining(() -> Startup.start(vertx, settings.copy()));
    }
  }
}
