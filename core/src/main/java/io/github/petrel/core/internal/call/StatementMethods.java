package io.github.petrel.core.internal.call;

import com.baomidou.mybatisplus.core.metadata.IPage;
import io.github.petrel.core.internal.plan.Call;
import io.github.petrel.core.internal.plan.Failures;
import io.github.petrel.core.internal.plan.Plan;
import io.github.petrel.core.internal.plan.Plans;
import io.github.petrel.core.internal.plan.Selects;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Refusal;
import io.github.petrel.core.internal.statement.ReturnShape;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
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

  static Plan of(Plans plans, Method method, ReturnShape shape, Definition definition) {
    List<Class<?>> parameters = List.of(method.getParameterTypes());
    if (parameters.stream().anyMatch(ResultHandler.class::isAssignableFrom)) {
      throw new Refusal(
          "a ResultHandler parameter is not supported; return a ReadStream or Multi instead");
    }
    ParamNameResolver names = new ParamNameResolver(plans.definitions().configuration(), method);
    if (definition.statement().getSqlCommandType() != SqlCommandType.SELECT) {
      Function<Integer, @Nullable Object> count = Results.ofCount(shape);
      return (call, args) ->
          plans.writes().run(call, definition, names.getNamedParams(args)).map(count);
    }
    if (shape.form() == ReturnShape.Form.NOTHING
        && definition.statement().getResultMaps().isEmpty()) {
      return (call, args) ->
          plans.selects().list(call, definition, names.getNamedParams(args)).map(none -> null);
    }
    if (shape.form() == ReturnShape.Form.STREAM) {
      return (call, args) -> {
        RowBounds bounds = Results.first(args, RowBounds.class);
        Step<RowSource> all =
            plans.selects().stream(call, definition, names.getNamedParams(args), 0);
        return bounds == null ? all : all.map(source -> new BoundedRows(source, bounds));
      };
    }
    if (shape.form() == ReturnShape.Form.PAGE
        && parameters.stream().noneMatch(IPage.class::isAssignableFrom)) {
      throw new Refusal("a method that returns a page needs an IPage parameter");
    }
    Results results = new Results(method, shape, definition.statement());
    if (results.single() && shape.value() == byte[].class) {
      return (call, args) ->
          bytes(plans, call, definition, names.getNamedParams(args))
              .map(found -> results.ofOne(call, args, found));
    }
    if (results.single()) {
      return (call, args) ->
          plans
              .selects()
              .one(call, definition, names.getNamedParams(args))
              .map(found -> results.ofOne(call, args, found));
    }
    return (call, args) -> {
      Function<List<Object>, @Nullable Object> result = results.of(call, args);
      return plans.selects().list(call, definition, names.getNamedParams(args)).map(result);
    };
  }

  /** To stock a {@code byte[]} is a list of numbers; of any other column it is one value. */
  private static Step<@Nullable Object> bytes(
      Plans plans, Call call, Definition select, @Nullable Object parameter) {
    Selects.Fetch rows = plans.selects().paged(select, parameter);
    return plans
        .selects()
        .one(
            call,
            select,
            parameter,
            (own, draft) ->
                rows.rows(own, draft).map(result -> packed(own, result, plans.rules())));
  }

  private static Result packed(Call call, Result result, ValueRules rules) {
    if (result.columns().isEmpty() || !NUMBERS.contains(result.columns().get(0).jdbcType())) {
      return result;
    }
    Column column = result.columns().get(0);
    byte[] bytes = new byte[result.rows().size()];
    try {
      for (int i = 0; i < bytes.length; i++) {
        if (!(Conversions.read(result.rows().get(i)[0], column, Byte.class, rules)
            instanceof Byte number)) {
          throw new Refusal("a byte[] cannot hold a null");
        }
        bytes[i] = number;
      }
    } catch (RuntimeException e) {
      throw Failures.of(call.caller(), e);
    }
    List<Column> binary =
        List.of(new Column(column.label(), rules.driver().facts().bytesType(), JDBCType.BINARY));
    return new Result(binary, Collections.singletonList(new Object[] {bytes}), 1, List.of(), null);
  }
}
