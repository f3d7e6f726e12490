package io.github.petrel.internal.postgres;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.value.Column;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.Json;
import io.vertx.sqlclient.Tuple;
import io.vertx.sqlclient.data.Numeric;
import io.vertx.sqlclient.desc.ColumnDescriptor;
import java.sql.JDBCType;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A result's columns, and how the client's values in them become core's. */
final class ResultLayout {
  /** The types whose values the client already gives as core wants them. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "BOOL|INT[248]|FLOAT[48]|(BP|VAR)?CHAR|NAME|TEXT|DATE|TIME(STAMP)?(TZ)?|UUID|VOID");

  /** The client gives null for any value of these. */
  private static final Pattern UNREADABLE =
      Pattern.compile("(XML|OID|VARBIT)(_ARRAY)?|BIT_ARRAY|MACADDR8?");

  private final List<Column> columns;
  private final int[] converted;

  ResultLayout(List<ColumnDescriptor> described) {
    this.columns = columns(described);
    this.converted =
        IntStream.range(0, columns.size())
            .filter(index -> !PLAIN.matcher(columns.get(index).typeName()).matches())
            .toArray();
  }

  static List<Column> columns(List<ColumnDescriptor> described) {
    return described.stream()
        .map(
            column ->
                new Column(
                    column.name(),
                    column.typeName(),
                    Objects.requireNonNullElse(column.jdbcType(), JDBCType.OTHER)))
        .toList();
  }

  List<Column> columns() {
    return columns;
  }

  boolean fits(List<ColumnDescriptor> described) {
    if (described.size() != columns.size()) {
      return false;
    }
    for (int i = 0; i < columns.size(); i++) {
      Column known = columns.get(i);
      ColumnDescriptor column = described.get(i);
      if (!known.label().equals(column.name()) || !known.typeName().equals(column.typeName())) {
        return false;
      }
    }
    return true;
  }

  /** Changes the rows in place. */
  void convert(List<@Nullable Object[]> rows, Command command) {
    for (int index : converted) {
      Column column = columns.get(index);
      for (@Nullable Object[] row : rows) {
        row[index] = convert(row[index], column, command);
      }
    }
  }

  private static @Nullable Object convert(@Nullable Object value, Column column, Command command) {
    String type = column.typeName();
    if (value == null) {
      if (!type.equals("NUMERIC") && UNREADABLE.matcher(type).matches()) {
        throw unreadable(column, command);
      }
      return null;
    } else if (type.equals("JSON") || type.equals("JSONB")) {
      return Tuple.JSON_NULL.equals(value) ? "null" : Json.encode(value);
    } else if (value instanceof Numeric number) {
      return number.isNaN() ? (Object) Double.NaN : number.bigDecimalValue();

    } else if (value instanceof Buffer bytes) {
      return bytes.getBytes();
    } else if (value instanceof String || value instanceof Number) {
      return value;
    }
    throw unreadable(column, command);
  }

  private static MappingException unreadable(Column column, Command command) {
    return new MappingException(
        new Origin(command.caller().method(), command.sql(), null),
        "the client cannot read column %s of type %s exactly; select it as text"
            .formatted(column.label(), column.typeName()),
        null);
  }
}
