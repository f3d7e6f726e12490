package io.github.petrel.core.internal.call;

import com.baomidou.mybatisplus.core.metadata.IPage;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.MethodPlanner;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.plan.PlanningFailures;
import io.github.petrel.core.internal.plan.Selects;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.ReturnShape;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.Conversions;
import io.github.petrel.core.internal.value.ValueRules;
import java.lang.reflect.Method;
import java.sql.JDBCType;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.reflection.ParamNameResolver;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/** Plans a method that runs the statement of its own name. */
final class StatementMethods {
  private static final Set<JDBCType> NUMBERS =
      Set.of(
          JDBCType.TINYINT,
          JDBCType.SMALLINT,
          JDBCType.INTEGER,
          JDBCType.BIGINT,
          JDBCType.NUMERIC,
          JDBCType.DECIMAL);

  private StatementMethods() {}

  static MethodPlanner of(
      Planners planners, Method method, ReturnShape shape, Definition definition) {
    List<Class<?>> parameters = List.of(method.getParameterTypes());
    if (parameters.stream().anyMatch(ResultHandler.class::isAssignableFrom)) {
      throw new BadInputException(
          "a ResultHandler parameter is not supported; return a ReadStream or Multi instead");
    }
    ParamNameResolver names = new ParamNameResolver(planners.definitions().configuration(), method);
    if (definition.statement().getSqlCommandType() != SqlCommandType.SELECT) {
      Function<Integer, @Nullable Object> count = Results.ofCount(shape);
      return (call, args) ->
          planners.writes().run(call, definition, names.getNamedParams(args)).map(count);
    }
    if (shape.form() == ReturnShape.Form.NOTHING
        && definition.statement().getResultMaps().isEmpty()) {
      return (call, args) ->
          planners.selects().list(call, definition, names.getNamedParams(args)).map(none -> null);
    }
    if (shape.form() == ReturnShape.Form.STREAM) {
      return (call, args) -> {
        RowBounds bounds = Results.first(args, RowBounds.class);
        Step<RowSource> all =
            planners.selects().stream(call, definition, names.getNamedParams(args), 0);
        return bounds == null ? all : all.map(source -> new BoundedRows(source, bounds));
      };
    }
    if (shape.form() == ReturnShape.Form.PAGE
        && parameters.stream().noneMatch(IPage.class::isAssignableFrom)) {
      throw new BadInputException("a method that returns a page needs an IPage parameter");
    }
    Results results = new Results(method, shape, definition.statement());
    if (results.single() && shape.value() == byte[].class) {
      return (call, args) ->
          bytes(planners, call, definition, names.getNamedParams(args))
              .map(found -> results.ofOne(call, args, found));
    }
    if (results.single()) {
      return (call, args) ->
          planners
              .selects()
              .one(call, definition, names.getNamedParams(args))
              .map(found -> results.ofOne(call, args, found));
    }
    return (call, args) -> {
      Function<List<Object>, @Nullable Object> result = results.of(call, args);
      return planners.selects().list(call, definition, names.getNamedParams(args)).map(result);
    };
  }

  /** To stock a {@code byte[]} is a list of numbers; of any other column it is one value. */
  private static Step<@Nullable Object> bytes(
      Planners planners, MapperCall call, Definition select, @Nullable Object parameter) {
    Selects.Fetch rows = planners.selects().paged(select, parameter);
    return planners
        .selects()
        .one(
            call,
            select,
            parameter,
            (own, rendered) ->
                rows.rows(own, rendered).map(result -> packed(own, result, planners.rules())));
  }

  private static Result packed(MapperCall call, Result result, ValueRules rules) {
    if (result.columns().isEmpty() || !NUMBERS.contains(result.columns().get(0).jdbcType())) {
      return result;
    }
    Column column = result.columns().get(0);
    byte[] bytes = new byte[result.rows().size()];
    try {
      for (int i = 0; i < bytes.length; i++) {
        if (!(Conversions.read(result.rows().get(i)[0], column, Byte.class, rules)
            instanceof Byte number)) {
          throw new BadInputException("a byte[] cannot hold a null");
        }
        bytes[i] = number;
      }
    } catch (RuntimeException e) {
      throw PlanningFailures.of(call.caller(), e);
    }
    List<Column> binary =
        List.of(new Column(column.label(), rules.driver().facts().bytesType(), JDBCType.BINARY));
    return new Result(binary, Collections.singletonList(new Object[] {bytes}), 1, List.of(), null);
  }
}
