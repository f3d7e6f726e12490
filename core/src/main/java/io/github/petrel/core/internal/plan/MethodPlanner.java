package io.github.petrel.core.internal.plan;

import io.github.petrel.core.internal.step.Step;
import org.jspecify.annotations.Nullable;

/** Plans one mapper method's call. */
@FunctionalInterface
public interface MethodPlanner {
  Step<?> plan(MapperCall call, @Nullable Object[] arguments);
}
