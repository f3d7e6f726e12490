package io.github.petrel.core.internal.plan;

import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
import java.util.List;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/**
 * Takes a reactive call's statement through MyBatis's own executor, off the event loop, where an
 * interceptor, a cache or a procedure needs that.
 */
public interface SessionRouter {
  /** Without {@code petrel-blocking}. */
  SessionRouter NONE = statement -> null;

  /** How to run the statement; null if it takes the direct way. */
  @Nullable Runner runnerOf(MappedStatement statement);

  /** The write, followed by the flush of its statement's cache. */
  default <T extends @Nullable Object> Step<T> flushing(MappedStatement statement, Step<T> write) {
    return write;
  }

  /** Runs statements in a session. */
  interface Runner {
    /** The fetch, if any, gets the rows for the SQL that the interceptors leave. */
    Step<List<Object>> select(
        MapperCall call,
        Definition select,
        @Nullable Object parameter,
        Selects.@Nullable Fetch fetch);

    Step<RowSource> stream(
        MapperCall call, Definition select, @Nullable Object parameter, int fetchSize);

    Step<Integer> write(MapperCall call, Definition write, @Nullable Object parameter);

    /** Gives the sum of the counts. The caller makes it atomic. */
    Step<Integer> batch(MapperCall call, Definition write, List<Object> parameters, int batchSize);
  }
}
