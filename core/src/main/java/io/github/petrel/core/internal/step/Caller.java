package io.github.petrel.core.internal.step;

/**
 * The mapper method that was called.
 *
 * @param method as {@code UserMapper.selectById}
 */
public record Caller(Class<?> mapper, String method) {}
