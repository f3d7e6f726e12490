package io.github.petrel.internal.config;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import io.github.petrel.StatementListener;
import io.github.petrel.internal.state.PropagatedLocal;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlConnectOptions;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a builder was told. Null means not set, so that a configuration file can fill it in. */
public final class Settings {
  public @Nullable String url;
  public @Nullable String user;
  public @Nullable String password;
  public @Nullable SqlConnectOptions connectOptions;
  public @Nullable Pool pool;
  public @Nullable Integer maxConnections;
  public @Nullable Integer maxWaitQueue;
  public @Nullable Integer fetchSize;
  public @Nullable Duration acquireTimeout;
  public @Nullable Duration statementTimeout;
  public @Nullable Duration closeTimeout;
  public @Nullable Duration maxLifetime;
  public @Nullable Duration idleTimeout;
  public @Nullable ZoneId timeZone;
  public @Nullable Boolean exactValues;
  public @Nullable Boolean coalesceReads;
  public @Nullable Boolean cacheReads;
  public @Nullable Boolean transactionPooling;
  public @Nullable String tenantColumn;
  public final List<String> sharedTables = new ArrayList<>();
  public final List<String> replicas = new ArrayList<>();
  public final List<Class<?>> mappers = new ArrayList<>();
  public final List<String> scan = new ArrayList<>();
  public final List<String> scanBlocking = new ArrayList<>();

  /** The packages of a {@code mybatis-config.xml}, which may hold either kind of mapper. */
  final List<String> scanAny = new ArrayList<>();

  public final List<String> mapperLocations = new ArrayList<>();
  public final List<Consumer<MybatisConfiguration>> configuration = new ArrayList<>();
  public final List<Consumer<GlobalConfig>> globalConfig = new ArrayList<>();
  public final List<JsonObject> config = new ArrayList<>();
  public final List<ConfigFile> configFiles = new ArrayList<>();
  public final List<InnerInterceptor> plugins = new ArrayList<>();
  public final List<StatementListener> listeners = new ArrayList<>();

  public final List<PropagatedLocal> locals = new ArrayList<>();

  /** A copy that later calls on the builder do not reach. */
  public Settings copy() {
    Settings copy = new Settings();
    copy.url = url;
    copy.user = user;
    copy.password = password;
    copy.connectOptions = connectOptions;
    copy.pool = pool;
    copy.maxConnections = maxConnections;
    copy.maxWaitQueue = maxWaitQueue;
    copy.fetchSize = fetchSize;
    copy.acquireTimeout = acquireTimeout;
    copy.statementTimeout = statementTimeout;
    copy.closeTimeout = closeTimeout;
    copy.maxLifetime = maxLifetime;
    copy.idleTimeout = idleTimeout;
    copy.timeZone = timeZone;
    copy.exactValues = exactValues;
    copy.coalesceReads = coalesceReads;
    copy.cacheReads = cacheReads;
    copy.transactionPooling = transactionPooling;
    copy.tenantColumn = tenantColumn;
    copy.sharedTables.addAll(sharedTables);
    copy.replicas.addAll(replicas);
    copy.mappers.addAll(mappers);
    copy.scan.addAll(scan);
    copy.scanBlocking.addAll(scanBlocking);
    copy.scanAny.addAll(scanAny);
    copy.mapperLocations.addAll(mapperLocations);
    copy.configuration.addAll(configuration);
    copy.globalConfig.addAll(globalConfig);
    copy.config.addAll(config);
    copy.configFiles.addAll(configFiles);
    copy.plugins.addAll(plugins);
    copy.listeners.addAll(listeners);
    copy.locals.addAll(locals);
    return copy;
  }
}
