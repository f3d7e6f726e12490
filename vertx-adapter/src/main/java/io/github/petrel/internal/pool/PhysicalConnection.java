package io.github.petrel.internal.pool;

import io.github.petrel.core.internal.sql.Server;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Description;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.internal.vertx.VertxConnection;
import io.netty.channel.EventLoop;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A connection that runs commands in its database's way. Its futures have no context, and complete
 * on the socket's event loop.
 */
public abstract class PhysicalConnection {
  private final VertxConnection connection;

  protected PhysicalConnection(VertxConnection connection) {
    this.connection = connection;
  }

  /**
   * Runs a user's command, traced under the context's span.
   *
   * @param stopping whether the rest of a batch is no longer wanted
   */
  public abstract Future<Result> run(Command command, Context context, BooleanSupplier stopping);

  /** Runs a statement of Petrel's own that has no values; traced if there is a context. */
  public abstract Future<Result> ask(String sql, @Nullable Context context);

  /** Runs a statement that may change how the session reads later ones. */
  protected abstract Future<?> setUp(String sql);

  /** What the server makes of a statement, as {@code Step.Describe} defines it. */
  public abstract Future<Description> describe(String sql, Context context);

  /** A cursor on the command's rows. Nothing is sent before its first fetch. */
  public abstract ServerCursor cursor(Command command, int fetchSize, Context context);

  /** What the SQL for this server depends on. Known once the session is set up. */
  public abstract Server server();

  /**
   * Asks the server to stop what this connection is running.
   *
   * @param second opens another connection to the same server
   */
  protected abstract Future<?> interrupt(Supplier<Future<PhysicalConnection>> second);

  /** Whether the last statement left the session where a write is not committed by itself. */
  public boolean holdsWrites() {
    return false;
  }

  /** Closes it, or returns it to the user's pool that it came from. */
  public Future<Void> close() {
    return connection.handle().close();
  }

  public final VertxConnection connection() {
    return connection;
  }

  public final EventLoop loop() {
    return connection.channel().eventLoop();
  }

  public final boolean isOpen() {
    return connection.channel().isActive();
  }

  /** Closes the socket without waiting for any answer. */
  public final void drop() {
    connection.drop();
  }
}
