package io.github.petrel.core.internal.value;

import java.math.BigDecimal;
import java.sql.JDBCType;
import java.sql.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What pgjdbc or Connector/J says of a column. MyBatis picks type handlers by it, and so it decides
 * the classes in a map result.
 *
 * @param jdbcType one of {@link Types}
 * @param javaType what {@code getObject} gives; {@code Object} if that depends on the value
 */
public record DriverType(String name, int jdbcType, Class<?> javaType) {

  /** The column as one of its array's elements; itself if it is not known to be an array. */
  public static Column element(Column column) {
    String name = column.typeName();
    for (String suffix : List.of("_ARRAY", "[]")) {
      if (name.endsWith(suffix)) {
        String element = name.substring(0, name.length() - suffix.length());
        return new Column(column.label(), element, JDBCType.OTHER);
      }
    }
    return column;
  }

  /** The cell as {@code getObject} gives it. */
  @Nullable Object object(Object cell, Column column, ValueRules rules) {
    if (cell instanceof Double && javaType == BigDecimal.class) {
      return cell;
    }
    if (javaType == Boolean.class && cell instanceof Number flag) {
      return flag.intValue() > 0 || flag.intValue() == -1;
    }
    if (javaType != Object.class) {
      return Conversions.convert(cell, column, javaType, rules);
    }
    if (jdbcType == Types.BIT) {
      String bits = cell.toString();
      if (bits.equals("0") || bits.equals("1")) {
        return bits.equals("1");
      }
    }
    return rules.driver().object(cell, this, column, rules);
  }
}
