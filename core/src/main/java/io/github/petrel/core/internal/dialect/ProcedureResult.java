package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.step.Result;
import java.util.List;

/**
 * What a procedure gave.
 *
 * @param result its count or result sets
 * @param outputs one row, with a column for each OUT and INOUT parameter. A cursor's cell is the
 *     {@link Result} of fetching it
 */
public record ProcedureResult(Result result, Result outputs) {
  public static final Result NOTHING = Result.sum(List.of());
}
