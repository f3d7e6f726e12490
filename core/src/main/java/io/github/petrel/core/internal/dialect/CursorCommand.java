package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import java.util.function.UnaryOperator;

/**
 * A statement for a caller that sends it itself.
 *
 * @param restore gives a result of the command its own column types back, where the command fetches
 *     columns as text
 */
public record CursorCommand(Command command, UnaryOperator<Result> restore) {}
