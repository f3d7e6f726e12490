package io.github.petrel.core.internal.plugin;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a plugin asks its handler, in a form that can be asked again in a later call.
 *
 * @param <H> the handler
 */
@FunctionalInterface
interface HandlerQuestion<H> {
  /**
   * Null, a Boolean, a String or an {@code Expression}.
   *
   * @param whenUnused takes what to do if the answer turns out not to be needed in a rewrite
   */
  @Nullable Object ask(H handler, TenantId tenant, Consumer<Runnable> whenUnused);

  /** The same question, with arguments that the running rewrite will not change. Null if none. */
  default @Nullable HandlerQuestion<H> lasting() {
    return this;
  }

  /** Whether the handler has changed an argument, so that its answer is not all that it did. */
  default boolean isSpoilt() {
    return false;
  }
}
