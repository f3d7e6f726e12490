package io.github.petrel.internal.execute;

import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.vertx.Completable;
import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Interprets one call's steps, in a loop, so that a long chain needs no stack. */
public final class StepRunner implements Completable<Object> {
  private final PendingCall call;
  private final Completable<Object> done;
  private CallSession session;
  private @Nullable Frame frames;

  /**
   * What is left to do with an outcome.
   *
   * @param outer for an atomic step, the session to go back to
   */
  private record Frame(Step<?> step, CallSession outer, @Nullable Frame next) {}

  private StepRunner(CallSession session, PendingCall call, Completable<Object> done) {
    this.session = session;
    this.call = call;
    this.done = done;
  }

  /** Starts on this thread, and goes on on the call's context after each wait. */
  @SuppressWarnings("unchecked")
  public static <T> void start(
      Step<T> step, CallSession session, PendingCall call, Completable<T> done) {
    StepRunner run = new StepRunner(session, call, (Completable<Object>) done);
    call.withState(() -> run.drive(step));
  }

  /** As {@link #start}, with the outcome on the call's context. */
  public static <T> Future<T> future(Step<T> step, CallSession session, PendingCall call) {
    Promise<T> outcome = Contexts.promise(call.context());
    start(step, session, call, Completable.into(outcome));
    return outcome.future();
  }

  /** Goes on after a wait. */
  @Override
  public void complete(@Nullable Object value, @Nullable Throwable error) {
    if (error == null) {
      resume(outcome(value));
    } else {
      // A failure may come without a wait, and recovering from many such would fill the stack.
      call.context().runOnContext(later -> resume(Step.fail(error)));
    }
  }

  @SuppressWarnings("NullAway") // A step's value may be null.
  private static Step<?> outcome(@Nullable Object value) {
    return Step.done(value);
  }

  private void resume(Step<?> step) {
    call.run(() -> drive(step));
  }

  private void drive(Step<?> first) {
    Step<?> step = first;
    while (step != null) {
      step = advance(step);
    }
  }

  /** The next step; null if the run has ended or waits. */
  private @Nullable Step<?> advance(Step<?> step) {
    if (step instanceof Step.Done<?> result) {
      return pass(step, result.value(), null);
    } else if (step instanceof Step.Then<?, ?> then) {
      frames = new Frame(step, session, frames);
      return then.first();
    } else if (step instanceof Step.Failed<?> failed) {
      return pass(step, null, failed.error());
    } else if (step instanceof Step.Recover<?> recover) {
      frames = new Frame(step, session, frames);
      return recover.body();
    } else if (step instanceof Step.OnRollback onRollback) {
      session.onRollback(onRollback.undo());
      return outcome(null);
    } else if (step instanceof Step.InTransaction) {
      return Step.done(session.inTransaction());
    } else if (step instanceof Step.AfterCommit after) {
      return afterCommit(after.action());
    }
    Throwable refusal = call.cancelled();
    if (refusal == null && step instanceof Step.Execute execute) {
      refusal = call.refuse(execute.command());
    }
    if (refusal != null) {
      return Step.fail(refusal);
    }
    await(step);
    return null;
  }

  private @Nullable Step<?> afterCommit(Runnable action) {
    if (session.keepForCommit(action)) {
      return outcome(null);
    } else if (call.blocks()) {
      Workers.afterCommit(action);
      return outcome(null);
    }
    session
        .sender()
        .workers()
        .afterCommit(List.of(action))
        .onComplete(done -> resume(outcome(null)));
    return null;
  }

  private void await(Step<?> step) {
    if (step instanceof Step.Blocking<?> blocking) {
      session.sender().workers().run(blocking.work(), session, call, this);
    } else if (step instanceof Step.Execute execute) {
      session.execute(execute.command(), call, this::complete);
    } else if (step instanceof Step.Describe describe) {
      Describer.describe(describe, session, call).onComplete(Completable.of(this::complete));
    } else if (step instanceof Step.Both<?, ?> both) {
      fork(both);
    } else if (step instanceof Step.Pause pause) {
      Contexts.after(Contexts.loop(call.context()), pause.millis(), () -> succeed(null));
    } else {
      Step.Atomic<?> atomic = (Step.Atomic<?>) step;
      session.begin(call).onComplete(unit -> enter(atomic, unit), this::fail);
    }
  }

  /** A call has one hook for its cancel, so each part is a call of its own. */
  private void fork(Step.Both<?, ?> both) {
    PendingCall one = call.shielded();
    PendingCall other = call.shielded();
    call.onCancel(
        reason -> {
          one.cancel(reason);
          other.cancel(reason);
        });
    Future<Step<?>> first = ended(both.first(), one);
    Future<Step<?>> second = ended(both.second(), other);
    first
        .compose(a -> second.map(b -> new Step.Ended<>(a, b)))
        .onComplete(Completable.of(this::complete));
  }

  private Future<Step<?>> ended(Step<?> step, PendingCall part) {
    Promise<Step<?>> end = Promise.promise();
    start(
        step,
        session,
        part,
        (value, error) -> end.complete(error == null ? outcome(value) : Step.fail(error)));
    return end.future();
  }

  private void enter(Step.Atomic<?> atomic, CallSession.Unit unit) {
    frames = new Frame(atomic, session, frames);
    session = unit;
    resume(atomic.body());
  }

  /** Hands an outcome to the innermost frame. */
  @SuppressWarnings({"unchecked", "NullAway"}) // A step's value may be null.
  private @Nullable Step<?> pass(
      Step<?> outcome, @Nullable Object value, @Nullable Throwable error) {
    Frame frame = frames;
    if (frame == null) {
      done.complete(value, error);
      return null;
    }
    frames = frame.next;
    if (frame.step instanceof Step.Atomic<?>) {
      CallSession.Unit unit = (CallSession.Unit) session;
      session = frame.outer;
      unit.end(error == null ? call.cancelled() : error).map(value).onComplete(this);
      return null;
    }
    try {
      if (error == null && frame.step instanceof Step.Then<?, ?> then) {
        return Objects.requireNonNull(((Step.Then<Object, ?>) then).next().apply(value));
      } else if (error != null && frame.step instanceof Step.Recover<?> recover) {
        return Objects.requireNonNull(recover.handler().apply(error));
      }
      return outcome;
    } catch (Throwable thrown) {
      return Step.fail(thrown);
    }
  }
}
