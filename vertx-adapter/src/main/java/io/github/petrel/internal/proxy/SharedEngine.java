package io.github.petrel.internal.proxy;

import io.github.petrel.core.internal.call.MapperModel;
import io.github.petrel.internal.execute.Sender;
import io.github.petrel.internal.state.PropagatedLocal;
import io.github.petrel.internal.transaction.Transactions;
import io.netty.channel.EventLoop;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What all views of one instance share.
 *
 * @param locals the thread-locals that hold request state
 * @param blocking null without {@code petrel-blocking}
 * @param loops a context on each event loop, for the calls of threads that wait
 * @param closer closes the instance, however often it is called
 */
public record SharedEngine(
    Vertx vertx,
    Map<Class<?>, MapperModel> models,
    Sender sender,
    Transactions transactions,
    int fetchSize,
    boolean tenancy,
    List<PropagatedLocal> locals,
    @Nullable BlockingSupport blocking,
    Map<EventLoop, Context> loops,
    Supplier<Future<Void>> closer) {}
