package io.github.petrel.core.internal.value;

/**
 * A bound value given as the text of a named server type, as a {@code PGobject} is.
 *
 * @param typeName such as {@code jsonb} or {@code int4[]}; it may come from a user's handler
 * @param open whether the server may take it for another type, as it does a quoted literal
 */
public record TypedText(String text, String typeName, boolean open) {
  public TypedText(String text, String typeName) {
    this(text, typeName, false);
  }

  public static TypedText open(String text) {
    return new TypedText(text, "text", true);
  }
}
