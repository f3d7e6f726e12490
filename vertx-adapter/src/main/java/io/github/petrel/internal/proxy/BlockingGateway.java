package io.github.petrel.internal.proxy;

import io.github.petrel.Petrel;
import io.github.petrel.TxOptions;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.call.MapperModel;
import io.github.petrel.core.internal.dialect.CursorCommand;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.execute.CallSession;
import io.github.petrel.internal.execute.RunningCall;
import io.github.petrel.internal.execute.StepRunner;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.state.RequestState;
import io.github.petrel.internal.transaction.TransactionScope;
import io.github.petrel.internal.transaction.TransactionState;
import io.github.petrel.internal.vertx.Completable;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.sqlclient.DatabaseException;
import java.lang.reflect.InvocationHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The engine for a thread that waits, on one view's route. Thread-safe. Its methods throw what a
 * future would fail with.
 */
public final class BlockingGateway {
  /** Why a blocking call fails {@link #onEventLoop}. */
  public static final String ON_EVENT_LOOP =
      "a blocking call would stall this event loop; deploy the verticle with ThreadingModel.VIRTUAL_THREAD,"
          + " use executeBlocking, or give the method a Future or Uni result";

  private final Route route;

  BlockingGateway(Route route) {
    this.route = route;
  }

  /** The server's own account of an error. */
  public record ServerError(int code, String words) {}

  public @Nullable Object tenant() {
    return route.tenant();
  }

  public boolean onReplica() {
    return route.onReplica();
  }

  /** The route of the reactive call whose {@code Step.Blocking} this thread is running. */
  public BlockingGateway ofRunningStep(@Nullable Object tenant) {
    RunningCall turn = Objects.requireNonNull(RunningCall.current());
    return new BlockingGateway(
        new Route(
            route.engine(),
            tenant,
            turn.call().isReadOnly(),
            turn.session(),
            turn.call().context()));
  }

  /** Whether this thread must not wait. */
  public static boolean onEventLoop() {
    return Context.isOnEventLoopThread();
  }

  /** The transaction that a call would join now, if any. */
  public @Nullable TransactionState transaction() {
    return session() instanceof TransactionScope scope ? scope.state() : null;
  }

  /** The transaction that a {@code Uni} would join if a subscriber with this context came now. */
  public @Nullable TransactionState transaction(io.smallrye.mutiny.Context shared) {
    Context carried = MutinyCarrier.in(shared);
    return (carried == null ? session() : session(carried)) instanceof TransactionScope scope
        ? scope.state()
        : null;
  }

  /** Whether this thread runs code of a call in that transaction, which has it to itself. */
  public boolean isWithinCall() {
    return session() instanceof TransactionScope scope && turnIn(scope) != null;
  }

  /** Runs the work with the request state that the thread or its context has. */
  public <T extends @Nullable Object> T withState(Supplier<T> work) {
    Context context = Vertx.currentContext() != null ? Vertx.currentContext() : route.home();
    if (route.engine().locals().isEmpty() || context == null) {
      return work.get();
    }
    List<T> result = new ArrayList<>(1);
    RequestState.of(route.engine().locals(), context).during(context, () -> result.add(work.get()));
    return result.get(0);
  }

  /** Runs the step, with its functions on this thread. An interrupt stops its statement. */
  public <T extends @Nullable Object> T await(Caller caller, Step<T> step) {
    Waiter<T> waiter = new Waiter<>(route, caller);
    PendingCall call = waiter.call();
    CallSession joined = route.session(call);
    RunningCall turn = turnIn(joined);
    if (turn != null) {
      if (!turn.call().blocks()) {
        turn.call().onCancel(call::cancel);
      }
      return new RunningCall(turn.session(), call)
          .during(() -> waiter.await(done -> StepRunner.start(step, turn.session(), call, done)));
    }
    Throwable refusal = joined.admit(call);
    if (refusal != null) {
      throw Waiter.unchecked(refusal, caller);
    }
    Consumer<Completable<T>> start =
        done ->
            joined.inTurn(
                call,
                () ->
                    call.run(
                        () ->
                            StepRunner.start(
                                step,
                                joined,
                                call,
                                (value, error) -> {
                                  joined.endTurn();
                                  joined.leave();
                                  done.complete(value, error);
                                })));
    return new RunningCall(joined, call).during(() -> waiter.await(start));
  }

  /** Opens a cursor for the select. Not {@link #isWithinCall within a call}. */
  public RowCursor open(Caller caller, Step<CursorCommand> select, int fetchSize) {
    return new RowCursor(route, caller, select, fetchSize);
  }

  /** Begins or joins a transaction, as the options say. */
  public OpenTransaction begin(Caller caller, TxOptions options) {
    TxOptions routed = route.onReplica() ? options.readOnly(true) : options;
    return new OpenTransaction(
        route,
        caller,
        (call, work) -> route.engine().transactions().transaction(routed, call, work));
  }

  /** Sets a savepoint, or begins a transaction if there is none. */
  public OpenTransaction savepoint(Caller caller) {
    if (isWithinCall()) {
      throw new PetrelException(
          Origin.of(caller.method()),
          "a handler or interceptor cannot set a savepoint within a call",
          null);
    }
    return new OpenTransaction(
        route,
        caller,
        (call, work) -> route.engine().transactions().savepoint(route.session(call), call, work));
  }

  /** A mapper without blocking methods. */
  public <M> M mapper(Class<M> type) {
    return route.mapper(type);
  }

  /** What runs those of a mapper's methods that return an async type. */
  public InvocationHandler asyncMethods(MapperModel model) {
    return new MapperProxy(model, route);
  }

  /** Null if the failure is not the server's. */
  public @Nullable ServerError serverError(PetrelException failure) {
    return failure.getCause() instanceof DatabaseException error
        ? new ServerError(
            error.getErrorCode(), route.engine().sender().client().errors().message(error))
        : null;
  }

  public BlockingSupport support() {
    return route.support("a blocking call");
  }

  /** The gateway of an instance or a view of it. */
  public static BlockingGateway of(Petrel petrel) {
    return new BlockingGateway(((PetrelView) petrel).route());
  }

  private CallSession session() {
    Context current = Vertx.currentContext();
    return session(current != null ? current : route.home());
  }

  private CallSession session(@Nullable Context context) {
    return route.engine().transactions().session(context, route.bound(), route.onReplica());
  }

  @SuppressWarnings("ReferenceEquality")
  private static @Nullable RunningCall turnIn(CallSession session) {
    RunningCall turn = RunningCall.current();
    boolean same =
        turn != null
            && (turn.session() == session
                || (turn.session() instanceof TransactionScope held
                    && session instanceof TransactionScope scope
                    && held.state() == scope.state()));
    return same ? turn : null;
  }
}
