package io.github.petrel.internal.transaction;

import io.github.petrel.TxOptions;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.internal.execute.CallSession;
import io.github.petrel.internal.execute.Exchange;
import io.github.petrel.internal.execute.Sender;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.pool.PhysicalConnection;
import io.github.petrel.internal.pool.ServerErrors;
import io.github.petrel.internal.vertx.Completable;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.sqlclient.DatabaseException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.ibatis.logging.Log;
import org.apache.ibatis.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * A transaction or one of its savepoints. Whole calls take turns, so that they keep their order. An
 * open savepoint is such a call, and so rolling it back undoes no other work.
 */
public final class TransactionScope implements CallSession.Unit {
  private static final Log LOG = LogFactory.getLog(TransactionScope.class);

  private final Transaction transaction;
  private final @Nullable TransactionScope parent;
  private final PendingCall opener;
  private final int depth;
  private final TurnQueue turns = new TurnQueue();
  private final Promise<Void> drained = Promise.promise();
  private final Consumer<Throwable> abort = this::abort;

  // Guarded by this.
  private final Set<Consumer<Throwable>> watchers = new LinkedHashSet<>();
  private final List<Runnable> undo = new ArrayList<>();
  private int calls;
  private boolean ending;

  /** Once set, nothing more is sent. */
  private volatile @Nullable Throwable aborted;

  /** The first error that means this scope cannot be kept. */
  private volatile @Nullable Throwable doom;

  private volatile @Nullable Exchange<?> running;

  TransactionScope(Transaction transaction, @Nullable TransactionScope parent, PendingCall opener) {
    this.transaction = transaction;
    this.parent = parent;
    this.opener = opener;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  @Override
  public synchronized @Nullable Throwable admit(PendingCall call) {
    if (!isOpen()) {
      return TransactionErrors.ended(call.origin(), aborted);
    }
    calls++;
    return null;
  }

  @Override
  public void leave() {
    synchronized (this) {
      if (--calls > 0 || !ending) {
        return;
      }
    }
    drained.tryComplete();
  }

  @Override
  public void inTurn(PendingCall call, Runnable task) {
    turns.take(call.context(), task);
  }

  @Override
  public void endTurn() {
    turns.release();
  }

  @Override
  public boolean keepForCommit(Runnable action) {
    state().keepForCommit(action);
    return true;
  }

  /** What all scopes of its transaction share. */
  public TransactionState state() {
    return transaction.state();
  }

  @Override
  public Sender sender() {
    return transaction.sender();
  }

  @Override
  public void execute(Command command, PendingCall call, Completable<Result> done) {
    Completable<Result> heard = sender().listeners().around(command, call, done);
    send(command, call, physical -> transaction.run(command, call.context())).onComplete(heard);
  }

  @Override
  public <T> Future<T> send(
      Command command, PendingCall call, Function<PhysicalConnection, Future<T>> request) {
    return transaction.isBegun() || refusal(call, command) != null
        ? exchange(command, call, request)
        : transaction.begin(call, command, () -> exchange(command, call, request));
  }

  private <T> Future<T> exchange(
      Command command, PendingCall call, Function<PhysicalConnection, Future<T>> request) {
    Throwable refusal = refusal(call, command);
    if (refusal != null) {
      return Future.failedFuture(refusal);
    }

    Promise<T> answer = Promise.promise();
    var exchange =
        new Exchange<>(
            sender(), transaction.connection(), command, false, Completable.into(answer));
    Future<T> assessed = answer.future().andThen(outcome -> assess(outcome.cause(), exchange));
    running = exchange;
    exchange.start(call, request);
    Throwable meanwhile = aborted;
    if (meanwhile != null) {
      exchange.cancel(TransactionErrors.ended(call.origin(command), meanwhile));
    }
    return assessed;
  }

  @Override
  public Future<TransactionScope> begin(PendingCall call) {
    Throwable refusal = refusal(call, null);
    if (refusal != null) {
      return Future.failedFuture(refusal);
    }
    TransactionScope child = new TransactionScope(transaction, this, call);
    return transaction
        .control("SAVEPOINT " + child.name(), call)
        .map(
            saved -> {
              watch(child.abort);
              return child;
            });
  }

  @Override
  public boolean inTransaction() {
    return true;
  }

  @Override
  public synchronized void onRollback(Runnable action) {
    undo.add(action);
  }

  /** Calls that have begun are waited for; after a failure they are cut short. */
  @Override
  public Future<Void> end(@Nullable Throwable failure) {
    synchronized (this) {
      ending = true;
      calls++;
    }
    if (failure != null) {
      abort(failure);
    }
    leave();
    Promise<Void> ended = Promise.promise();
    drained.future().onComplete(idle -> settle(failure).onComplete(ended));
    return ended.future();
  }

  /** Has the watcher told, once, when nothing more may be sent; at once if that is so now. */
  public void watch(Consumer<Throwable> watcher) {
    Throwable reason;
    synchronized (this) {
      reason = aborted;
      if (reason == null) {
        watchers.add(watcher);
        return;
      }
    }
    watcher.accept(reason);
  }

  public synchronized void unwatch(Consumer<Throwable> watcher) {
    watchers.remove(watcher);
  }

  /** Ends the scope's work early. It then can only be rolled back. */
  void abort(Throwable reason) {
    if (!shut(reason)) {
      return;
    }
    Throwable ended = TransactionErrors.ended(opener.origin(), reason);
    Exchange<?> exchange = running;
    if (exchange != null) {
      exchange.cancel(ended);
    }
    if (parent == null) {
      transaction.abandon(ended);
    }
  }

  synchronized void doom(Throwable cause) {
    if (doom == null) {
      doom = cause;
    }
  }

  /** Why the scope cannot be kept, or null. */
  @Nullable Throwable trouble() {
    Throwable ruin = transaction.ruin();
    return ruin != null ? ruin : doom;
  }

  synchronized boolean isOpen() {
    return !ending && aborted == null;
  }

  boolean isWithin(TransactionScope outer) {
    return this == outer || (parent != null && parent.isWithin(outer));
  }

  Transaction transaction() {
    return transaction;
  }

  TxOptions options() {
    return transaction.options();
  }

  private @Nullable Throwable refusal(PendingCall call, @Nullable Command command) {
    Throwable trouble = trouble();
    if (aborted != null) {
      return TransactionErrors.ended(call.origin(command), aborted);
    }
    return trouble == null
        ? call.cancelled()
        : TransactionErrors.failed(call.origin(command), trouble);
  }

  private void assess(@Nullable Throwable error, Exchange<?> exchange) {
    if (error == null) {
      return;
    }
    if (sender().fault(error) == ServerErrors.Fault.READ_ONLY && !options().readOnly()) {
      transaction.connection().refusedWrite();
    }
    ServerErrors.Damage damage =
        error.getCause() instanceof DatabaseException refusal
            ? transaction.sender().client().errors().damage(refusal)
            : ServerErrors.Damage.STATEMENT;
    if (damage == ServerErrors.Damage.TRANSACTION
        || error instanceof ConnectionLostException
        || !transaction.connection().physical().isOpen()) {
      transaction.ruin(error);
    } else if (damage == ServerErrors.Damage.SAVEPOINT || exchange.wasStopped()) {
      doom(error);
    }
  }

  /** Refuses further statements and tells the watchers. False if that was done before. */
  private boolean shut(Throwable reason) {
    List<Consumer<Throwable>> told;
    synchronized (this) {
      if (aborted != null) {
        return false;
      }
      aborted = reason;
      told = List.copyOf(watchers);
      watchers.clear();
    }
    told.forEach(watcher -> watcher.accept(reason));
    return true;
  }

  private Future<Void> settle(@Nullable Throwable failure) {
    boolean inTime = shut(TransactionErrors.FINISHED);
    Promise<Void> quiet = Promise.promise();
    turns.take(opener.context(), quiet::complete);
    return quiet
        .future()
        .compose(
            turn -> {
              Throwable error = failure != null ? failure : inTime ? null : aborted;
              Throwable trouble = trouble();
              if (error == null && trouble != null) {
                error = TransactionErrors.failed(opener.origin(), trouble);
              }
              return error == null ? keep() : discard(error);
            })
        .transform(this::settled);
  }

  private Future<Void> keep() {
    return parent == null
        ? transaction.commit(opener)
        : transaction.control("RELEASE SAVEPOINT " + name(), opener);
  }

  private Future<Void> discard(Throwable error) {
    state().changed();
    Future<Void> undone =
        parent == null
            ? transaction.rollBack(opener)
            : transaction.control("ROLLBACK TO SAVEPOINT " + name(), opener).compose(ok -> keep());
    return undone.transform(outcome -> Future.failedFuture(error));
  }

  private Future<Void> settled(AsyncResult<Void> outcome) {
    List<Runnable> actions;
    synchronized (this) {
      actions = List.copyOf(undo);
      undo.clear();
    }
    if (outcome.failed()) {
      restore(actions);
    } else if (parent != null) {
      actions.forEach(parent::onRollback);
    }
    turns.release();
    if (parent != null) {
      parent.unwatch(abort);
    }
    return outcome.failed() ? Future.failedFuture(outcome.cause()) : Future.succeededFuture();
  }

  private static void restore(List<Runnable> actions) {
    for (int i = actions.size() - 1; i >= 0; i--) {
      try {
        actions.get(i).run();
      } catch (RuntimeException e) {
        LOG.error("An entity could not be restored after a rollback", e);
      }
    }
  }

  private String name() {
    return "petrel_" + depth;
  }
}
