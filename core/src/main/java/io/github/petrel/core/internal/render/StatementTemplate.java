package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.internal.value.ValueList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.ParameterMapping;
import org.apache.ibatis.reflection.invoker.Invoker;
import org.apache.ibatis.scripting.xmltags.ForEachSqlNode;
import org.jspecify.annotations.Nullable;

/** A stock statement's SQL for one shape, and where in a parameter each value lies. */
public final class StatementTemplate {
  private static final String WRAPPER_VALUES = Constants.WRAPPER + Constants.WRAPPER_PARAM_MIDDLE;

  private final String sql;
  private final List<Function<@Nullable Object, Object>> values = new ArrayList<>();

  private StatementTemplate(String sql) {
    this.sql = sql;
  }

  /** The sample had at most one id in its list. Null if a value comes from the script itself. */
  public static @Nullable StatementTemplate of(
      BoundSql rendered, @Nullable Object sample, TableInfo table, Binder binder) {
    StatementTemplate template = new StatementTemplate(rendered.getSql());
    for (ParameterMapping mapping : rendered.getParameterMappings()) {
      String path = mapping.getProperty();
      if (path.equals(ForEachSqlNode.ITEM_PREFIX + "item_0")) {
        template.values.add(parameter -> ids(parameter, binder));
      } else if (rendered.hasAdditionalParameter(path)) {
        return null;
      } else {
        UnaryOperator<@Nullable Object> source = source(path, sample, table, binder);
        template.values.add(parameter -> binder.bind(mapping, source.apply(parameter)));
      }
    }
    return template;
  }

  public String sql() {
    return sql;
  }

  /** One bound value for each marker. A list of ids has one marker, and is a {@code ValueList}. */
  public @Nullable Object[] bind(@Nullable Object parameter) {
    @Nullable Object[] bound = new Object[values.size()];
    for (int i = 0; i < bound.length; i++) {
      bound[i] = values.get(i).apply(parameter);
    }
    return bound;
  }

  private static ValueList ids(@Nullable Object parameter, Binder binder) {
    Collection<?> ids =
        (Collection<?>) Objects.requireNonNull(Arguments.get(parameter, Constants.COLL));
    List<Object> bound = new ArrayList<>(ids.size());
    ids.forEach(id -> bound.add(binder.bind("an id", id)));
    return new ValueList(bound);
  }

  private static UnaryOperator<@Nullable Object> source(
      String path, @Nullable Object sample, TableInfo table, Binder binder) {
    if (sample == null || binder.isValue(sample)) {
      return parameter -> parameter;
    }
    int dot = path.lastIndexOf('.');
    String name = path.substring(dot + 1);
    String owner = path.substring(0, Math.max(dot, 0));
    if (path.equals(WRAPPER_VALUES + name) && name.indexOf('[') < 0) {
      return parameter ->
          Arguments.get(parameter, Constants.WRAPPER) instanceof AbstractWrapper<?, ?, ?> wrapper
              ? wrapper.getParamNameValuePairs().get(name)
              : null;
    }
    if (path.equals(Constants.MP_OPTLOCK_VERSION_ORIGINAL)) {
      return parameter -> Arguments.get(parameter, path);
    }
    boolean bare = owner.isEmpty() && !(sample instanceof Map);
    if ((bare || owner.equals(Constants.ENTITY)) && table.getReflector().hasGetter(name)) {
      Invoker getter = table.getReflector().getGetInvoker(name);
      return parameter -> {
        Object entity = bare ? parameter : Arguments.get(parameter, Constants.ENTITY);
        return entity == null ? null : Shapes.read(getter, entity);
      };
    }
    return parameter -> binder.read(parameter, path);
  }
}
