package io.github.petrel.core.internal.value;

import java.util.List;

/** The bound values for the one marker of {@code [NOT] IN (?)}. */
public record ValueList(List<Object> values) {}
