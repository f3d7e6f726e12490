package io.github.petrel.core.internal.value;

import io.github.petrel.core.internal.value.Driver.Trait;
import java.io.IOException;
import java.io.InputStream;
import java.sql.PreparedStatement;
import java.sql.SQLType;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link PreparedStatement} that only keeps what type handlers set. Not thread-safe. */
public final class ParameterView {
  private final ValueRules rules;
  private final Map<Integer, Object> values = new HashMap<>();

  public ParameterView(ValueRules rules) {
    this.rules = rules;
  }

  public PreparedStatement statement() {
    return JdbcProxy.of(PreparedStatement.class, this::call);
  }

  /**
   * Removes and gives the bound value at this JDBC index; a null is a {@link TypedNull}.
   *
   * @throws BadInputException if the handler set none
   */
  public Object take(int index) {
    Object value = values.remove(index);
    if (value == null) {
      throw new BadInputException("the type handler set no value for parameter " + index);
    }
    return value;
  }

  /** The values by their index, up to at least this one; null where none was set. */
  public @Nullable Object[] values(int least) {
    @Nullable Object[] all = new Object[values.keySet().stream().reduce(least, Math::max)];
    values.forEach((index, value) -> all[index - 1] = value);
    return all;
  }

  public void clear() {
    values.clear();
  }

  /** Answers a method of the statement, as {@link JdbcProxy.Methods} does. */
  public @Nullable Object call(String name, Object[] arguments) throws IOException {
    if (name.equals("getConnection")) {
      return ConnectionView.of(rules);
    }
    if (!name.startsWith("set") || arguments.length < 2 || !(arguments[0] instanceof Integer)) {
      return JdbcProxy.UNSUPPORTED;
    }
    values.put(
        (Integer) arguments[0],
        bound(name, arguments[1], arguments.length > 2 ? arguments[2] : null));
    return null;
  }

  /** The detail is a setter's third argument: a type, a length or a calendar. */
  private Object bound(String setter, @Nullable Object value, @Nullable Object detail)
      throws IOException {
    if (setter.equals("setObject") && detail != null) {
      int type = detail instanceof SQLType named ? named.getVendorTypeNumber() : (int) detail;
      return BoundValues.of(value, type, rules);
    }
    if (value == null) {
      return new TypedNull(nullType(setter));
    }
    if (setter.equals("setNull")) {
      return new TypedNull((int) value);
    }
    if (detail instanceof Calendar calendar && value instanceof java.util.Date date) {
      Object there = inCalendar(date, calendar.getTimeZone().toZoneId());
      return rules.has(Trait.OPEN_TIMES) ? new OpenTime(there) : there;
    }
    int most =
        detail instanceof Number length && length.longValue() >= 0
            ? (int) Math.min(length.longValue(), Integer.MAX_VALUE)
            : Integer.MAX_VALUE;
    if (value instanceof InputStream stream) {
      byte[] bytes = stream.readNBytes(most);
      return setter.equals("setAsciiStream") ? Texts.decode(bytes) : bytes;
    }
    Object bound = BoundValues.of(setter.equals("setURL") ? value.toString() : value, rules);
    return bound instanceof String text && text.length() > most ? text.substring(0, most) : bound;
  }

  /** A calendar names the zone whose wall time a column without a zone gets. */
  private Object inCalendar(java.util.Date date, ZoneId zone) {
    OffsetDateTime there = LegacyTimes.inZone(date, zone);
    if (date instanceof Timestamp) {
      return rules.has(Trait.OPEN_TIMES) ? there : there.toLocalDateTime();
    }
    return date instanceof Time ? there.toLocalTime() : there.toLocalDate();
  }

  private static int nullType(String setter) {
    return switch (setter) {
      case "setString", "setNString", "setCharacterStream", "setClob" -> Types.VARCHAR;
      case "setBytes", "setBinaryStream", "setBlob" -> Types.VARBINARY;
      case "setBigDecimal" -> Types.NUMERIC;
      case "setDate" -> Types.DATE;
      default -> Types.OTHER;
    };
  }
}
