package io.github.petrel.internal.pool;

import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.sqlclient.DatabaseException;
import io.vertx.sqlclient.SqlConnectOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Connects to the first of a URL's hosts that will do, starting from the last one that did. */
public final class HostConnector implements Connector {
  /** How long a host may take where there is another server to turn to. */
  private static final long TURN_MILLIS = 5_000;

  private final DatabaseClient client;
  private final List<SqlConnectOptions> hosts;
  private final Dialler dialler;
  private final boolean findsPrimary;
  private final long limitMillis;
  private volatile int preferred;

  /** Call it on a detached context, with copies of the options. */
  public HostConnector(
      Vertx vertx,
      DatabaseClient client,
      UrlSettings.Timeouts timeouts,
      List<SqlConnectOptions> hosts,
      boolean primary,
      Duration limit) {
    this.client = client;
    this.hosts = hosts;
    this.dialler = client.dialler(vertx);
    this.findsPrimary = primary && hosts.size() > 1;
    long own =
        primary && !findsPrimary
            ? limit.toMillis()
            : Math.min(TURN_MILLIS, limit.toMillis() / 2 + 1);
    long asked = timeouts.connect();
    this.limitMillis = asked > 0 ? Math.min(asked, own) : own;
  }

  @Override
  public Future<Opened> open(Context detached) {
    return open(detached, preferred, hosts.size());
  }

  private Future<Opened> open(Context detached, int index, int left) {
    Future<Opened> opened = open(detached, hosts.get(index)).onSuccess(ok -> preferred = index);
    return left == 1
        ? opened
        : opened.recover(
            first ->
                open(detached, (index + 1) % hosts.size(), left - 1)
                    .recover(later -> Future.failedFuture(tellsMore(first, later))));
  }

  private Future<Opened> open(Context detached, SqlConnectOptions host) {
    Supplier<Future<PhysicalConnection>> dial = () -> dialler.dial(detached, host, limitMillis);
    Future<PhysicalConnection> physical = dial.get();
    Promise<PhysicalConnection> checked = Contexts.promise(detached);
    physical.compose(this::suitable).onComplete(checked);
    return checked
        .future()
        .timeout(limitMillis, TimeUnit.MILLISECONDS)
        .onFailure(error -> physical.onSuccess(PhysicalConnection::drop))
        .map(ready -> new Opened(ready, dial));
  }

  private Future<PhysicalConnection> suitable(PhysicalConnection physical) {
    if (physical.connection().pipeliningLimit() > 1) {
      physical.connection().mergeFlushes();
    }
    if (!findsPrimary) {
      return Future.succeededFuture(physical);
    }
    return physical
        .ask(client.writableQuery(), null)
        .compose(
            answer ->
                answer.count() > 0
                    ? Future.succeededFuture(physical)
                    : physical
                        .close()
                        .transform(closed -> Future.failedFuture("no host is a writable primary")));
  }

  /** A host that answered has more to say than one that is down. */
  private static Throwable tellsMore(Throwable first, Throwable later) {
    return later instanceof DatabaseException || first instanceof IOException ? later : first;
  }

  @Override
  public boolean borrows() {
    return false;
  }

  @Override
  public String name() {
    return hosts.stream()
        .map(host -> host.getHost() + ":" + host.getPort())
        .collect(Collectors.joining(","));
  }

  @Override
  public Future<Void> close() {
    return dialler.close();
  }
}
