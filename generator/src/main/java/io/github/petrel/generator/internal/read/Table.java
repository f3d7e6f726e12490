package io.github.petrel.generator.internal.read;

import java.util.List;

/** A table or view. {@code key} names the columns of its primary key, if it has one. */
public record Table(String name, String comment, List<Column> columns, List<String> key) {
  /** A column, with the Java type that holds each of its values. */
  public record Column(String name, String comment, Class<?> type, Origin origin) {}

  /** Who supplies a column's values. */
  public enum Origin {
    /** The statement. */
    CALLER,
    /** The statement, or else a sequence or function whose value an insert can return. */
    EITHER,
    /** Only the server: a write to it is an error. */
    SERVER
  }
}
