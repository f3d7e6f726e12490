package io.github.petrel.core.internal.value;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The habits of the JDBC driver whose results Petrel gives. Immutable. */
public interface Driver {
  /**
   * What the driver does or reports, where a word says it all.
   *
   * @param jdbcUrl how its URLs begin
   * @param integerType the client's name for a column of 32-bit numbers
   * @param bytesType that for a column of bytes
   * @param isolation the server's default, as a constant of {@link java.sql.Connection}
   * @param timeoutState the SQLSTATE of a statement that it has stopped
   * @param lostState that of a lost connection
   * @param ruinedState that of a statement in a transaction that an earlier one has ruined, if it
   *     has one
   */
  record Facts(
      String product,
      String jdbcUrl,
      String quote,
      String integerType,
      String bytesType,
      int isolation,
      String timeoutState,
      String lostState,
      @Nullable String ruinedState) {}

  /** What only some drivers do. */
  enum Trait {
    /** Java arrays are bound and read as the server's. */
    ARRAYS,
    /** The server has a type for a {@code UUID}. */
    UUIDS,
    /** Tables are in schemas, and not straight in JDBC's catalogs. */
    SCHEMAS,
    /** A {@code Date}, {@code Timestamp} or {@code Instant} is bound as an {@link OpenTime}. */
    OPEN_TIMES,
    /** A value bound as {@code BIT} becomes true or false. */
    BIT_IS_TRUTH,
    /** Every number reads as true or false, not only 1 and 0. */
    NUMBERS_ARE_TRUTHS,
    /** A {@code tinyint(1)} column reads as true or false. */
    FLAGS
  }

  Facts facts();

  boolean has(Trait trait);

  DriverType type(Column column);

  /** The cell as {@code getObject} gives it, if its type names no class for it. */
  @Nullable Object object(Object cell, DriverType type, Column column, ValueRules rules);

  /** The cell as {@code getString} gives it; null where the drivers agree. */
  @Nullable String text(Object cell);

  /** The cell as it is read where a number of this class is asked for. */
  Object numeric(Object cell, Class<?> target);

  /** The digits that a {@code Float} or {@code Double} has as a decimal. */
  String digits(Number floating);

  /** The bound value for an {@code SQLXML}'s text. */
  Object xml(String text);

  /** What it throws for an error of the server's. */
  SQLException error(String words, String state, int code, Throwable cause);
}
