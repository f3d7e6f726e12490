package io.github.petrel.benchmarks.stream;

import io.github.petrel.FutureMapper;
import io.github.petrel.UniMapper;
import org.jspecify.annotations.Nullable;

/** A streamed row. Its note is {@link #NOTE} followed by its id. */
public final class Reading {
  static final String NOTE = "Long enough that a tenth of the rows would fill the heap: ";

  public interface Futures extends FutureMapper<Reading> {}

  public interface Unis extends UniMapper<Reading> {}

  private @Nullable Long id;
  private @Nullable String note;

  public @Nullable Long getId() {
    return id;
  }

  public void setId(@Nullable Long id) {
    this.id = id;
  }

  public @Nullable String getNote() {
    return note;
  }

  public void setNote(@Nullable String note) {
    this.note = note;
  }
}
