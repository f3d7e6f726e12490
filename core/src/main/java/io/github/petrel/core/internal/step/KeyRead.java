package io.github.petrel.core.internal.step;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Marks a read of one row by its key, and knows how to merge several. */
public interface KeyRead extends Sharing {
  /** Reads with the same group, by {@code equals}, may be merged. Null if this one may not be. */
  @Nullable Object group(Command read);

  /** One query that gives each read its own result, in order. If it fails, send them one by one. */
  Step<List<Result>> merge(List<Command> reads);
}
