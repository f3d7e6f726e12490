package io.github.petrel.blocking.internal.executor;

import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.Selects;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/**
 * What a reactive call gives the session that runs its statement.
 *
 * @param fetch gets that statement's rows, if the call has its own way
 * @param filled whether the entities have their ids and fill values already
 */
public record Handover(
    MapperCall call, MappedStatement statement, Selects.@Nullable Fetch fetch, boolean filled) {
  /** Null for other statements than the call's own, such as its nested selects. */
  Selects.@Nullable Fetch fetchFor(MappedStatement running) {
    return running.getId().equals(statement.getId()) ? fetch : null;
  }
}
