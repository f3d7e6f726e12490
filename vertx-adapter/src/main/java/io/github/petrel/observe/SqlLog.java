package io.github.petrel.observe;

import io.github.petrel.StatementEvent;
import io.github.petrel.StatementListener;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.ibatis.logging.Log;
import org.apache.ibatis.logging.LogFactory;

/**
 * Logs each statement at debug level through MyBatis's logging. As in stock, the logger is named
 * for the mapper method, such as {@code com.shop.UserMapper.selectById}, so levels can be set per
 * package, mapper or method. Values are left out unless {@link #withValues} asks for them.
 */
public final class SqlLog implements StatementListener {
  private record Key(Class<?> mapper, String method) {}

  private final LogLine line;
  // One entry for each mapper method, so bounded by the application's code.
  private final Map<Key, Log> logs = new ConcurrentHashMap<>();

  private SqlLog(LogLine line) {
    this.line = line;
  }

  /** A log of one line for each statement. */
  public static SqlLog create() {
    return new SqlLog(new LogLine(false, false));
  }

  /** A copy that also logs the bound values, which may be secrets. Long ones are cut. */
  public SqlLog withValues() {
    return new SqlLog(new LogLine(true, line.formatted()));
  }

  /** A copy that puts each clause on a line of its own. */
  public SqlLog formatted() {
    return new SqlLog(new LogLine(line.values(), true));
  }

  @Override
  public void onStatement(StatementEvent event) {
    Log log = logs.computeIfAbsent(new Key(event.mapper(), event.method()), SqlLog::logger);
    if (log.isDebugEnabled()) {
      log.debug(line.of(event));
    }
  }

  private static Log logger(Key key) {
    String method = key.method().substring(key.method().lastIndexOf('.') + 1);
    return LogFactory.getLog(key.mapper().getName() + "." + method);
  }
}
