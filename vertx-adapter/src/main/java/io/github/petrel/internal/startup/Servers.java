package io.github.petrel.internal.startup;

import io.github.petrel.Petrel;
import io.github.petrel.core.internal.call.MapperModel;
import io.github.petrel.core.internal.sql.Server;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.internal.config.ImpliedLog;
import io.github.petrel.internal.config.Settings;
import io.github.petrel.internal.execute.Sender;
import io.github.petrel.internal.execute.Workers;
import io.github.petrel.internal.pool.BorrowingConnector;
import io.github.petrel.internal.pool.ConnectionFactory;
import io.github.petrel.internal.pool.ConnectionPool;
import io.github.petrel.internal.pool.Connector;
import io.github.petrel.internal.pool.DatabaseClient;
import io.github.petrel.internal.pool.HostConnector;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.pool.PoolLimits;
import io.github.petrel.internal.pool.PooledConnection;
import io.github.petrel.internal.pool.Replicas;
import io.github.petrel.internal.pool.UrlSettings;
import io.github.petrel.internal.proxy.BlockingSupport;
import io.github.petrel.internal.proxy.SharedEngine;
import io.github.petrel.internal.transaction.Transactions;
import io.github.petrel.internal.transaction.WorkCounter;
import io.github.petrel.internal.vertx.Completable;
import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.sqlclient.SqlConnectOptions;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An instance's pools, from opening to closing. */
final class Servers {
  private final Settings settings;
  private final CheckedSettings tuning;
  private final Context home;
  private final DatabaseClient client;
  private final ZoneId zone;
  private final WorkCounter counter = new WorkCounter();
  private final AtomicBoolean closing = new AtomicBoolean();
  private final Promise<Void> closed = Promise.promise();
  private final ConnectionPool primary;
  private final List<ConnectionPool> replicas = new ArrayList<>();

  /** Call it on a worker of a detached context, so that the pools belong to no verticle. */
  Servers(Settings settings, CheckedSettings tuning, ConfiguredServers targets, Context home) {
    this.settings = settings;
    this.tuning = tuning;
    this.home = home;
    this.client = targets.primary().client();
    this.zone = targets.zone();
    this.primary = pool("petrel", targets.primary(), true);
    for (UrlSettings replica : targets.replicas()) {
      replicas.add(pool("petrel-replica-" + (replicas.size() + 1), replica, false));
    }
  }

  /**
   * What the primary has said of itself.
   *
   * @param zone the name of its time zone, if it was asked
   */
  record Found(Server server, @Nullable String zone) {}

  /** Connects to the primary once. */
  Future<Found> check(@Nullable String zoneQuery) {
    String setting =
        settings.pool != null ? "pool" : settings.url != null ? "url" : "connectOptions";
    Promise<PooledConnection> connection = Contexts.promise(home);
    primary.acquire(
        new PendingCall(home, new Caller(Petrel.class, setting)),
        null,
        Completable.into(connection));
    return connection
        .future()
        .compose(
            held ->
                (zoneQuery == null
                        ? Future.<String>succeededFuture()
                        : held.physical()
                            .ask(zoneQuery, null)
                            .map(answer -> String.valueOf(answer.rows().get(0)[0])))
                    .map(zone -> new Found(held.physical().server(), zone))
                    .andThen(outcome -> held.release()));
  }

  SharedEngine engine(Map<Class<?>, MapperModel> models, @Nullable BlockingSupport blocking) {
    Sender sender =
        new Sender(
            client,
            tuning.statementMillis(),
            ImpliedLog.addTo(settings.listeners, models.keySet()),
            new Workers(tuning.limits().waiting()));
    Transactions transactions =
        new Transactions(
            sender,
            primary,
            replicas.isEmpty() ? null : new Replicas(primary, replicas),
            counter,
            tuning.limits().connections(),
            Boolean.TRUE.equals(settings.coalesceReads));
    boolean tenancy = settings.tenantColumn != null;
    return new SharedEngine(
        home.owner(),
        models,
        sender,
        transactions,
        tuning.fetchSize(),
        tenancy,
        List.copyOf(settings.locals),
        blocking,
        new ConcurrentHashMap<>(),
        this::close);
  }

  Future<Void> close() {
    if (closing.compareAndSet(false, true)) {
      Promise<Void> due = Promise.promise();
      Runnable inTime =
          Contexts.after(Contexts.loop(home), tuning.closeTimeout().toMillis(), due::tryComplete);
      counter.close().onComplete(idle -> due.tryComplete());
      due.future()
          .andThen(now -> inTime.run())
          .compose(
              now ->
                  Future.join(
                      Stream.concat(Stream.of(primary), replicas.stream())
                          .map(ConnectionPool::close)
                          .toList()))
          .onComplete(end -> closed.complete());
    }
    return closed.future();
  }

  private ConnectionPool pool(String name, UrlSettings target, boolean isPrimary) {
    Duration patience = tuning.limits().patience();
    DatabaseClient own =
        Boolean.TRUE.equals(settings.exactValues) ? target.client().exact() : target.client();
    Connector connector =
        isPrimary && settings.pool != null
            ? new BorrowingConnector(settings.pool, own)
            : new HostConnector(
                home.owner(),
                own,
                target.timeouts(),
                target.hosts().stream().map(this::host).toList(),
                isPrimary,
                patience);
    List<String> setup = new ArrayList<>(target.sessionSetup());
    setup.addAll(own.sessionSetup(zone));
    PoolLimits limits =
        isPrimary || settings.maxConnections != null
            ? tuning.limits()
            : tuning.limits().withConnections(CheckedSettings.CONNECTIONS);
    return new ConnectionPool(
        home.owner(),
        name,
        new ConnectionFactory(
            own.errors(), connector, setup, patience, target.timeouts().silence()),
        limits);
  }

  private SqlConnectOptions host(SqlConnectOptions given) {
    SqlConnectOptions host =
        client.copy(home.owner(), given, Boolean.TRUE.equals(settings.transactionPooling));
    if (settings.user != null) {
      host.setUser(settings.user);
    }
    if (settings.password != null) {
      host.setPassword(settings.password);
    }
    return host;
  }
}
