package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.core.MybatisXMLLanguageDriver;
import com.baomidou.mybatisplus.core.conditions.AbstractLambdaWrapper;
import com.baomidou.mybatisplus.core.conditions.AbstractWrapper;
import com.baomidou.mybatisplus.core.conditions.query.LambdaQueryWrapper;
import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.conditions.update.LambdaUpdateWrapper;
import com.baomidou.mybatisplus.core.conditions.update.UpdateWrapper;
import com.baomidou.mybatisplus.core.metadata.TableFieldInfo;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import com.baomidou.mybatisplus.extension.MybatisMapWrapperFactory;
import io.github.petrel.core.internal.statement.ExtraMethods;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.ibatis.binding.MapperMethod.ParamMap;
import org.apache.ibatis.reflection.invoker.Invoker;
import org.apache.ibatis.reflection.wrapper.DefaultObjectWrapperFactory;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Tells apart the parameters of one table's stock statements by all that their SQL depends on:
 * which fields are null or empty, and a wrapper's text.
 */
final class Shapes {
  private static final int LONGEST_TEXT = 8 * 1024;
  private static final Object ABSENT = "absent";
  private static final Set<Class<?>> WRAPPERS =
      Set.of(
          QueryWrapper.class,
          LambdaQueryWrapper.class,
          UpdateWrapper.class,
          LambdaUpdateWrapper.class,
          DerivedWrapper.class);

  private record Named(Object entity, Object wrapper, boolean lambda, boolean nextVersion) {}

  private record Wrapped(
      String segment,
      boolean conditions,
      @Nullable String select,
      @Nullable String set,
      @Nullable String first,
      @Nullable String comment,
      @Nullable Class<?> entityClass,
      Object entity) {}

  private final Class<?> entityType;
  private final Binder binder;
  private final Invoker[] getters;

  Shapes(TableInfo table, Binder binder) {
    this.entityType = table.getEntityType();
    this.binder = binder;
    this.getters =
        Stream.concat(
                Stream.ofNullable(table.havePK() ? table.getKeyProperty() : null),
                table.getFieldList().stream().map(TableFieldInfo::getProperty))
            .map(table.getReflector()::getGetInvoker)
            .toArray(Invoker[]::new);
  }

  /** Whether the table's statements depend on nothing but a shape. */
  static boolean suffice(TableInfo table, Configuration configuration) {
    return configuration.getDefaultScriptingLanguageInstance().getClass()
            == MybatisXMLLanguageDriver.class
        && Set.<Class<?>>of(DefaultObjectWrapperFactory.class, MybatisMapWrapperFactory.class)
            .contains(configuration.getObjectWrapperFactory().getClass())
        && !Map.class.isAssignableFrom(table.getEntityType())
        && !configuration.getTypeHandlerRegistry().hasTypeHandler(table.getEntityType())
        && isFixed(
            table.getTableName()
                + table.getLogicDeleteSql(false, false)
                + table.getLogicDeleteSql(false, true))
        && table.getFieldList().stream()
            .allMatch(
                field ->
                    isFixed(field.getColumn() + field.getCondition() + field.getUpdate())
                        && (!field.isCharSequence() || field.getPropertyType() == String.class));
  }

  private static boolean isFixed(String script) {
    return !script.contains("${") && !script.contains("test=");
  }

  /** Null if the parameter has no shape that can be trusted. */
  @Nullable Object of(@Nullable Object parameter) {
    if (!(parameter instanceof ParamMap)) {
      return parameter == null || parameter.getClass() == entityType
          ? ofEntity(parameter)
          : binder.isValue(parameter) ? parameter.getClass() : null;
    }
    Object filled = Arguments.get(parameter, Constants.MP_FILL_ET);
    Object entity = ofEntity(filled != null ? filled : Arguments.get(parameter, Constants.ENTITY));
    Object given = Arguments.get(parameter, Constants.WRAPPER);
    Object wrapper = given == null ? ABSENT : ofWrapper(given);
    if (entity == null || wrapper == null) {
      return null;
    }
    boolean lambda =
        given instanceof DerivedWrapper
            ? hasLambda(parameter)
            : given instanceof AbstractLambdaWrapper;
    return new Named(
        entity, wrapper, lambda, Arguments.get(parameter, ExtraMethods.NEXT_VERSION) != null);
  }

  /** The wrapper that a derived one came from is still there under its positional name. */
  private static boolean hasLambda(Object parameter) {
    return Arguments.named(parameter).values().stream()
        .anyMatch(AbstractLambdaWrapper.class::isInstance);
  }

  private @Nullable Object ofWrapper(Object given) {
    if (!WRAPPERS.contains(given.getClass())) {
      return null;
    }
    AbstractWrapper<?, ?, ?> wrapper = (AbstractWrapper<?, ?, ?>) given;
    String segment = wrapper.getSqlSegment();
    Object entity = ofEntity(wrapper.getEntity());
    if (entity == null || segment.length() > LONGEST_TEXT) {
      return null;
    }
    return new Wrapped(
        segment,
        wrapper.isNonEmptyOfNormal(),
        wrapper.getSqlSelect(),
        wrapper.getSqlSet(),
        wrapper.getSqlFirst(),
        wrapper.getSqlComment(),
        wrapper.getEntityClass(),
        entity);
  }

  private @Nullable Object ofEntity(@Nullable Object entity) {
    if (entity == null || entity.getClass() != entityType) {
      return entity == null ? ABSENT : null;
    }
    BitSet states = new BitSet(2 * getters.length);
    for (int i = 0; i < getters.length; i++) {
      Object value = read(getters[i], entity);
      if (value != null) {
        states.set(value instanceof String text && text.isEmpty() ? 2 * i + 1 : 2 * i);
      }
    }
    return states;
  }

  static @Nullable Object read(Invoker getter, Object entity) {
    try {
      return getter.invoke(entity, null);
    } catch (ReflectiveOperationException e) {
      throw new BadInputException("a getter of " + entity.getClass().getName() + " failed", e);
    }
  }
}
