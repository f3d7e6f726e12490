package io.github.petrel.internal.connect;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.error.PoolExhaustedException;
import io.netty.util.AttributeKey;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.sqlclient.DatabaseException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** Opens connections and sets up their sessions. */
public final class LinkFactory {
  private static final AttributeKey<Ready> READY = AttributeKey.valueOf(LinkFactory.class, "ready");

  private final Client client;
  private final Connector connector;
  private final List<String> setup;
  private final long limitMillis;

  private record Ready(List<String> setup, long sessionId) {}

  public LinkFactory(Client client, Connector connector, List<String> setup, Duration limit) {
    this.client = client;
    this.connector = connector;
    this.setup = List.copyOf(setup);
    this.limitMillis = limit.toMillis();
  }

  Connector connector() {
    return connector;
  }

  /** A link on the event loop of the given context. */
  Future<Link> open(Context near, ConnectionPool pool) {
    return connector.open(Contexts.detached(near)).compose(opened -> link(opened, pool));
  }

  private Future<Link> link(Connector.Opened opened, ConnectionPool pool) {
    Wire wire = opened.wire();
    Future<Ready> ready = ready(wire);
    Link link =
        new Link(
            wire, pool, () -> client.interrupt(wire, ready.result().sessionId, opened.second()));
    return ready
        .map(link)
        .onFailure(
            error -> {
              link.retire();
              link.dispose(connector.borrows());
            });
  }

  private Future<Ready> ready(Wire wire) {
    Ready known = wire.channel().attr(READY).get();
    if (known != null && known.setup.equals(setup)) {
      return Future.succeededFuture(known);
    }
    Future<?> done = Future.succeededFuture();
    for (String sql : setup) {
      done = done.compose(previous -> wire.handle().query(sql).execute());
    }
    Promise<Ready> ready = Promise.promise();
    Runnable inTime = Contexts.after(wire.loop(), limitMillis, wire::drop);
    done.compose(previous -> sessionId(wire))
        .map(id -> new Ready(setup, id))
        .andThen(outcome -> inTime.run())
        .onSuccess(wire.channel().attr(READY)::set)
        .onComplete(ready);
    return ready.future();
  }

  private Future<Long> sessionId(Wire wire) {
    String sql = client.sessionIdQuery();
    return sql == null
        ? Future.succeededFuture(0L)
        : wire.handle().query(sql).execute().map(rows -> rows.iterator().next().getLong(0));
  }

  /** The error for a call that a failed {@link #open} leaves without a connection. */
  PetrelException failure(Origin origin, Throwable error) {
    String failed = "could not connect to " + connector.name() + ": ";
    if (error instanceof DatabaseException refusal) {
      Origin at = new Origin(origin.method(), origin.sql(), refusal.getSqlState());
      return client.fault(refusal) == Client.Fault.LOGIN
          ? new ConfigurationException(
              at, failed + "check user, password and database: " + client.message(refusal), error)
          : new ConnectionLostException(at, failed + client.message(refusal), error, false);
    }
    if (connector.borrows() && isBusy(error)) {
      return new PoolExhaustedException(origin, "the pool had no connection to give", error);
    }
    String reason = Objects.requireNonNullElse(error.getMessage(), error.toString());
    return new ConnectionLostException(origin, failed + reason, error, false);
  }

  /** Vert.x has no public type for either. */
  private static boolean isBusy(Throwable error) {
    return "Timeout".equals(error.getMessage())
        || error.getClass().getSimpleName().equals("ConnectionPoolTooBusyException");
  }
}
