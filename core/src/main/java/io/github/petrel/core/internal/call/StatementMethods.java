package io.github.petrel.core.internal.call;

import com.baomidou.mybatisplus.core.metadata.IPage;
import io.github.petrel.core.internal.plan.Plan;
import io.github.petrel.core.internal.plan.Plans;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Refusal;
import io.github.petrel.core.internal.statement.ReturnShape;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Function;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.reflection.ParamNameResolver;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/** Plans a method that runs the statement of its own name. */
final class StatementMethods {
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
    if (shape.form() == ReturnShape.Form.STREAM) {
      if (parameters.stream().anyMatch(RowBounds.class::isAssignableFrom)) {
        throw new Refusal("a stream takes no RowBounds; pass an IPage or put LIMIT into the SQL");
      }
      return (call, args) ->
          plans.selects().stream(call, definition, names.getNamedParams(args), 0);
    }
    if (shape.form() == ReturnShape.Form.PAGE
        && parameters.stream().noneMatch(IPage.class::isAssignableFrom)) {
      throw new Refusal("a method that returns a page needs an IPage parameter");
    }
    Results results = new Results(method, shape, definition.statement());
    if (results.single()) {
      return (call, args) ->
          plans
              .selects()
              .one(call, definition, names.getNamedParams(args))
              .map(found -> results.ofOne(call, found));
    }
    return (call, args) -> {
      Function<List<Object>, @Nullable Object> result = results.of(call, args);
      return plans.selects().list(call, definition, names.getNamedParams(args)).map(result);
    };
  }
}
