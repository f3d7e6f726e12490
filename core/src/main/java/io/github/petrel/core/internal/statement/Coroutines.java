package io.github.petrel.core.internal.statement;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Recognises Kotlin's coroutines by their types' names, so that Kotlin need not be there. */
public final class Coroutines {
  private Coroutines() {}

  /** What to write in place of this method; null if it does not use coroutines. */
  public static @Nullable String advice(Method method) {
    Class<?>[] parameters = method.getParameterTypes();
    if (parameters.length > 0
        && parameters[parameters.length - 1].getName().equals("kotlin.coroutines.Continuation")) {
      return "a Kotlin suspend function cannot be a statement; leave out suspend, return a Future"
          + " and call coAwait() on it, or return a Uni and call awaitSuspending()";
    }
    return switch (method.getReturnType().getName()) {
      case "kotlinx.coroutines.Deferred" ->
          "unsupported return type Deferred; return a Future and call coAwait() on it";
      case "kotlinx.coroutines.flow.Flow" ->
          "unsupported return type Flow; return a Multi and call asFlow() on it";
      default -> null;
    };
  }
}
