package io.github.petrel.internal.proxy;

import io.smallrye.mutiny.subscription.ContextSupport;
import io.vertx.core.Context;
import org.jspecify.annotations.Nullable;

/**
 * Carries a Vert.x context, and so its transaction and request state, in Mutiny's own context. That
 * reaches every {@code Uni} of a chain, whichever thread subscribes to it.
 */
@SuppressWarnings("removal") // Older versions of Mutiny have only the methods for String keys.
final class MutinyCarrier {
  private static final String KEY = MutinyCarrier.class.getName();

  private MutinyCarrier() {}

  /** The context that this subscriber carries, if any. */
  static @Nullable Context of(Object subscriber) {
    return subscriber instanceof ContextSupport support ? in(support.context()) : null;
  }

  static @Nullable Context in(io.smallrye.mutiny.Context shared) {
    return shared.getOrElse(KEY, () -> null);
  }

  /** A copy that carries the context. Chains that run side by side share the original. */
  static io.smallrye.mutiny.Context with(io.smallrye.mutiny.Context shared, Context carried) {
    io.smallrye.mutiny.Context copy = io.smallrye.mutiny.Context.empty();
    copy(shared, copy);
    return copy.put(KEY, carried);
  }

  /** Passes the user's entries on. */
  static void copy(io.smallrye.mutiny.Context from, io.smallrye.mutiny.Context to) {
    for (Object key : from.keys()) {
      if (!(key instanceof String name)) {
        to.put(key, from.get(key));
      } else if (!name.equals(KEY)) {
        to.put(name, from.get(name));
      }
    }
  }
}
