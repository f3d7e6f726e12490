package io.github.petrel.core.internal.rows;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.ValueRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ResultMap;
import org.apache.ibatis.reflection.factory.DefaultObjectFactory;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/** Maps the results of one configuration. Thread-safe. */
public final class RowMappers {
  private static final int MOST_READERS = 2048;

  private record Shape(ResultMap map, List<Column> columns) {}

  record Rows(MappedStatement statement, Result result) {}

  private final BoundedCache<Shape, Optional<RecordColumns>> recordColumns =
      new BoundedCache<>(MOST_READERS);
  private final Configuration configuration;
  private final ValueRules rules;
  private final BoundedCache<Shape, Optional<FlatReader>> readers =
      new BoundedCache<>(MOST_READERS);

  public RowMappers(Configuration configuration, ValueRules rules) {
    this.configuration = configuration;
    this.rules = rules;
  }

  /**
   * The objects, in a list that the caller may keep and change. As in MyBatis, a row without any
   * value is a null. Without nested selects the step is already done, or failed.
   */
  public Step<List<Object>> read(MappedSelect given, Result fetched) {
    Rows rows = aligned(given.statement(), fetched);
    MappedSelect mapped = given.of(rows.statement);
    Result result = rows.result;
    List<Object> flat = readFlat(mapped.statement(), result);
    Step<List<Object>> objects =
        flat != null ? Step.done(flat) : new ObjectGraph(this, mapped).whole(result);
    return configuration.getObjectFactory().getClass() == DefaultObjectFactory.class
        ? objects
        : objects.map(this::inFactorysList);
  }

  @SuppressWarnings("unchecked") // The list is new and empty.
  private List<Object> inFactorysList(List<Object> objects) {
    List<Object> list = configuration.getObjectFactory().create(List.class);
    list.addAll(objects);
    return list;
  }

  /**
   * Maps a cursor's rows fetch by fetch.
   *
   * @throws MappingException if the result map collects rows that are not declared to be in order
   */
  public RowSource stream(MappedSelect mapped, Command command, int fetchSize) {
    return new StreamedRows(this, mapped, command, fetchSize);
  }

  ValueRules rules() {
    return rules;
  }

  /** Null if only the general path can map this result, or say why it cannot be mapped. */
  @Nullable List<Object> readFlat(MappedStatement statement, Result result) {
    if (result.rows().isEmpty()) {
      return new ArrayList<>();
    }
    List<ResultMap> maps = statement.getResultMaps();
    if (maps.size() != 1) {
      return null;
    }
    try {
      Shape shape = new Shape(maps.get(0), result.columns());
      Optional<FlatReader> reader = readers.get(shape);
      if (reader == null) {
        reader = FlatPlanner.plan(configuration, shape.map(), shape.columns(), rules);
        readers.put(shape, reader);
      }
      return reader.isPresent() ? reader.get().read(result.rows()) : null;
    } catch (VirtualMachineError e) {
      throw e;
    } catch (Throwable leftToMyBatis) {
      return null;
    }
  }

  /** The rows and the statement with which a record gets its columns by name. */
  Rows aligned(MappedStatement statement, Result result) {
    List<ResultMap> maps = statement.getResultMaps();
    if (maps.size() != 1 || !maps.get(0).getType().isRecord()) {
      return new Rows(statement, result);
    }
    return recordColumns
        .get(
            new Shape(maps.get(0), result.columns()),
            shape -> Optional.ofNullable(RecordColumns.of(statement, shape.columns(), rules)))
        .map(columns -> new Rows(columns.statement(statement), columns.align(result)))
        .orElseGet(() -> new Rows(statement, result));
  }
}
