package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.MybatisXMLLanguageDriver;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.parameter.ParameterHandler;
import org.apache.ibatis.executor.resultset.ResultSetHandler;
import org.apache.ibatis.executor.statement.StatementHandler;
import org.apache.ibatis.io.ResolverUtil;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.scripting.LanguageDriver;
import org.apache.ibatis.scripting.defaults.DefaultParameterHandler;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/** MyBatis-Plus's configuration, with Petrel's parts in place of those that assume JDBC. */
public final class PetrelConfiguration extends MybatisConfiguration {
  private static final AtomicInteger LAST_HASH = new AtomicInteger();

  private final int hash = LAST_HASH.decrementAndGet();
  private final Set<Class<?>> named = new LinkedHashSet<>();

  private @Nullable LanguageDriver injecting;
  private volatile @Nullable SessionParts parts;

  PetrelConfiguration() {}

  /** Makes it fit for sessions, once all mappers are loaded. */
  public void serveSessions(SessionParts given) {
    parts = given;
  }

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
    if (parts != null && !hasMapper(type)) {
      throw new ConfigurationException(
          Origin.of("addMapper"),
          type.getName()
              + " comes too late; give it to the builder with mappers(...) or scanBlocking(...)",
          null);
    }
    if (parts == null && type.isInterface()) {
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
    SessionParts given = parts;
    return given == null
        ? new DefaultParameterHandler(statement, parameter, sql)
        : given.parameterHandler(statement, parameter, sql);
  }

  @Override
  @SuppressWarnings("rawtypes")
  public ResultSetHandler newResultSetHandler(
      Executor executor,
      MappedStatement statement,
      RowBounds bounds,
      ParameterHandler parameters,
      ResultHandler results,
      BoundSql sql) {
    SessionParts given = parts;
    return given == null
        ? super.newResultSetHandler(executor, statement, bounds, parameters, results, sql)
        : given.resultSetHandler(executor, statement, bounds, parameters, results, sql);
  }

  @Override
  @SuppressWarnings("rawtypes")
  public StatementHandler newStatementHandler(
      Executor executor,
      MappedStatement statement,
      Object parameter,
      RowBounds bounds,
      ResultHandler results,
      BoundSql sql) {
    return parts().statementHandler(executor, statement, parameter, bounds, results, sql);
  }

  @Override
  public Executor newExecutor(Transaction transaction, @Nullable ExecutorType type) {
    return parts().executor(transaction, type == null ? getDefaultExecutorType() : type);
  }

  @Override
  public <T> T getMapper(Class<T> type, SqlSession session) {
    return parts().mapper(type, session);
  }

  @Override
  public boolean hasMapper(Class<?> type) {
    SessionParts given = parts;
    return given != null && given.hasMapper(type);
  }

  private SessionParts parts() {
    SessionParts given = parts;
    if (given == null) {
      throw new ConfigurationException(
          Origin.of("SqlSession"),
          "a session needs petrel-blocking on the class path, and a finished build()",
          null);
    }
    return given;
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
