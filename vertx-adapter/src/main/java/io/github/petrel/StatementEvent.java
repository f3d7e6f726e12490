package io.github.petrel;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that has ended. A stream is one statement, which ends with its cursor. */
public interface StatementEvent {
  /** The mapper interface that was called. */
  Class<?> mapper();

  /** The mapper method, as {@code UserMapper.selectById}. */
  String method();

  /** The SQL as it was sent, with markers in place of values. */
  String sql();

  /** The bound values, which may be secrets. For a batch, one list for each row. */
  List<@Nullable Object> values();

  /** The time from asking for a connection to the server's answer. */
  Duration duration();

  /** The rows returned or matched; 0 after a failure. */
  long rows();

  /** The failure, or null. */
  @Nullable Throwable error();
}
