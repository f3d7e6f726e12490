package io.github.petrel.core.internal.rows;

import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.step.Caller;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/**
 * A select whose rows are to be mapped.
 *
 * @param parameter the statement's parameter object, by which a nested select finds its way back
 */
public record MappedSelect(
    Caller caller,
    String sql,
    MappedStatement statement,
    @Nullable Object parameter,
    NestedSelects nested) {
  MappedSelect of(MappedStatement other) {
    return other == statement ? this : new MappedSelect(caller, sql, other, parameter, nested);
  }

  Origin origin() {
    return new Origin(caller.method(), sql, null);
  }
}
