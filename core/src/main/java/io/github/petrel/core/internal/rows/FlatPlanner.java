package io.github.petrel.core.internal.rows;

import io.github.petrel.core.internal.rows.FlatReader.Assembler;
import io.github.petrel.core.internal.rows.FlatReader.Source;
import io.github.petrel.core.internal.value.BuiltInHandlers;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.ResultView;
import io.github.petrel.core.internal.value.ValueRules;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.ibatis.executor.resultset.ResultSetWrapper;
import org.apache.ibatis.mapping.ResultMap;
import org.apache.ibatis.mapping.ResultMapping;
import org.apache.ibatis.reflection.DefaultReflectorFactory;
import org.apache.ibatis.reflection.Reflector;
import org.apache.ibatis.reflection.factory.DefaultObjectFactory;
import org.apache.ibatis.reflection.wrapper.DefaultObjectWrapperFactory;
import org.apache.ibatis.reflection.wrapper.ObjectWrapper;
import org.apache.ibatis.session.AutoMappingBehavior;
import org.apache.ibatis.session.AutoMappingUnknownColumnBehavior;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.TypeHandler;
import org.jspecify.annotations.Nullable;

/**
 * Decides once what MyBatis decides for each result: which column goes to which property through
 * which handler. It declines whatever it cannot show to give MyBatis's objects.
 */
final class FlatPlanner {
  private final Configuration configuration;
  private final ResultMap map;
  private final List<Column> columns;
  private final ValueRules rules;
  private final ResultSetWrapper described;
  private final List<Source> sources = new ArrayList<>();
  private final List<String> properties = new ArrayList<>();

  private FlatPlanner(
      Configuration configuration, ResultMap map, List<Column> columns, ValueRules rules)
      throws SQLException {
    this.configuration = configuration;
    this.map = map;
    this.columns = columns;
    this.rules = rules;
    this.described = new ResultSetWrapper(ResultView.of(columns, List.of(), rules), configuration);
  }

  static Optional<FlatReader> plan(
      Configuration configuration, ResultMap map, List<Column> columns, ValueRules rules)
      throws SQLException {
    boolean flat =
        !columns.isEmpty()
            && !map.hasNestedResultMaps()
            && !map.hasNestedQueries()
            && map.getDiscriminator() == null
            && map.getConstructorResultMappings().isEmpty()
            && configuration.getObjectFactory().getClass() == DefaultObjectFactory.class
            && configuration.getObjectWrapperFactory().getClass()
                == DefaultObjectWrapperFactory.class
            && configuration.getReflectorFactory().getClass() == DefaultReflectorFactory.class;
    return flat
        ? Optional.ofNullable(new FlatPlanner(configuration, map, columns, rules).reader())
        : Optional.empty();
  }

  private @Nullable FlatReader reader() throws SQLException {
    Class<?> type = map.getType();
    String first = columns.get(0).label();
    JdbcType only = columns.size() == 1 ? described.getJdbcType(first) : null;
    if (configuration.getTypeHandlerRegistry().hasTypeHandler(type, only)) {
      if (!map.getResultMappings().isEmpty()) {
        return null;
      }
      add(first, "", described.getTypeHandler(type, first));
      return new FlatReader(columns, sources, values -> values[0], true, rules);
    }
    Assembler assembler =
        type == Map.class || type == HashMap.class || type == LinkedHashMap.class
            ? forMap(type)
            : type.isRecord() ? forRecord(type) : forBean(type);
    return assembler == null
        ? null
        : new FlatReader(
            columns, sources, assembler, configuration.isReturnInstanceForEmptyRow(), rules);
  }

  private @Nullable Assembler forMap(Class<?> type) throws SQLException {
    if (!matchColumns(null)) {
      return null;
    }
    String[] keys = properties.toArray(String[]::new);
    boolean withNulls = configuration.isCallSettersOnNulls();
    boolean linked = type == LinkedHashMap.class;
    return values -> {
      Map<String, @Nullable Object> row = linked ? new LinkedHashMap<>() : new HashMap<>();
      for (int i = 0; i < keys.length; i++) {
        if (withNulls || values[i] != null) {
          row.put(keys[i], values[i]);
        }
      }
      return row;
    };
  }

  /** MyBatis gives the columns to a record's only constructor in their order. */
  private @Nullable Assembler forRecord(Class<?> type) {
    Constructor<?>[] constructors = type.getDeclaredConstructors();
    Class<?>[] parameters = constructors[0].getParameterTypes();
    if (constructors.length != 1
        || parameters.length == 0
        || parameters.length > columns.size()
        || isSpecial(type)
        || !map.getResultMappings().isEmpty()
        || !mapsAutomatically()
        || configuration.isArgNameBasedConstructorAutoMapping()
        || !ignoresUnknownColumns()
        || columns.stream().map(Column::label).anyMatch(FlatPlanner::isPath)) {
      return null;
    }
    for (int i = 0; i < parameters.length; i++) {
      String label = columns.get(i).label();
      add(label, label, described.getTypeHandler(parameters[i], label));
    }
    return BeanAssembler.of(constructors[0]);
  }

  private @Nullable Assembler forBean(Class<?> type) throws SQLException {
    if (Modifier.isAbstract(type.getModifiers()) || isSpecial(type)) {
      return null;
    }
    Reflector bean = configuration.getReflectorFactory().findForClass(type);
    return bean.hasDefaultConstructor() && matchColumns(bean)
        ? BeanAssembler.of(bean, properties, configuration.isCallSettersOnNulls())
        : null;
  }

  /** In MyBatis's order: automatic mappings, then declared ones. The bean is null for a map. */
  private boolean matchColumns(@Nullable Reflector bean) throws SQLException {
    if (mapsAutomatically()) {
      for (String label : described.getUnmappedColumnNames(map, null)) {
        if (isPath(label) || !matchAutomatically(label, bean)) {
          return false;
        }
      }
    }
    Set<String> present = described.getMappedColumnNames(map, null);
    for (ResultMapping mapping : map.getPropertyResultMappings()) {
      String label = mapping.getColumn();
      if (mapping.isCompositeResult() || mapping.getResultSet() != null) {
        return false;
      }
      if (label != null && present.contains(label.toUpperCase(Locale.ENGLISH))) {
        String property = mapping.getProperty();
        if (property == null
            || isPath(property)
            || (bean != null && !bean.hasSetter(property))
            || ResultView.indexOf(columns, label) < 0) {
          return false;
        }
        add(label, property, mapping.getTypeHandler());
      }
    }
    return true;
  }

  /** False if the column is unknown and MyBatis is set to say so. */
  private boolean matchAutomatically(String label, @Nullable Reflector bean) {
    String property = label;
    if (bean != null) {
      property =
          bean.findPropertyName(
              configuration.isMapUnderscoreToCamelCase() ? label.replace("_", "") : label);
    }
    if (property != null && (bean == null || bean.hasSetter(property))) {
      if (map.getMappedProperties().contains(property)) {
        return true;
      }
      Class<?> type = bean == null ? Object.class : bean.getSetterType(property);
      if (configuration
          .getTypeHandlerRegistry()
          .hasTypeHandler(type, described.getJdbcType(label))) {
        add(label, property, described.getTypeHandler(type, label));
        return true;
      }
    }
    return ignoresUnknownColumns();
  }

  private boolean mapsAutomatically() {
    Boolean declared = map.getAutoMapping();
    return declared != null
        ? declared
        : configuration.getAutoMappingBehavior() != AutoMappingBehavior.NONE;
  }

  private boolean ignoresUnknownColumns() {
    return configuration.getAutoMappingUnknownColumnBehavior()
        == AutoMappingUnknownColumnBehavior.NONE;
  }

  /** MyBatis does not set the properties of these by reflection. */
  private static boolean isSpecial(Class<?> type) {
    return Stream.of(Map.class, Collection.class, ObjectWrapper.class)
        .anyMatch(special -> special.isAssignableFrom(type));
  }

  private static boolean isPath(String name) {
    return name.indexOf('.') >= 0 || name.indexOf('[') >= 0;
  }

  private void add(String label, String property, TypeHandler<?> handler) {
    int index = ResultView.indexOf(columns, label);
    sources.add(
        new Source(index, columns.get(index), label, handler, BuiltInHandlers.readType(handler)));
    properties.add(property);
  }
}
