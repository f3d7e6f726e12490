package io.github.petrel.core.internal.plan;

import io.github.petrel.core.internal.statement.Refusal;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.value.BuiltInHandlers;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.Conversions;
import io.github.petrel.core.internal.value.ResultView;
import io.github.petrel.core.internal.value.ValueRules;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.ibatis.binding.MapperMethod.ParamMap;
import org.apache.ibatis.executor.keygen.Jdbc3KeyGenerator;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.reflection.MetaObject;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.type.TypeHandler;
import org.jspecify.annotations.Nullable;

/** Where a write's generated keys go. They are found first, so a wrong name stores nothing. */
final class GeneratedKeys {
  /** The objects that get one column, a row each. */
  private record Targets(List<MetaObject> objects, String property) {}

  private final Call call;
  private final Configuration configuration;
  private final ValueRules rules;
  private final List<Targets> columns = new ArrayList<>();

  private GeneratedKeys(Call call, Configuration configuration, ValueRules rules) {
    this.call = call;
    this.configuration = configuration;
    this.rules = rules.exactly();
  }

  static boolean wanted(MappedStatement statement) {
    return statement.getKeyGenerator() instanceof Jdbc3KeyGenerator
        && statement.getKeyProperties() != null;
  }

  static List<String> columns(MappedStatement statement) {
    String[] columns = statement.getKeyColumns();
    return columns == null ? List.of() : Arrays.stream(columns).map(String::trim).toList();
  }

  static GeneratedKeys of(
      Call call, MappedStatement statement, Object parameter, ValueRules rules) {
    GeneratedKeys keys = new GeneratedKeys(call, statement.getConfiguration(), rules);
    try {
      for (String property : statement.getKeyProperties()) {
        keys.add(parameter, property.trim());
      }
    } catch (Refusal e) {
      throw Failures.of(call.caller(), e);
    }
    return keys;
  }

  private void add(Object parameter, String path) {
    if (!(parameter instanceof ParamMap<?> named)) {
      addEach(parameter, path);
      return;
    }
    int dot = path.indexOf('.');
    if (dot > 0 && named.containsKey(path.substring(0, dot))) {
      addEach(named.get(path.substring(0, dot)), path.substring(dot + 1));
    } else if (named.containsKey("param2")) {
      throw new Refusal(
          "with several parameters the keyProperty " + path + " must start with one's name");
    } else {
      addEach(named.values().iterator().next(), path);
    }
  }

  private void addEach(@Nullable Object argument, String property) {
    Collection<?> objects =
        argument instanceof Collection<?> many
            ? many
            : argument instanceof Object[] array
                ? Arrays.asList(array)
                : Collections.singleton(argument);
    List<MetaObject> targets = new ArrayList<>(objects.size());
    for (Object object : objects) {
      MetaObject target = configuration.newMetaObject(object);
      if (!target.hasSetter(property)) {
        throw new Refusal("the parameter has no setter for the keyProperty " + property);
      }
      targets.add(target);
    }
    columns.add(new Targets(targets, property));
  }

  /**
   * Sets the keys, and gives what sets them back. If the rows and the objects differ in number,
   * nothing tells whose key is whose, and none is set.
   */
  Runnable assign(Result result) {
    List<Runnable> undos = new ArrayList<>();
    Runnable undo =
        () -> {
          for (int i = undos.size() - 1; i >= 0; i--) {
            undos.get(i).run();
          }
        };
    try {
      for (int column = 0; column < Math.min(columns.size(), result.columns().size()); column++) {
        if (columns.get(column).objects().size() == result.rows().size()) {
          assign(result, column, undos);
        }
      }
      return undo;
    } catch (SQLException | RuntimeException e) {
      undo.run();
      String property = columns.get(0).property();
      throw Failures.of(
          call.caller(), new Refusal("a generated key does not fit the property " + property, e));
    }
  }

  private void assign(Result result, int column, List<Runnable> undos) throws SQLException {
    String property = columns.get(column).property();
    List<MetaObject> targets = columns.get(column).objects();
    for (int i = 0; i < targets.size(); i++) {
      MetaObject target = targets.get(i);
      @Nullable Object[] row = result.rows().get(i);
      if (row[column] != null) {
        Object old = target.hasGetter(property) ? target.getValue(property) : null;
        target.setValue(
            property, read(result.columns(), row, column, target.getSetterType(property)));
        undos.add(() -> target.setValue(property, old));
      }
    }
  }

  private @Nullable Object read(
      List<Column> described, @Nullable Object[] row, int column, Class<?> type)
      throws SQLException {
    TypeHandler<?> handler = configuration.getTypeHandlerRegistry().getTypeHandler(type);
    Class<?> plain = handler == null ? type : BuiltInHandlers.readType(handler);
    if (plain != null) {
      return Conversions.read(row[column], described.get(column), plain, rules);
    }
    ResultSet view = ResultView.of(described, Collections.singletonList(row), rules);
    view.next();
    return Objects.requireNonNull(handler).getResult(view, column + 1);
  }
}
