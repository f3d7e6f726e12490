package io.github.petrel.core.internal.value;

import java.sql.JDBCType;

/**
 * A column of a result.
 *
 * @param typeName the client's name for the type, in upper case, such as {@code INT4} or {@code
 *     VARSTRING}
 * @param digits on MySQL, the bits of a bit string, the width of a number that is filled with
 *     zeros, the fractional digits of a time, or 1 for a {@code tinyint(1)} that may be a flag;
 *     otherwise 0
 * @param shown how messages name it. MySQL labels an expression with its text, values included
 */
public record Column(String label, String typeName, JDBCType jdbcType, int digits, String shown) {
  public Column(String label, String typeName, JDBCType jdbcType) {
    this(label, typeName, jdbcType, 0, label);
  }

  /** The column as Connector/J reads it by default, which takes a {@code tinyint(1)} for a flag. */
  public Column withFlags() {
    return digits == 1 && jdbcType == JDBCType.TINYINT && typeName.equals("INT8")
        ? new Column(label, "FLAG", JDBCType.BIT, 0, shown)
        : this;
  }
}
