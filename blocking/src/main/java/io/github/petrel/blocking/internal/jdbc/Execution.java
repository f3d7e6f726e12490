package io.github.petrel.blocking.internal.jdbc;

import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.Selects;
import io.github.petrel.core.internal.statement.Definition;
import org.jspecify.annotations.Nullable;

/** One run of a mapped statement, as its JDBC statement needs to know it. Not thread-safe. */
public final class Execution {
  final MapperCall call;
  final Definition definition;
  Selects.@Nullable Fetch fetch;
  boolean streams;
  private boolean filled;
  private boolean batched;
  boolean takesKeys = true;
  @Nullable String preparedSql;

  public Execution(MapperCall call, Definition definition) {
    this.call = call;
    this.definition = definition;
  }

  public MapperCall call() {
    return call;
  }

  /** Has this get the rows, if it is not null. */
  public Execution fetching(Selects.@Nullable Fetch given) {
    fetch = given;
    return this;
  }

  /** Whether the rows come through a server's cursor. */
  public Execution streaming(boolean on) {
    streams = on;
    return this;
  }

  /** Whether generated keys are handed over, which a record could not take. */
  public Execution takingKeys(boolean on) {
    takesKeys = on;
    return this;
  }

  /** Says how a write is rendered. */
  public Execution writing(boolean isFilled, boolean inBatch) {
    filled = isFilled;
    batched = inBatch;
    return this;
  }

  public boolean isFilled() {
    return filled;
  }

  public boolean isBatched() {
    return batched;
  }

  /** Whether an interceptor has sent another text than this one. */
  public boolean sentOtherThan(String sql) {
    return preparedSql != null && !preparedSql.equals(sql);
  }
}
