package io.github.petrel.internal.execute;

import io.github.petrel.StatementListener;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.internal.pool.Client;
import io.github.petrel.internal.pool.Errors;
import io.github.petrel.internal.pool.Link;
import io.vertx.sqlclient.DatabaseException;
import java.util.List;

/** What every statement of one instance needs: its client, time limit, errors and listeners. */
public final class Sender {
  private final Client client;
  private final long timeoutMillis;
  private final Listeners listeners;

  private final Failures failures;
  private final Workers workers;

  /** A sender whose statements may run this long unless they have a limit; 0 for ever. */
  public Sender(
      Client client, long timeoutMillis, List<StatementListener> listeners, Workers workers) {
    this.workers = workers;
    this.client = client;
    this.timeoutMillis = timeoutMillis;
    this.listeners = new Listeners(listeners);

    this.failures = new Failures(client.errors());
  }

  public Client client() {
    return client;
  }

  public Workers workers() {
    return workers;
  }

  public Listeners listeners() {
    return listeners;
  }

  /** What the server's error, if this is one, means. */
  public Errors.Fault fault(Throwable failure) {
    return failure.getCause() instanceof DatabaseException error
        ? client.errors().fault(error)
        : Errors.Fault.OTHER;
  }

  /** The default limit, or 0. */
  public long timeoutMillis() {
    return timeoutMillis;
  }

  long timeoutMillis(Command command) {
    return command.timeoutMillis() > 0 ? command.timeoutMillis() : timeoutMillis;
  }

  PetrelException failure(Throwable error, Command command, Link link, boolean atStake) {
    PetrelException failure = failures.of(error, command, link.wire().isOpen(), atStake);
    if (fault(failure) == Errors.Fault.LOST) {
      link.retire();
    }
    return failure;
  }
}
