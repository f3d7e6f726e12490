package io.github.petrel.core.internal.step;

import io.github.petrel.core.internal.value.Column;
import java.util.List;

/**
 * What the server makes of a statement. MySQL gives only the columns.
 *
 * @param parameterTypes each marker's type, as {@code format_type(oid, -1)} writes it
 * @param columns the result's columns; {@code UNKNOWN} names a type that the client does not know
 */
public record Description(List<String> parameterTypes, List<Column> columns) {}
