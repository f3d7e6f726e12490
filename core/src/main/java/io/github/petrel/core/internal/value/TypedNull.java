package io.github.petrel.core.internal.value;

/**
 * A bound null.
 *
 * @param jdbcType one of {@link java.sql.Types}
 */
public record TypedNull(int jdbcType) {}
