package io.github.petrel.internal.execute;

import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.KeyRead;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.vertx.Completable;
import io.github.petrel.internal.vertx.Contexts;
import io.netty.channel.EventLoop;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Merges the reads by key of one event-loop turn into one query for each group. */
public final class Coalescer {
  private static final int LARGEST_GROUP = 512;

  private final CallSession plain;

  /** Each inner map is touched by its own event loop only. */
  private final Map<EventLoop, Map<Object, List<Read>>> turns = new ConcurrentHashMap<>();

  private record Read(Command command, KeyRead key, PendingCall call, Completable<Result> done) {}

  /** Sends through a session that does not coalesce. */
  public Coalescer(CallSession plain) {
    this.plain = plain;
  }

  public void execute(Command command, PendingCall call, Completable<Result> done) {
    KeyRead key = command.sharing() instanceof KeyRead read ? read : null;
    Object group = key == null || !call.context().isEventLoopContext() ? null : key.group(command);
    if (key == null || group == null) {
      plain.execute(command, call, done);
      return;
    }
    EventLoop loop = Contexts.loop(call.context());
    Read read = new Read(command, key, call, done);
    if (loop.inEventLoop()) {
      add(loop, group, read);
    } else {
      loop.execute(() -> add(loop, group, read));
    }
  }

  private void add(EventLoop loop, Object group, Read read) {
    Map<Object, List<Read>> turn = turns.get(loop);
    if (turn == null) {
      turn = new HashMap<>();
      turns.put(loop, turn);
      loop.execute(() -> turns.remove(loop).values().forEach(this::send));
    }
    List<Read> reads = turn.computeIfAbsent(group, first -> new ArrayList<>());
    reads.add(read);
    if (reads.size() == LARGEST_GROUP) {
      turn.remove(group);
      send(reads);
    }
  }

  private void send(List<Read> reads) {
    if (reads.size() == 1) {
      alone(reads.get(0));
      return;
    }
    Read first = reads.get(0);
    List<Command> commands = new ArrayList<>(reads.size());
    reads.forEach(read -> commands.add(read.command));
    PendingCall merged = first.call.shielded();
    Consumer<Throwable> stopIfUnwanted =
        reason -> {
          if (reads.stream().allMatch(read -> read.call.cancelled() != null)) {
            merged.cancel(reason);
          }
        };
    reads.forEach(read -> read.call.onCancel(stopIfUnwanted));
    StepRunner.start(
        Step.defer(() -> first.key.merge(commands)),
        plain,
        merged,
        (results, error) -> share(reads, results, error));
  }

  private void share(List<Read> reads, List<Result> results, @Nullable Throwable error) {
    boolean noKeysFault =
        error instanceof StatementTimeoutException
            || error instanceof PoolExhaustedException
            || error instanceof ConnectionLostException;
    for (int i = 0; i < reads.size(); i++) {
      Read read = reads.get(i);
      if (error == null) {
        read.done.succeed(results.get(i));
      } else if (noKeysFault) {
        read.done.fail(error);
      } else {
        alone(read);
      }
    }
  }

  private void alone(Read read) {
    StepRunner.start(new Step.Execute(read.command), plain, read.call, read.done);
  }
}
