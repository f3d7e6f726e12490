package io.github.petrel.internal.config;

import io.github.petrel.StatementListener;
import io.github.petrel.observe.SqlLog;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.ibatis.logging.LogFactory;

/** As in stock, {@code log-impl} or a mapper's debug level is enough to see its SQL. */
public final class ImpliedLog {
  private ImpliedLog() {}

  /** The listeners, and an {@link SqlLog} if they have none and a mapper's logger wants one. */
  public static List<StatementListener> addTo(
      List<StatementListener> listeners, Collection<Class<?>> mappers) {
    if (listeners.stream().anyMatch(SqlLog.class::isInstance)
        || mappers.stream().noneMatch(mapper -> LogFactory.getLog(mapper).isDebugEnabled())) {
      return listeners;
    }
    return Stream.concat(listeners.stream(), Stream.of(SqlLog.create())).toList();
  }
}
