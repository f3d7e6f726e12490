package io.github.petrel.core.internal.render;

import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.BuiltInHandlers;
import io.github.petrel.core.internal.value.Conversions;
import io.github.petrel.core.internal.value.ParameterView;
import io.github.petrel.core.internal.value.ValueList;
import io.github.petrel.core.internal.value.ValueRules;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.ParameterMapping;
import org.apache.ibatis.mapping.ParameterMode;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.TypeHandler;
import org.apache.ibatis.type.TypeHandlerRegistry;
import org.apache.ibatis.type.UnknownTypeHandler;
import org.jspecify.annotations.Nullable;

/** Turns a statement's arguments into bound values through their type handlers. */
public final class Binder {
  private final Configuration configuration;
  private final TypeHandlerRegistry handlers;
  private final ValueRules rules;

  public Binder(Configuration configuration, ValueRules rules) {
    this.configuration = configuration;
    this.handlers = configuration.getTypeHandlerRegistry();
    this.rules = rules;
  }

  /** One bound value for each marker. */
  public @Nullable Object[] bind(BoundSql sql, @Nullable Object parameter) {
    List<ParameterMapping> mappings = sql.getParameterMappings();
    @Nullable Object[] values = new Object[mappings.size()];
    for (int i = 0; i < values.length; i++) {
      ParameterMapping mapping = mappings.get(i);
      String path = mapping.getProperty();
      values[i] =
          bind(
              mapping,
              sql.hasAdditionalParameter(path)
                  ? sql.getAdditionalParameter(path)
                  : read(parameter, path));
    }
    return values;
  }

  /** Stands for a value that is bound once the server has given it. */
  private record Awaited(ParameterMapping mapping) {}

  /** As {@link #bind(BoundSql, Object)}, but these properties are left for {@link #complete}. */
  public @Nullable Object[] bind(BoundSql sql, @Nullable Object parameter, Set<String> awaited) {
    @Nullable Object[] values = bind(sql, parameter);
    for (int i = 0; !awaited.isEmpty() && i < values.length; i++) {
      ParameterMapping mapping = sql.getParameterMappings().get(i);
      String path = mapping.getProperty();
      if (awaited.contains(path.substring(path.lastIndexOf('.') + 1))
          && !sql.hasAdditionalParameter(path)) {
        values[i] = new Awaited(mapping);
      }
    }
    return values;
  }

  /** The values with those that were awaited. */
  public @Nullable Object[] complete(@Nullable Object[] values, Object parameter) {
    return Arrays.stream(values).map(value -> completed(value, parameter)).toArray();
  }

  private @Nullable Object completed(@Nullable Object value, Object parameter) {
    if (value instanceof ValueList list) {
      return new ValueList(Arrays.asList(complete(list.values().toArray(), parameter)));
    }
    return value instanceof Awaited key
        ? bind(key.mapping, read(parameter, key.mapping.getProperty()))
        : value;
  }

  /** Binds a value by the handler of its own class. */
  public Object bind(String name, @Nullable Object value) {
    return bind(name, handlers.getUnknownTypeHandler(), null, value);
  }

  Object bind(ParameterMapping mapping, @Nullable Object value) {
    if (mapping.getMode() != null && mapping.getMode() != ParameterMode.IN) {
      throw new BadInputException("OUT parameters are not supported; select the value instead");
    }
    return bind(mapping.getProperty(), mapping.getTypeHandler(), mapping.getJdbcType(), value);
  }

  /** What a marker's property path names. */
  @Nullable Object read(@Nullable Object parameter, String path) {
    return parameter == null || isValue(parameter)
        ? parameter
        : configuration.newMetaObject(parameter).getValue(path);
  }

  /** Whether the parameter is itself the value of every marker. */
  public boolean isValue(Object parameter) {
    return handlers.hasTypeHandler(parameter.getClass());
  }

  private Object bind(
      String name,
      TypeHandler<?> declared,
      @Nullable JdbcType declaredType,
      @Nullable Object value) {
    JdbcType type =
        value == null && declaredType == null ? configuration.getJdbcTypeForNull() : declaredType;
    TypeHandler<?> handler = declared;
    if (value != null && declared.getClass() == UnknownTypeHandler.class) {
      handler =
          Objects.requireNonNullElse(handlers.getTypeHandler(value.getClass(), type), declared);
    }
    try {
      Class<?> plain = BuiltInHandlers.plainType(handler);
      if (plain != null && plain.isInstance(value)) {
        return Conversions.bind(value, rules);
      }
      ParameterView view = new ParameterView(rules);
      set(handler, view.statement(), value, type);
      return view.take(1);
    } catch (SQLException | RuntimeException e) {
      BadInputException unfit = BadInputException.within(e);
      String reason = unfit != null ? unfit.getMessage() : handler.getClass().getName() + " failed";
      throw new BadInputException("the value of " + name + " cannot be bound: " + reason, e);
    }
  }

  @SuppressWarnings("unchecked") // As in MyBatis, a handler of the wrong type fails when it casts.
  static void set(
      TypeHandler<?> handler,
      PreparedStatement statement,
      @Nullable Object value,
      @Nullable JdbcType type)
      throws SQLException {
    ((TypeHandler<@Nullable Object>) handler).setParameter(statement, 1, value, type);
  }
}
