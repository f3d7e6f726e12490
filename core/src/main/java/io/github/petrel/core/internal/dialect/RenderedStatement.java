package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.step.Caller;
import org.jspecify.annotations.Nullable;

/**
 * A statement after rendering and plugins.
 *
 * @param sql JDBC text, with {@code ?} for a value and {@code ??} for a question mark
 * @param values one bound value for each marker; never changed, but perhaps sent as it is
 * @param write false if the statement is a select
 * @param timeoutMillis the statement's own limit, or 0
 */
@SuppressWarnings(
    "ArrayRecordComponent") // Saves a copy on every call; statements are never compared.
public record RenderedStatement(
    Caller caller, String sql, @Nullable Object[] values, boolean write, long timeoutMillis) {}
