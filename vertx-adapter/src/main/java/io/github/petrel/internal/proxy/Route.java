package io.github.petrel.internal.proxy;

import io.github.petrel.Tx;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.call.MapperModel;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.step.Operation;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.execute.CallSession;
import io.github.petrel.internal.execute.StepRunner;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.state.RequestState;
import io.github.petrel.internal.stream.StreamedSelect;
import io.github.petrel.internal.transaction.Work;
import io.github.petrel.internal.vertx.Completable;
import io.github.petrel.internal.vertx.Contexts;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The way that a view's calls take.
 *
 * @param bound the session of the {@code Tx} that the view belongs to
 * @param home that transaction's context, for callers that have none
 */
record Route(
    SharedEngine engine,
    @Nullable Object tenant,
    boolean onReplica,
    @Nullable CallSession bound,
    @Nullable Context home) {

  PendingCall call(Caller caller) {
    return call(caller, null);
  }

  /** A call, on the context that its subscriber carries if there is one. */
  PendingCall call(Caller caller, @Nullable Context carried) {
    boolean homeless = Vertx.currentContext() == null;
    Context context =
        carried != null && carried.owner() == engine.vertx()
            ? carried
            : homeless && home != null ? home : engine.vertx().getOrCreateContext();
    RequestState state = RequestState.of(engine.locals(), context);
    if (homeless && !state.isEmpty()) {
      // Such a caller may add its listener after the result has come, and so outside Petrel's code.
      context = state.keptBy(Contexts.fork(context), false);
    }
    return new PendingCall(context, caller, onReplica, state);
  }

  /**
   * A call for a thread that will wait. It goes on on an event loop, which that thread cannot hold
   * up.
   */
  PendingCall blockingCall(Caller caller) {
    if (BlockingGateway.onEventLoop()) {
      throw new PetrelException(Origin.of(caller.method()), BlockingGateway.ON_EVENT_LOOP, null);
    }
    PendingCall call = call(caller);
    if (call.context().isEventLoopContext()) {
      return call;
    }
    Context loop =
        engine
            .loops()
            .computeIfAbsent(
                Contexts.loop(call.context()), absent -> Contexts.detached(call.context()));
    return new PendingCall(Contexts.fork(loop, call.context()), caller, onReplica, call.state());
  }

  BlockingSupport support(String method) {
    BlockingSupport support = engine.blocking();
    if (support == null) {
      throw BlockingSupport.missing(method);
    }
    return support;
  }

  /** Runs blocking work in a transaction or savepoint that the function opens. */
  <T extends @Nullable Object> T enclose(
      Caller caller, Function<BlockingGateway, OpenTransaction> open, Function<Tx, T> work) {
    BlockingSupport support = support(caller.method());
    Objects.requireNonNull(work, "work");
    BlockingGateway gateway = new BlockingGateway(this);
    OpenTransaction transaction;
    try {
      transaction = open.apply(gateway);
    } catch (PetrelException e) {
      throw support.failure(e);
    }
    return gateway.withState(() -> transaction.run(work, support::failure));
  }

  CallSession session(PendingCall call) {
    return engine.transactions().session(call.context(), bound, onReplica);
  }

  /** Plans and runs a call of one value. Answers on any thread. */
  void run(
      Operation.Planner<@Nullable Object> planner,
      @Nullable Object[] arguments,
      PendingCall call,
      Completable<Object> done) {
    CallSession session = session(call);
    Throwable refusal = session.admit(call);
    if (refusal != null) {
      done.fail(refusal);
      return;
    }
    Step<@Nullable Object> step = plan(planner, arguments, call);
    Completable<Object> finish =
        (value, error) -> {
          session.endTurn();
          session.leave();
          done.complete(value, error);
        };
    session.inTurn(call, () -> StepRunner.start(step, session, call, finish));
  }

  StreamedSelect streamedSelect(
      Operation.Planner<RowSource> planner, @Nullable Object[] arguments, PendingCall call) {
    return new StreamedSelect(
        engine.sender(), engine.fetchSize(), session(call), plan(planner, arguments, call), call);
  }

  <M> M mapper(Class<M> type) {
    MapperModel model = engine.models().get(type);
    if (model == null) {
      throw new ConfigurationException(
          Origin.of("mapper"),
          type.getName() + " was not given to the builder; add it with mappers(...) or scan(...)",
          null);
    }
    if (model.blocking()) {
      return support("mapper").mapper(type, new BlockingGateway(this));
    }
    Class<?>[] interfaces = {type, MapperHandle.class};
    return type.cast(
        Proxy.newProxyInstance(type.getClassLoader(), interfaces, new MapperProxy(model, this)));
  }

  /** The user's work, given a {@code Tx} that keeps this route's tenant. */
  <T> Work<T> work(Function<Tx, Future<T>> work) {
    return (session, call) -> work.apply(handle(session, call));
  }

  <T> Work<T> uniWork(Function<Tx, Uni<T>> work, io.smallrye.mutiny.Context shared) {
    return (session, call) -> {
      Promise<T> outcome = Promise.promise();
      io.smallrye.mutiny.Context carrying = MutinyCarrier.with(shared, call.context());
      outcome.future().onComplete(end -> MutinyCarrier.copy(carrying, shared));
      Cancellable running =
          Objects.requireNonNull(
                  work.apply(handle(session, call)), "a transaction's work returned null")
              .subscribe()
              .with(carrying, outcome::complete, outcome::fail);
      call.onCancel(reason -> call.run(running::cancel));
      return outcome.future();
    };
  }

  private Tx handle(CallSession session, PendingCall call) {
    return new TxView(new Route(engine, tenant, onReplica, session, call.context()));
  }

  private <T extends @Nullable Object> Step<T> plan(
      Operation.Planner<T> planner, @Nullable Object[] arguments, PendingCall call) {
    if (call.state().isEmpty()) {
      return plan(planner, arguments);
    }
    List<Step<T>> planned = new ArrayList<>(1);
    call.withState(() -> planned.add(plan(planner, arguments)));
    return planned.get(0);
  }

  private <T extends @Nullable Object> Step<T> plan(
      Operation.Planner<T> planner, @Nullable Object[] arguments) {
    try {
      return planner.plan(arguments, tenant);
    } catch (Throwable thrown) {
      return Step.fail(thrown);
    }
  }
}
