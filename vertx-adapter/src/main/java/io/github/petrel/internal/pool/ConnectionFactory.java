package io.github.petrel.internal.pool;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.internal.vertx.Contexts;
import io.netty.util.Attribute;
import io.netty.util.AttributeKey;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.sqlclient.DatabaseException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** Opens connections and sets up their sessions. */
public final class ConnectionFactory {
  private static final AttributeKey<List<String>> SET_UP =
      AttributeKey.valueOf(ConnectionFactory.class, "setUp");

  private final ServerErrors errors;
  private final Connector connector;
  private final List<String> setup;
  private final long limitMillis;
  private final long silenceMillis;

  public ConnectionFactory(
      ServerErrors errors,
      Connector connector,
      List<String> setup,
      Duration limit,
      long silenceMillis) {
    this.silenceMillis = silenceMillis;
    this.errors = errors;
    this.connector = connector;
    this.setup = List.copyOf(setup);
    this.limitMillis = limit.toMillis();
  }

  Connector connector() {
    return connector;
  }

  /** A connection on the event loop of the given context. */
  Future<PooledConnection> open(Context near, ConnectionPool pool) {
    return connector.open(Contexts.detached(near)).compose(opened -> connection(opened, pool));
  }

  private Future<PooledConnection> connection(Connector.Opened opened, ConnectionPool pool) {
    PhysicalConnection physical = opened.physical();
    PooledConnection connection =
        new PooledConnection(
            physical, pool, () -> physical.interrupt(opened.second()), silenceMillis);
    if (silenceMillis > 0) {
      physical.connection().noteReads();
    }
    return setUp(physical)
        .map(connection)
        .onFailure(
            error -> {
              connection.retire();
              connection.dispose(connector.borrows());
            });
  }

  private Future<?> setUp(PhysicalConnection physical) {
    Attribute<List<String>> known = physical.connection().channel().attr(SET_UP);
    Future<?> done = Future.succeededFuture();
    if (setup.equals(known.get())) {
      return done;
    }
    for (String sql : setup) {
      done = done.compose(previous -> physical.setUp(sql));
    }
    Runnable inTime = Contexts.after(physical.loop(), limitMillis, physical::drop);
    return done.andThen(outcome -> inTime.run()).onSuccess(all -> known.set(setup));
  }

  /** The error for a call that a failed {@link #open} leaves without a connection. */
  PetrelException failure(Origin origin, Throwable error) {
    String failed = "could not connect to " + connector.name() + ": ";
    if (error instanceof DatabaseException refusal) {
      Origin at = new Origin(origin.method(), origin.sql(), refusal.getSqlState());
      return errors.fault(refusal) == ServerErrors.Fault.LOGIN
          ? new ConfigurationException(
              at, failed + "check user, password and database: " + errors.message(refusal), error)
          : new ConnectionLostException(at, failed + errors.message(refusal), error, false);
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
