package io.github.petrel.core.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of a {@link Keyset}.
 *
 * @param <T> the entity
 * @param records the page's entities
 * @param nextToken URL-safe text for {@link Keyset#after}; null on the last page
 */
public record KeysetPage<T>(List<T> records, @Nullable String nextToken) {}
