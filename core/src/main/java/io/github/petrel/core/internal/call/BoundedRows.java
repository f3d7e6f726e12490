package io.github.petrel.core.internal.call;

import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
import java.util.List;
import org.apache.ibatis.session.RowBounds;

/** The items of a stream that its {@code RowBounds} leave. */
final class BoundedRows implements RowSource {
  private final RowSource source;
  private long toSkip;
  private long left;

  BoundedRows(RowSource source, RowBounds bounds) {
    this.source = source;
    this.toSkip = Math.max(0, bounds.getOffset());
    this.left =
        bounds.getLimit() == RowBounds.NO_ROW_LIMIT
            ? Long.MAX_VALUE
            : Math.max(0, bounds.getLimit());
  }

  @Override
  public Command command() {
    return source.command();
  }

  @Override
  public int fetchSize() {
    return source.fetchSize();
  }

  @Override
  public Step<List<Object>> read(Result fetched, boolean last) {
    return source
        .read(fetched, last)
        .map(
            items -> {
              List<Object> kept = items.stream().skip(toSkip).limit(left).toList();
              toSkip = Math.max(0, toSkip - items.size());
              left -= kept.size();
              return kept;
            });
  }

  @Override
  public boolean wantsMore() {
    return left > 0;
  }
}
