package io.github.petrel.core.internal.value;

import java.sql.JDBCType;

/**
 * A column of a result.
 *
 * @param typeName the client's name for the type, in upper case, such as {@code INT4} or {@code
 *     VARSTRING}
 * @param digits on MySQL, the bits of a bit string, the width of a number that is filled with
 *     zeros, or the fractional digits of a time; otherwise 0
 * @param shown how messages name it. MySQL labels an expression with its text, values included
 */
public record Column(String label, String typeName, JDBCType jdbcType, int digits, String shown) {
  public Column(String label, String typeName, JDBCType jdbcType) {
    this(label, typeName, jdbcType, 0, label);
  }
}
