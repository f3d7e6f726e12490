package io.github.petrel.core.internal.rows;

import java.util.List;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/** A statement with one parameter, which runs at most once for an object graph. */
final class NestedSelect {
  final MappedStatement statement;
  final @Nullable Object parameter;
  boolean begun;

  /** Null until the rows, and all that they reach, are mapped. */
  @Nullable List<Object> objects;

  NestedSelect(MappedStatement statement, @Nullable Object parameter) {
    this.statement = statement;
    this.parameter = parameter;
  }
}
