package io.github.petrel.internal.vertx;

import io.netty.channel.EventLoop;
import io.vertx.core.Context;
import io.vertx.core.Promise;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import io.vertx.core.spi.context.storage.ContextLocal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What Vert.x's public API cannot do with a context: run on it without a needless hop, bind a
 * promise to it, duplicate it, and reach its event loop.
 */
public final class Contexts {
  private Contexts() {}

  /** Runs the task on the context; at once if this is its thread. */
  public static void run(Context context, Runnable task) {
    var internal = MajorVersion.internal(context);
    if (internal.isRunningOnContext()) {
      task.run();
    } else {
      internal.emit(task, Runnable::run);
    }
  }

  /** A promise whose listeners run on the context. */
  public static <T> Promise<T> promise(Context context) {
    return MajorVersion.internal(context).promise();
  }

  public static EventLoop loop(Context context) {
    return MajorVersion.internal(context).nettyEventLoop();
  }

  /** Runs the task on the loop after a delay, and gives what calls it off. No verticle owns it. */
  public static Runnable after(EventLoop loop, long millis, Runnable task) {
    var timer = loop.schedule(task, millis, TimeUnit.MILLISECONDS);
    return () -> timer.cancel(false);
  }

  /** A new context on the same event loop that outlives the given one's verticle. */
  public static Context detached(Context context) {
    return MajorVersion.contextOn(context.owner(), loop(context));
  }

  /**
   * A duplicate with a copy of the context's locals. Ours go in Vert.x's own map of locals, as a
   * key would need a service file, which fat jars lose.
   */
  public static Context fork(Context context) {
    return fork(context, context);
  }

  /** A duplicate of the first context with a copy of the second one's locals. */
  @SuppressWarnings("ReferenceEquality")
  public static Context fork(Context base, Context withLocals) {
    var original = MajorVersion.internal(withLocals);
    Context duplicate = MajorVersion.duplicate(MajorVersion.internal(base));
    if (base != withLocals || !original.isDuplicate() || !MajorVersion.DUPLICATE_COPIES_LOCALS) {
      original.owner().contextLocals().forEach(local -> copy(local, original, duplicate));
    }
    ConcurrentMap<Object, Object> locals = new ConcurrentHashMap<>();
    Map<Object, Object> inherited = MajorVersion.LOCALS.get(original);
    if (inherited != null) {
      locals.putAll(inherited);
    }

    MajorVersion.LOCALS.put(duplicate, locals);
    return duplicate;
  }

  /** Sets a local of a context that {@link #fork} made. */
  public static void put(Context forked, Object key, Object value) {
    MajorVersion.LOCALS.get(forked).put(key, value);
  }

  /** Runs the task on this thread, with the context as the current one. */
  public static void asCurrent(Context context, Runnable task) {
    var internal = MajorVersion.internal(context);
    var previous = internal.beginDispatch();
    try {
      task.run();
    } finally {
      internal.endDispatch(previous);
    }
  }

  /**
   * Makes the context this thread's current one until the result is run. Its class loader stays.
   */
  public static Runnable enter(Context context) {
    Thread thread = Thread.currentThread();
    ClassLoader loader = thread.getContextClassLoader();
    var internal = MajorVersion.internal(context);
    var previous = internal.beginDispatch();
    thread.setContextClassLoader(loader);
    return () -> {
      internal.endDispatch(previous);
      thread.setContextClassLoader(loader);
    };
  }

  /**
   * Whether this thread runs a task of a virtual-thread verticle, whose other tasks wait for it.
   */
  public static boolean isVerticlesVirtualThread() {
    Context context = Vertx.currentContext();
    return context != null
        && context.threadingModel() == ThreadingModel.VIRTUAL_THREAD
        && MajorVersion.internal(context).inThread();
  }

  /** The value that {@link #put} gave this context or one that it was copied from. */
  public static @Nullable Object local(Context context, Object key) {
    Map<Object, Object> locals = MajorVersion.LOCALS.get(context);
    return locals == null ? null : locals.get(key);
  }

  private static <T> void copy(ContextLocal<T> local, Context from, Context to) {
    local.put(to, local.get(from));
  }
}
