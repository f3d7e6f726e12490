package io.github.petrel.internal.execute;

import io.github.petrel.StatementListener;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.internal.pool.DatabaseClient;
import io.github.petrel.internal.pool.PooledConnection;
import io.github.petrel.internal.pool.ServerErrors;
import io.vertx.sqlclient.DatabaseException;
import java.util.List;

/** What every statement of one instance needs: its client, time limit, errors and listeners. */
public final class Sender {
  private final DatabaseClient client;
  private final long timeoutMillis;
  private final Listeners listeners;

  private final ClientFailures failures;
  private final Workers workers;

  /** A sender whose statements may run this long unless they have a limit; 0 for ever. */
  public Sender(
      DatabaseClient client,
      long timeoutMillis,
      List<StatementListener> listeners,
      Workers workers) {
    this.workers = workers;
    this.client = client;
    this.timeoutMillis = timeoutMillis;
    this.listeners = new Listeners(listeners);

    this.failures = new ClientFailures(client.errors());
  }

  public DatabaseClient client() {
    return client;
  }

  public Workers workers() {
    return workers;
  }

  public Listeners listeners() {
    return listeners;
  }

  /** What the server's error, if this is one, means. */
  public ServerErrors.Fault fault(Throwable failure) {
    return failure.getCause() instanceof DatabaseException error
        ? client.errors().fault(error)
        : ServerErrors.Fault.OTHER;
  }

  /** The default limit, or 0. */
  public long timeoutMillis() {
    return timeoutMillis;
  }

  long timeoutMillis(Command command) {
    return command.timeoutMillis() > 0 ? command.timeoutMillis() : timeoutMillis;
  }

  PetrelException failure(
      Throwable error, Command command, PooledConnection connection, boolean atStake) {
    PetrelException failure = failures.of(error, command, connection.physical().isOpen(), atStake);
    if (fault(failure) == ServerErrors.Fault.LOST) {
      connection.retire();
    }
    return failure;
  }
}
