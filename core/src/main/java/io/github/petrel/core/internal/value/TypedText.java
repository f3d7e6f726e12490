package io.github.petrel.core.internal.value;

/**
 * A bound value given as the text of a named server type, as a {@code PGobject} is.
 *
 * @param typeName such as {@code jsonb} or {@code int4[]}; it may come from a user's handler
 */
public record TypedText(String text, String typeName) {}
