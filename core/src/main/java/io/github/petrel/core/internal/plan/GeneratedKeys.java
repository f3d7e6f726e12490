package io.github.petrel.core.internal.plan;

import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.internal.render.Records;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.BuiltInHandlers;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.Conversions;
import io.github.petrel.core.internal.value.ResultView;
import io.github.petrel.core.internal.value.ValueRules;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Targets(Object[] objects, String property) {}

  private final MapperCall call;
  private final Configuration configuration;
  private final ValueRules rules;
  private final List<Targets> columns = new ArrayList<>();

  private GeneratedKeys(MapperCall call, Configuration configuration, ValueRules rules) {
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
      MapperCall call, MappedStatement statement, Object parameter, ValueRules rules) {
    GeneratedKeys keys = new GeneratedKeys(call, statement.getConfiguration(), rules);
    try {
      for (String property : statement.getKeyProperties()) {
        keys.add(parameter, property.trim());
      }
    } catch (BadInputException e) {
      throw PlanningFailures.of(call.caller(), e);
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
      throw new BadInputException(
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
    Class<?> checked = null;
    for (Object object : objects) {
      // A record keeps its null; the row is stored all the same.
      if (object == null || (object.getClass() != checked && !(object instanceof Record))) {
        if (!configuration.newMetaObject(object).hasSetter(property)) {
          throw new BadInputException(
              "the parameter has no setter for the keyProperty " + property);
        }
        checked = object == null ? null : object.getClass();
      }
    }
    columns.add(new Targets(objects.toArray(), property));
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
        if (columns.get(column).objects().length == result.rows().size()) {
          assign(result, column, undos);
        }
      }
      return undo;
    } catch (SQLException | RuntimeException e) {
      undo.run();
      throw unfit(e);
    }
  }

  /** A copy of the one record with its keys. */
  Object copy(Object entity, Result result) {
    Object keyed = entity;
    try {
      for (int column = 0;
          result.rows().size() == 1 && column < Math.min(columns.size(), result.columns().size());
          column++) {
        String property = columns.get(column).property();
        Class<?> type = configuration.newMetaObject(entity).getGetterType(property);
        keyed =
            Records.with(
                keyed, property, read(result.columns(), result.rows().get(0), column, type));
      }
      return keyed;
    } catch (SQLException | RuntimeException e) {
      throw unfit(e);
    }
  }

  private PetrelException unfit(Exception cause) {
    return PlanningFailures.of(
        call.caller(),
        new BadInputException(
            "a generated key does not fit the property " + columns.get(0).property(), cause));
  }

  /** What undoes it is kept until the transaction ends, so it holds two references for each row. */
  private void assign(Result result, int column, List<Runnable> undos) throws SQLException {
    String property = columns.get(column).property();
    Object[] objects = columns.get(column).objects();
    @Nullable Object[] old = new Object[objects.length];
    BitSet assigned = new BitSet();
    Configuration settings = configuration;
    undos.add(
        () -> {
          for (int i = assigned.length() - 1; i >= 0; i = assigned.previousSetBit(i - 1)) {
            settings.newMetaObject(objects[i]).setValue(property, old[i]);
          }
        });
    for (int i = 0; i < objects.length; i++) {
      @Nullable Object[] row = result.rows().get(i);
      if (row[column] != null && !(objects[i] instanceof Record)) {
        MetaObject target = configuration.newMetaObject(objects[i]);
        old[i] = target.hasGetter(property) ? target.getValue(property) : null;
        target.setValue(
            property, read(result.columns(), row, column, target.getSetterType(property)));
        assigned.set(i);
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
