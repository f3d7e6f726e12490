package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.MybatisXMLLanguageDriver;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.ibatis.executor.parameter.ParameterHandler;
import org.apache.ibatis.io.ResolverUtil;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.scripting.LanguageDriver;
import org.apache.ibatis.scripting.defaults.DefaultParameterHandler;
import org.jspecify.annotations.Nullable;

/** MyBatis-Plus's configuration, without the parts that assume a blocking mapper. */
final class PetrelConfiguration extends MybatisConfiguration {
  private static final AtomicInteger LAST_HASH = new AtomicInteger();

  private final int hash = LAST_HASH.decrementAndGet();
  private final Set<Class<?>> named = new LinkedHashSet<>();

  private @Nullable LanguageDriver injecting;

  /** Runs the work with this driver in place of stock's default one. */
  void withLanguage(LanguageDriver driver, Runnable work) {
    injecting =
        getDefaultScriptingLanguageInstance().getClass() == MybatisXMLLanguageDriver.class
            ? driver
            : null;
    try {
      work.run();
    } finally {
      injecting = null;
    }
  }

  @Override
  public LanguageDriver getDefaultScriptingLanguageInstance() {
    return injecting != null ? injecting : super.getDefaultScriptingLanguageInstance();
  }

  /** The interfaces that XML or a user's setting has named so far. */
  List<Class<?>> named() {
    return List.copyOf(named);
  }

  /** Only notes the mapper: the stock parser would take a future for the result type. */
  @Override
  public <T> void addMapper(Class<T> type) {
    if (type.isInterface()) {
      named.add(type);
    }
  }

  @Override
  public void addMappers(String packageName) {
    addMappers(packageName, Object.class);
  }

  @Override
  public void addMappers(String packageName, Class<?> superType) {
    new ResolverUtil<>()
        .find(new ResolverUtil.IsA(superType), packageName)
        .getClasses()
        .forEach(this::addMapper);
  }

  /** The stock handler fills entities when it is made; rendering has done that already. */
  @Override
  public ParameterHandler newParameterHandler(
      MappedStatement statement, Object parameter, BoundSql sql) {
    return new DefaultParameterHandler(statement, parameter, sql);
  }

  /** MyBatis-Plus finds its settings by this number. No identity hash is negative. */
  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PetrelConfiguration that && hash == that.hash;
  }
}
