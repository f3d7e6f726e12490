package io.github.petrel.core.internal.rows;

import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/** Runs the selects that a result map names. */
@FunctionalInterface
public interface NestedSelects {
  /** Renders the statement through the plugins, and runs it. */
  Step<Result> fetch(MappedStatement statement, @Nullable Object parameter);
}
