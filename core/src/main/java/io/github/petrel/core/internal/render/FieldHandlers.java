package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.core.conditions.AbstractLambdaWrapper;
import com.baomidou.mybatisplus.core.handlers.IJsonTypeHandler;
import com.baomidou.mybatisplus.core.metadata.TableFieldInfo;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import com.baomidou.mybatisplus.core.toolkit.MybatisUtils;
import com.baomidou.mybatisplus.core.toolkit.PluginUtils;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.sql.Token.Kind;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import java.lang.invoke.MethodType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.ParameterMapping;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.ObjectTypeHandler;
import org.apache.ibatis.type.TypeHandler;
import org.apache.ibatis.type.TypeHandlerRegistry;
import org.apache.ibatis.type.UnknownTypeHandler;
import org.jspecify.annotations.Nullable;

/** Applies a field's type handler to the values that a lambda wrapper sets or compares it with. */
public final class FieldHandlers {
  private static final Set<String> BETWEEN_COLUMN_AND_VALUE =
      Set.of("=", "<", ">", "(", ",", "?", "IN", "NOT", "BETWEEN", "AND");

  private final Definitions definitions;
  private final Grammar grammar;
  private final IdentityHashMap<TableInfo, Map<String, TypeHandler<?>>> byColumn =
      new IdentityHashMap<>();

  public FieldHandlers(Definitions definitions, Grammar grammar) {
    this.definitions = definitions;
    this.grammar = grammar;
    TypeHandlerRegistry registry = definitions.configuration().getTypeHandlerRegistry();
    for (TableInfo table : definitions.tables().values()) {
      for (TableFieldInfo field : table.getFieldList()) {
        if (field.getTypeHandler() != null) {
          byColumn
              .computeIfAbsent(table, unused -> new HashMap<>())
              .put(field.getColumn(), new ForFieldValues(field, registry));
        }
      }
    }
  }

  /** The statement's SQL for this parameter. */
  public BoundSql render(Definition definition, @Nullable Object parameter) {
    BoundSql sql = definition.statement().getBoundSql(parameter);
    EmptyWrites.check(definition, sql);
    return apply(definition, parameter, sql);
  }

  /** Gives the wrapper's values in the SQL their fields' handlers. */
  public BoundSql apply(Definition definition, @Nullable Object parameter, BoundSql sql) {
    Map<String, TypeHandler<?>> handlers = handlers(definition, parameter);
    return handlers == null ? sql : withHandlers(sql, handlers);
  }

  /** Whether a handler may apply. */
  public boolean matter(Definition definition, @Nullable Object parameter) {
    return handlers(definition, parameter) != null;
  }

  private @Nullable Map<String, TypeHandler<?>> handlers(
      Definition definition, @Nullable Object parameter) {
    if (byColumn.isEmpty() || !(parameter instanceof Map<?, ?> named)) {
      return null;
    }
    for (Object argument : named.values()) {
      if (argument instanceof AbstractLambdaWrapper<?, ?> wrapper) {
        Class<?> entity = wrapper.getEntityClass();
        return byColumn.get(entity == null ? definition.table() : definitions.tableOf(entity));
      }
    }
    return null;
  }

  private BoundSql withHandlers(BoundSql sql, Map<String, TypeHandler<?>> handlers) {
    List<ParameterMapping> mappings = new ArrayList<>(sql.getParameterMappings());
    TypeHandler<?> current = null;
    int index = 0;
    for (Token token : grammar.tokens(sql.getSql())) {
      if (!BETWEEN_COLUMN_AND_VALUE.contains(token.text())) {
        current = handlers.get(token.text());
      } else if (token.kind() == Kind.MARKER && index < mappings.size()) {
        ParameterMapping mapping = mappings.get(index);
        if (current != null
            && mapping.getProperty().contains(Constants.WRAPPER_PARAM_MIDDLE)
            && mapping.getTypeHandler() instanceof UnknownTypeHandler) {
          mappings.set(
              index,
              new ParameterMapping.Builder(
                      definitions.configuration(), mapping.getProperty(), current)
                  .build());
        }
        index++;
      }
    }
    PluginUtils.mpBoundSql(sql).parameterMappings(mappings);
    return sql;
  }

  /** Leaves alone a value of another type, which the caller has converted already. */
  private static final class ForFieldValues extends ObjectTypeHandler {
    private final Class<?> type;
    private final @Nullable JdbcType jdbcType;
    private final TypeHandler<?> handler;
    private final TypeHandler<?> otherwise;

    ForFieldValues(TableFieldInfo field, TypeHandlerRegistry registry) {
      Class<? extends TypeHandler<?>> declared = field.getTypeHandler();
      TypeHandler<?> registered = registry.getMappingTypeHandler(declared);
      this.type = MethodType.methodType(field.getPropertyType()).wrap().returnType();
      this.jdbcType = field.getJdbcType();
      this.otherwise = registry.getUnknownTypeHandler();
      if (IJsonTypeHandler.class.isAssignableFrom(declared)) {
        handler = MybatisUtils.newJsonTypeHandler(declared, type, field.getField());
      } else {
        handler = registered != null ? registered : registry.getInstance(type, declared);
      }
    }

    @Override
    public void setNonNullParameter(
        PreparedStatement statement, int index, Object value, JdbcType unused) throws SQLException {
      if (type.isInstance(value)) {
        Binder.set(handler, statement, value, jdbcType);
      } else {
        Binder.set(otherwise, statement, value, null);
      }
    }
  }
}
