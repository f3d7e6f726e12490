package io.github.petrel.internal.proxy;

import io.github.petrel.core.internal.call.MapperModel;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.step.Operation;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.pool.PendingCall;
import io.github.petrel.internal.stream.RowFlow;
import io.github.petrel.internal.stream.RowReadStream;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Runs a mapper method's operation, and gives the async type that the method returns. */
record MapperProxy(MapperModel model, Route route) implements InvocationHandler {
  private static final Object[] NONE = {};

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given)
      throws Throwable {
    Object[] arguments = given == null ? NONE : given;
    Operation operation = model.operations().get(method);
    Class<?> returns = method.getReturnType();
    if (operation instanceof Operation.Single single) {
      return returns == Future.class ? future(single, arguments) : uni(single, arguments);
    } else if (operation instanceof Operation.Streamed streamed) {
      return returns == Multi.class
          ? multi(streamed, arguments)
          : new RowReadStream(
              route.streamedSelect(streamed.planner(), arguments, route.call(streamed.caller())));
    } else if (operation instanceof Operation.Default own) {
      try {
        return own.body().invoke(proxy, arguments);
      } catch (RuntimeException thrown) {
        return failed(own.caller(), returns, thrown);
      }
    }
    return switch (method.getName()) {
      case "entityType" -> model.entity();
      case "equals" -> proxy == arguments[0];
      case "hashCode" -> System.identityHashCode(proxy);
      case "toString" -> "Petrel's " + model.type().getName();
      default -> throw new AbstractMethodError(method.toString());
    };
  }

  private Future<Object> future(Operation.Single single, Object[] arguments) {
    PendingCall call = route.call(single.caller());
    return call.future(result -> route.run(single.planner(), arguments, call, result));
  }

  private Uni<Object> uni(Operation.Single single, Object[] arguments) {
    var planner = single.planner().atCall();
    return new CallUni<>(
        route,
        single.caller(),
        (call, subscriber, done) -> route.run(planner, arguments, call, done));
  }

  private Multi<Object> multi(Operation.Streamed streamed, Object[] arguments) {
    var planner = streamed.planner().atCall();
    return Multi.createFrom()
        .safePublisher(
            RowFlow.publisher(
                subscriber ->
                    route.streamedSelect(
                        planner,
                        arguments,
                        route.call(streamed.caller(), MutinyCarrier.of(subscriber)))));
  }

  /** What a default method throws arrives through its result, if that can carry it. */
  private Object failed(Caller caller, Class<?> returns, RuntimeException thrown) {
    var single = new Operation.Single(caller, (arguments, tenant) -> Step.fail(thrown));
    var streamed = new Operation.Streamed(caller, (arguments, tenant) -> Step.fail(thrown));
    if (returns == Future.class) {
      return future(single, NONE);
    } else if (returns == Uni.class) {
      return uni(single, NONE);
    } else if (returns == Multi.class) {
      return multi(streamed, NONE);
    } else if (returns == ReadStream.class) {
      return new RowReadStream(route.streamedSelect(streamed.planner(), NONE, route.call(caller)));
    }
    throw thrown;
  }
}
