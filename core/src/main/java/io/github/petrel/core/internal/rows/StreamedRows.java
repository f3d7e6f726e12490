package io.github.petrel.core.internal.rows;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.Column;
import java.util.ArrayList;
import java.util.List;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/** Maps a cursor's fetches. Of a map that folds rows, it gives only whole parents. */
final class StreamedRows implements RowSource {
  private final RowMappers mappers;
  private final MappedSelect mapped;
  private final Command command;
  private final int fetchSize;
  private final Folding folding;

  /** The rows of the parent that the last fetch ended in, and any since. */
  private List<@Nullable Object[]> carried = new ArrayList<>();

  private List<Column> columns = List.of();
  private @Nullable ParentOrder order;

  /** Waiting until the rows have doubled keeps the work for a very large parent linear. */
  private int worthMappingAt;

  StreamedRows(RowMappers mappers, MappedSelect mapped, Command command, int fetchSize) {
    this.mappers = mappers;
    this.command = command;
    this.fetchSize = fetchSize;
    MappedStatement statement = mapped.statement();
    this.folding = Folding.of(statement);
    this.mapped = folding == Folding.ASSOCIATIONS ? asOrdered(mapped) : mapped;
    if (folding == Folding.COLLECTIONS && !statement.isResultOrdered()) {
      throw failure(
          "its result map folds rows into parents; to stream it, order the rows by parent and set resultOrdered=\"true\" on "
              + statement.getId());
    }
  }

  /** Then neighbouring rows with one id give one object, wherever a fetch ends. */
  private static MappedSelect asOrdered(MappedSelect mapped) {
    MappedStatement given = mapped.statement();
    MappedStatement ordered =
        new MappedStatement.Builder(
                given.getConfiguration(),
                given.getId(),
                given.getSqlSource(),
                given.getSqlCommandType())
            .resultMaps(given.getResultMaps())
            .resultOrdered(true)
            .build();
    return mapped.of(ordered);
  }

  @Override
  public Command command() {
    return command;
  }

  @Override
  public int fetchSize() {
    return fetchSize;
  }

  @Override
  public Step<List<Object>> read(Result fetched, boolean last) {
    return (folding == Folding.NONE ? map(fetched) : fold(fetched, last))
        .map(items -> RowSource.withoutNulls(items, mapped.origin()));
  }

  private Step<List<Object>> map(Result result) {
    RowMappers.Rows rows = mappers.aligned(mapped.statement(), result);
    List<Object> flat = mappers.readFlat(rows.statement(), rows.result());
    return flat != null
        ? Step.done(flat)
        : new ObjectGraph(mappers, mapped.of(rows.statement())).part(rows.result());
  }

  private Step<List<Object>> fold(Result fetched, boolean last) {
    if (!fetched.rows().isEmpty()) {
      columns = fetched.columns();
      if (folding == Folding.COLLECTIONS && !inOrder(fetched.rows())) {
        return Step.fail(
            failure(
                "the rows of a parent are not next to each other; order the rows of "
                    + mapped.statement().getId()
                    + " by the parent's id"));
      }
      carried.addAll(fetched.rows());
    }
    Result rows = new Result(columns, carried, carried.size(), List.of(), null);
    if (last) {
      return map(rows);
    }
    if (carried.size() <= worthMappingAt) {
      return Step.done(List.of());
    }
    return new ObjectGraph(mappers, mapped)
        .finishedParents(rows)
        .map(
            parents -> {
              carried = new ArrayList<>(carried.subList(parents.rows(), carried.size()));
              worthMappingAt = 2 * carried.size() - 1;
              return parents.objects();
            });
  }

  private boolean inOrder(List<@Nullable Object[]> rows) {
    if (order == null) {
      order = new ParentOrder(mapped.statement().getResultMaps().get(0), columns);
    }
    return rows.stream().allMatch(order::holdsWith);
  }

  private MappingException failure(String reason) {
    return new MappingException(mapped.origin(), reason, null);
  }
}
