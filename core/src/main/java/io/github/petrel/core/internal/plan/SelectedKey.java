package io.github.petrel.core.internal.plan;

import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.statement.Internals;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.ibatis.executor.keygen.SelectKeyGenerator;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.reflection.MetaObject;
import org.jspecify.annotations.Nullable;

/** A {@code <selectKey>} or a key sequence. */
record SelectedKey(Definition select, boolean before) {
  static SelectedKey of(SelectKeyGenerator generator, Definitions definitions) {
    Class<?> type = SelectKeyGenerator.class;
    return new SelectedKey(
        definitions.of(Internals.get(type, "keyStatement", generator, MappedStatement.class)),
        Internals.get(type, "executeBefore", generator, Boolean.class));
  }

  /** The last names of the key properties. */
  Set<String> properties() {
    return Stream.ofNullable(select.statement().getKeyProperties())
        .flatMap(Arrays::stream)
        .map(path -> path.substring(path.lastIndexOf('.') + 1).strip())
        .collect(Collectors.toSet());
  }

  /** Sets the key properties by MyBatis's rules, and gives what sets them back. */
  Runnable assign(MapperCall call, List<Object> rows, Object parameter) {
    Map<String, @Nullable Object> previous = new HashMap<>();
    MappedStatement statement = select.statement();
    MetaObject target = statement.getConfiguration().newMetaObject(parameter);
    Runnable undo = () -> previous.forEach(target::setValue);
    try {
      if (rows.size() != 1 || rows.get(0) == null) {
        throw new BadInputException(
            statement.getId()
                + " must give one value, but gave "
                + (rows.size() > 1 ? "several" : "none"));
      }
      String[] properties = Objects.requireNonNullElse(statement.getKeyProperties(), new String[0]);
      for (int i = 0; i < properties.length; i++) {
        if (!target.hasSetter(properties[i])) {
          throw new BadInputException(
              "the parameter has no setter for the keyProperty " + properties[i]);
        }
        Object old = target.hasGetter(properties[i]) ? target.getValue(properties[i]) : null;
        target.setValue(properties[i], valueOf(rows.get(0), properties, i));
        previous.put(properties[i], old);
      }
      return undo;
    } catch (RuntimeException e) {
      undo.run();
      throw PlanningFailures.of(call.caller(), e);
    }
  }

  private @Nullable Object valueOf(Object row, String[] properties, int index) {
    MetaObject values = select.statement().getConfiguration().newMetaObject(row);
    if (properties.length == 1) {
      return values.hasGetter(properties[0]) ? values.getValue(properties[0]) : row;
    }
    String[] columns = Objects.requireNonNullElse(select.statement().getKeyColumns(), properties);
    if (columns.length != properties.length) {
      throw new BadInputException("a selectKey needs as many key columns as key properties");
    }
    return values.getValue(columns[index]);
  }
}
