package io.github.petrel.blocking.internal.session;

import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.exceptions.MybatisPlusException;
import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.core.spi.CompatibleHelper;
import com.baomidou.mybatisplus.core.spi.CompatibleSet;
import com.baomidou.mybatisplus.core.toolkit.IdWorker;
import com.baomidou.mybatisplus.extension.toolkit.SqlHelper;
import io.github.petrel.core.internal.plan.Planners;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.logging.Log;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.jspecify.annotations.Nullable;

/**
 * Serves the sessions that {@code Db}, {@code Model} and services ask for. The hook is JVM-wide, so
 * any other factory than Petrel's goes to the one that was there before.
 */
@SuppressWarnings({"overloads", "FunctionalInterfaceClash"}) // MyBatis-Plus chose the names.
final class StaticHelpers implements CompatibleSet {
  private static final boolean HAS_SPRING =
      StaticHelpers.class.getResource("/org/springframework/context/ApplicationContext.class")
          != null;

  private final @Nullable CompatibleSet others;

  private StaticHelpers(@Nullable CompatibleSet others) {
    this.others = others;
  }

  @SuppressWarnings("deprecation") // SqlHelper still finds an entity's factory there.
  static synchronized void install(SessionFactory factory, Planners planners) {
    GlobalConfig global = planners.definitions().global();
    global.setSqlSessionFactory(factory);
    if (planners.definitions().mappers().stream().noneMatch(BaseMapper.class::isAssignableFrom)
        && !global.isEnableSqlRunner()) {
      return;
    }
    CompatibleSet before =
        CompatibleHelper.hasCompatibleSet() ? CompatibleHelper.getCompatibleSet() : null;
    if (!(before instanceof StaticHelpers)) {
      CompatibleHelper.setCompatibleSet(new StaticHelpers(before));
    }
    if (SqlHelper.FACTORY == null || SqlHelper.FACTORY instanceof SessionFactory) {
      SqlHelper.FACTORY = factory;
      // Two generators in one process may give one id twice.
      IdWorker.setIdentifierGenerator(planners.renderer().filler().ids());
    }
  }

  @Override
  public SqlSession getSqlSession(SqlSessionFactory factory) {
    return factory instanceof SessionFactory own ? own.shared() : others().getSqlSession(factory);
  }

  @Override
  public void closeSqlSession(SqlSession session, SqlSessionFactory factory) {
    if (!(session instanceof RoutedSession)) {
      others().closeSqlSession(session, factory);
    }
  }

  @Override
  public boolean executeBatch(SqlSessionFactory factory, Log log, Consumer<SqlSession> batch) {
    if (!(factory instanceof SessionFactory own)) {
      return others().executeBatch(factory, log, batch);
    }
    return inBatchSession(
        own,
        session -> {
          batch.accept(session);
          return true;
        });
  }

  /** The form that the method above has in MyBatis-Plus 3.5.18, where the batch counts its rows. */
  public boolean executeBatch(
      SqlSessionFactory factory, Log log, Function<SqlSession, Integer> batch) throws Throwable {
    if (factory instanceof SessionFactory own) {
      return inBatchSession(own, batch.andThen(SqlHelper::retBool));
    }
    MethodType type =
        MethodType.methodType(boolean.class, SqlSessionFactory.class, Log.class, Function.class);
    return (boolean)
        MethodHandles.publicLookup()
            .findVirtual(CompatibleSet.class, "executeBatch", type)
            .invoke(others(), factory, log, batch);
  }

  private static boolean inBatchSession(
      SessionFactory factory, Function<SqlSession, Boolean> batch) {
    return factory.atomically(
        () -> {
          try (SqlSession session = factory.openSession(ExecutorType.BATCH)) {
            boolean result = batch.apply(session);
            session.commit();
            return result;
          } catch (PersistenceException e) {
            throw e;
          } catch (RuntimeException e) {
            throw new MybatisPlusException(e);
          }
        });
  }

  @Override
  @Deprecated
  public @Nullable InputStream getInputStream(String path) throws Exception {
    return others().getInputStream(path);
  }

  @Override
  public <T> @Nullable T getBean(Class<T> type) {
    return others == null || !HAS_SPRING ? null : others.getBean(type);
  }

  @Override
  public @Nullable Object getProxyTargetObject(Object mapper) {
    return others == null ? null : others.getProxyTargetObject(mapper);
  }

  @Override
  public void setContext(Object context) {
    others().setContext(context);
  }

  private CompatibleSet others() {
    if (others == null) {
      throw new MybatisPlusException(
          "a session factory that is not Petrel's needs mybatis-plus-spring");
    }
    return others;
  }
}
