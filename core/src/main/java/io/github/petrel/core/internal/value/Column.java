package io.github.petrel.core.internal.value;

import java.sql.JDBCType;

/**
 * A column of a result.
 *
 * @param typeName the client's name for the type, in upper case, such as {@code INT4} or {@code
 *     VARSTRING}
 */
public record Column(String label, String typeName, JDBCType jdbcType) {}
