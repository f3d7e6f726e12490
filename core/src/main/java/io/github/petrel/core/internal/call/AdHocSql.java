package io.github.petrel.core.internal.call;

import static java.util.Objects.requireNonNullElse;

import com.baomidou.mybatisplus.core.metadata.IPage;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.MethodPlanner;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.render.Arguments;
import io.github.petrel.core.internal.render.Sizes;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.sql.Clauses;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.sql.Token.Kind;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.ibatis.executor.keygen.NoKeyGenerator;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ParameterMapping;
import org.apache.ibatis.mapping.ResultMap;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/** Plans the methods of the SQL runners, as statements whose text is their parameter. */
final class AdHocSql {
  private record Text(String sql, List<@Nullable Object> values) {}

  private final Planners planners;
  private final Class<?> runner;
  private final Configuration configuration;
  private final BoundedCache<Class<?>, Definition> selects = new BoundedCache<>(512);

  AdHocSql(Planners planners, Class<?> runner) {
    this.planners = planners;
    this.runner = runner;
    this.configuration = planners.definitions().configuration();
  }

  MethodPlanner of(Method method) {
    if (method.getName().equals("update")) {
      Map<SqlCommandType, Definition> writes = new EnumMap<>(SqlCommandType.class);
      for (SqlCommandType type :
          List.of(SqlCommandType.INSERT, SqlCommandType.UPDATE, SqlCommandType.DELETE)) {
        writes.put(type, define("update", type, Integer.class));
      }
      return (call, args) -> {
        Text text = text(args);
        return planners
            .writes()
            .run(call, Objects.requireNonNull(writes.get(typeOf(text.sql()))), text);
      };
    }
    if (method.getName().equals("selectPage")) {
      return this::page;
    }
    boolean one = method.getName().equals("selectOne");
    return (call, args) -> {
      if (args.length == 3 && args[0] == null) {
        throw new BadInputException("the result type is null");
      }
      Definition select = select(args[0] instanceof Class<?> given ? given : Map.class);
      return one
          ? planners.selects().one(call, select, text(args))
          : planners.selects().list(call, select, text(args));
    };
  }

  @SuppressWarnings("unchecked") // The method's signature ties the page's type to the rows'.
  private Step<IPage<Object>> page(MapperCall call, @Nullable Object[] args) {
    if (args[0] == null || (args.length == 4 && args[1] == null)) {
      throw new BadInputException("the page or the result type is null");
    }
    IPage<Object> page = (IPage<Object>) args[0];
    Definition select = select(args[1] instanceof Class<?> given ? given : Map.class);
    return planners
        .selects()
        .list(call, select, Arguments.of("page", page, "text", text(args)))
        .map(
            records -> {
              page.setRecords(records);
              return page;
            });
  }

  private Definition select(Class<?> type) {
    return selects.get(type, unused -> define("select", SqlCommandType.SELECT, type));
  }

  /** Plugins treat the kinds of write differently. */
  private static SqlCommandType typeOf(String sql) {
    String start = sql.stripLeading();
    if (start.regionMatches(true, 0, "INSERT", 0, 6)) {
      return SqlCommandType.INSERT;
    }
    return start.regionMatches(true, 0, "DELETE", 0, 6)
        ? SqlCommandType.DELETE
        : SqlCommandType.UPDATE;
  }

  /** A lone null in place of the values is one null value. */
  private static Text text(@Nullable Object[] args) {
    if (!(args[args.length - 2] instanceof String sql) || sql.isBlank()) {
      throw new BadInputException("the SQL is null or blank");
    }
    return new Text(
        sql,
        args[args.length - 1] instanceof Object[] values
            ? Arrays.asList(values)
            : Collections.singletonList(null));
  }

  private Definition define(String name, SqlCommandType type, Class<?> result) {
    String id = runner.getName() + "." + name;
    MappedStatement statement =
        new MappedStatement.Builder(
                configuration,
                id,
                given -> bound((Text) requireNonNullElse(Arguments.get(given, "text"), given)),
                type)
            .keyGenerator(NoKeyGenerator.INSTANCE)
            .resultMaps(
                List.of(
                    new ResultMap.Builder(configuration, id + "-Inline", result, new ArrayList<>())
                        .build()))
            .build();
    return new Definition(statement, null, Definition.Source.USER);
  }

  private BoundSql bound(Text text) {
    Sizes.checkText(text.sql());
    Sizes.checkValues(text.values().size());
    Clauses clauses = new Clauses(text.sql(), planners.grammar());
    List<Token> tokens = clauses.tokens();
    List<Integer> positions = new ArrayList<>();
    StringBuilder sql = new StringBuilder();
    int copied = 0;
    int markers = 0;
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).kind() == Kind.MARKER) {
        positions.add(markers++);
      } else if (clauses.is(i, "{")
          && clauses.is(i + 2, "}")
          && tokens.get(i + 1).text().matches("\\d{1,9}")) {
        positions.add(Integer.valueOf(tokens.get(i + 1).text()));
        sql.append(text.sql(), copied, tokens.get(i).start()).append('?');
        copied = tokens.get(i + 2).end();
      }
    }
    if (markers > 0 && markers < positions.size()) {
      throw new BadInputException("the SQL mixes ? and {0} markers");
    }
    int given = text.values().size();
    if (Set.copyOf(positions).size() != given
        || positions.stream().anyMatch(position -> position >= given)) {
      throw new BadInputException("the SQL's markers do not match its " + given + " values");
    }
    List<ParameterMapping> mappings =
        positions.stream()
            .map(
                at ->
                    new ParameterMapping.Builder(configuration, "value" + at, Object.class).build())
            .toList();
    BoundSql bound =
        new BoundSql(
            configuration, sql.append(text.sql().substring(copied)).toString(), mappings, text);
    positions.forEach(at -> bound.setAdditionalParameter("value" + at, text.values().get(at)));
    return bound;
  }
}
