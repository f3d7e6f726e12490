package io.github.petrel.core.internal.rows;

import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.ResultView;
import io.github.petrel.core.internal.value.ValueRules;
import java.lang.reflect.RecordComponent;
import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ResultFlag;
import org.apache.ibatis.mapping.ResultMap;
import org.apache.ibatis.mapping.ResultMapping;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.type.ObjectTypeHandler;
import org.apache.ibatis.type.TypeHandler;
import org.jspecify.annotations.Nullable;

/**
 * Puts a result's columns in the order of a record's components, since MyBatis fills a record by
 * position. Columns that name no component take the free places in their order.
 */
final class RecordColumns {
  private static final int ABSENT = -1;

  private final int[] sources;
  private final RecordComponent[] components;
  private final List<Column> columns;
  private final ResultMap map;

  private RecordColumns(
      int[] sources,
      ResultMap given,
      List<Column> described,
      Configuration configuration,
      ValueRules rules) {
    this.sources = sources;
    this.components = given.getType().getRecordComponents();
    this.columns =
        IntStream.range(0, sources.length)
            .mapToObj(
                i -> {
                  Column from =
                      sources[i] == ABSENT
                          ? new Column(
                              components[i].getName(),
                              rules.driver().facts().integerType(),
                              JDBCType.INTEGER)
                          : described.get(sources[i]);
                  return new Column(
                      components[i].getName(),
                      from.typeName(),
                      from.jdbcType(),
                      from.digits(),
                      from.shown());
                })
            .toList();
    boolean plain =
        given.getResultMappings().isEmpty()
            && given.getType().getDeclaredConstructors().length == 1
            && Arrays.stream(sources).noneMatch(at -> at == ABSENT);
    this.map = plain ? given : byConstructor(given, configuration);
  }

  /** Null if the result map itself says how the record is made, or the columns do not suffice. */
  static @Nullable RecordColumns of(
      MappedStatement statement, List<Column> columns, ValueRules rules) {
    ResultMap map = statement.getResultMaps().get(0);
    Configuration configuration = statement.getConfiguration();
    if (!map.getConstructorResultMappings().isEmpty()
        || map.hasNestedResultMaps()
        || map.hasNestedQueries()
        || map.getDiscriminator() != null
        || configuration.getTypeHandlerRegistry().hasTypeHandler(map.getType())) {
      return null;
    }
    int[] sources =
        Arrays.stream(map.getType().getRecordComponents())
            .mapToInt(component -> named(component.getName(), map, columns))
            .toArray();
    int[] free = IntStream.range(0, sources.length).filter(i -> sources[i] == ABSENT).toArray();
    int[] spare =
        IntStream.range(0, columns.size())
            .filter(at -> Arrays.stream(sources).noneMatch(used -> used == at))
            .toArray();
    boolean choice = map.getType().getDeclaredConstructors().length > 1;
    if (free.length > 0 && (choice || (spare.length > 0 && spare.length < free.length))) {
      return null;
    }
    for (int i = 0; i < Math.min(free.length, spare.length); i++) {
      sources[free[i]] = spare[i];
    }
    return new RecordColumns(sources, map, columns, configuration, rules);
  }

  private static int named(String component, ResultMap map, List<Column> columns) {
    ResultMapping declared = mapping(map, component);
    int at =
        ResultView.indexOf(
            columns,
            declared == null || declared.getColumn() == null
                ? component
                : SqlLexer.unquote(declared.getColumn()));
    for (int i = 0; at == ABSENT && i < columns.size(); i++) {
      at = columns.get(i).label().replace("_", "").equalsIgnoreCase(component) ? i : ABSENT;
    }
    return at;
  }

  private static @Nullable ResultMapping mapping(ResultMap map, String component) {
    return map.getResultMappings().stream()
        .filter(mapping -> component.equals(mapping.getProperty()))
        .findFirst()
        .orElse(null);
  }

  private ResultMap byConstructor(ResultMap given, Configuration configuration) {
    List<ResultMapping> arguments = new ArrayList<>();
    for (int i = 0; i < components.length; i++) {
      ResultMapping declared = mapping(given, components[i].getName());
      TypeHandler<?> handler =
          declared != null
              ? declared.getTypeHandler()
              : configuration.getTypeHandlerRegistry().getTypeHandler(components[i].getType());
      arguments.add(
          new ResultMapping.Builder(
                  configuration, null, components[i].getName(), components[i].getType())
              .typeHandler(Objects.requireNonNullElseGet(handler, ObjectTypeHandler::new))
              .flags(List.of(ResultFlag.CONSTRUCTOR))
              .build());
    }
    return new ResultMap.Builder(
            configuration, given.getId() + "-byName", given.getType(), arguments, false)
        .build();
  }

  /** The statement with the result map for the aligned columns. */
  MappedStatement statement(MappedStatement given) {
    return given.getResultMaps().get(0) == map
        ? given
        : new MappedStatement.Builder(
                given.getConfiguration(),
                given.getId(),
                given.getSqlSource(),
                given.getSqlCommandType())
            .resultMaps(List.of(map))
            .build();
  }

  /** A component without a column is null, or zero. */
  Result align(Result result) {
    List<@Nullable Object[]> rows = new ArrayList<>(result.rows().size());
    for (@Nullable Object[] row : result.rows()) {
      @Nullable Object[] cells = new Object[sources.length];
      for (int i = 0; i < cells.length; i++) {
        cells[i] =
            sources[i] != ABSENT
                ? row[sources[i]]
                : components[i].getType().isPrimitive() ? (Object) 0 : null;
      }
      rows.add(cells);
    }
    return new Result(columns, rows, result.count(), List.of(), null);
  }
}
