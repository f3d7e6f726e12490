package io.github.petrel.core.internal.plugin;

import com.baomidou.mybatisplus.extension.plugins.handler.DataPermissionHandler;
import com.baomidou.mybatisplus.extension.plugins.handler.TableNameHandler;
import com.baomidou.mybatisplus.extension.plugins.handler.TenantLineHandler;
import com.baomidou.mybatisplus.extension.plugins.inner.DataPermissionInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.DynamicTableNameInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.DynamicTableNameJsqlParserInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.TenantLineInnerInterceptor;
import io.github.petrel.core.internal.statement.Internals;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the plugins whose rewrite follows from the SQL and their handler's answers alone. */
final class StockPlugins {
  private static final List<Class<?>> STOCK =
      List.of(
          TenantLineInnerInterceptor.class,
          DataPermissionInterceptor.class,
          DynamicTableNameJsqlParserInnerInterceptor.class,
          DynamicTableNameInnerInterceptor.class);
  private static final Set<String> NO_PART_OF_A_REWRITE =
      Set.of("toString", "equals", "hashCode", "canEqual", "setProperties");
  private static final List<Field> PARSING =
      Stream.of("ignoreException", "shouldFallback")
          .map(name -> Internals.field(DynamicTableNameJsqlParserInnerInterceptor.class, name))
          .toList();
  private static final ClassValue<Boolean> UNCHANGED =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return STOCK.stream()
              .filter(stock -> stock.isAssignableFrom(type))
              .findFirst()
              .filter(stock -> !overrides(type, stock))
              .isPresent();
        }
      };

  private StockPlugins() {}

  /** Whether it is the tenant, permission or table-name plugin, or a subclass that acts as one. */
  static boolean includes(InnerInterceptor plugin) {
    return UNCHANGED.get(plugin.getClass());
  }

  private static boolean overrides(Class<?> type, Class<?> stock) {
    Set<String> names = methods(stock).map(Method::getName).collect(Collectors.toSet());
    return methods(type)
        .filter(method -> !method.getDeclaringClass().isAssignableFrom(stock))
        .map(Method::getName)
        .anyMatch(name -> names.contains(name) && !NO_PART_OF_A_REWRITE.contains(name));
  }

  private static Stream<Method> methods(Class<?> type) {
    return Stream.concat(
        Arrays.stream(type.getMethods()),
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .flatMap(level -> Arrays.stream(level.getDeclaredMethods())));
  }

  /** The plugin with another handler. */
  static TenantLineInnerInterceptor with(
      TenantLineInnerInterceptor plugin, TenantLineHandler handler) {
    TenantLineInnerInterceptor copy = new TenantLineInnerInterceptor(handler);
    copy.setExpressionAppendMode(plugin.getExpressionAppendMode());
    return copy;
  }

  static DataPermissionInterceptor with(
      DataPermissionInterceptor plugin, DataPermissionHandler handler) {
    DataPermissionInterceptor copy = new DataPermissionInterceptor(handler);
    copy.setExpressionAppendMode(plugin.getExpressionAppendMode());
    return copy;
  }

  /** The copy has no hook. */
  static DynamicTableNameInnerInterceptor with(
      DynamicTableNameInnerInterceptor plugin, TableNameHandler handler) {
    if (!(plugin instanceof DynamicTableNameJsqlParserInnerInterceptor)) {
      return new DynamicTableNameInnerInterceptor(handler);
    }
    DynamicTableNameInnerInterceptor copy = new DynamicTableNameJsqlParserInnerInterceptor(handler);
    PARSING.forEach(field -> Internals.set(field, copy, Internals.get(field, plugin)));
    return copy;
  }

  /** The settings of the table-name plugin that parses; null for the other. */
  static @Nullable List<?> parsing(DynamicTableNameInnerInterceptor plugin) {
    return plugin instanceof DynamicTableNameJsqlParserInnerInterceptor
        ? PARSING.stream().map(field -> Internals.get(field, plugin)).toList()
        : null;
  }
}
