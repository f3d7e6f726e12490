package io.github.petrel.support;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.MybatisSqlSessionFactoryBuilder;
import com.baomidou.mybatisplus.core.MybatisXMLMapperBuilder;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import com.baomidou.mybatisplus.extension.plugins.MybatisPlusInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.OptimisticLockerInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import io.vertx.core.Future;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.ibatis.datasource.pooled.PooledDataSource;
import org.apache.ibatis.executor.BatchResult;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;

/** Stock MyBatis-Plus over JDBC, behind the test's own mapper interfaces. */
final class Oracle {
  private final PooledDataSource source;
  private final SqlSessionFactory sessions;
  private final StaticCaches caches;

  Oracle(Tables tables, Setup setup) {
    String driver = setup.pick("org.postgresql.Driver", "com.mysql.cj.jdbc.Driver");
    source =
        new PooledDataSource(
            driver,
            setup.url(tables.jdbcUrl()),
            tables.database.user(),
            tables.database.password());
    StaticCaches others = new StaticCaches();
    try {
      sessions = new MybatisSqlSessionFactoryBuilder().build(configuration(setup));
      caches = new StaticCaches();
    } finally {
      others.install();
    }
  }

  <M> M mapper(Class<M> type) {
    return Twin.STOCK.front(type, (method, args) -> call(Twin.STOCK.of(type), method, args));
  }

  void close() {
    source.forceCloseAll();
  }

  /** Runs the work with stock's tables in the JVM-wide caches. */
  <R> R run(Function<SqlSessionFactory, R> work) {
    StaticCaches others = new StaticCaches();
    caches.install();
    try {
      return work.apply(sessions);
    } finally {
      others.install();
    }
  }

  private Future<?> call(Class<?> mapper, Method method, Object[] args) {
    return run(
        factory -> {
          try (SqlSession session = factory.openSession(true)) {
            return outcome(session.getMapper(mapper), method, args);
          }
        });
  }

  /** A blocking call's outcome as a reactive mapper would give it. */
  static Future<?> outcome(Object mapper, Method method, Object[] args) {
    try {
      Object result = method.invoke(mapper, args);
      boolean batch = method.getGenericReturnType().getTypeName().endsWith(".BatchResult>");
      return Future.succeededFuture(batch ? total((List<?>) result) : result);
    } catch (InvocationTargetException e) {
      return Future.failedFuture(e.getCause());
    } catch (IllegalAccessException e) {
      throw new LinkageError(method.toString(), e);
    }
  }

  private static int total(List<?> batches) {
    return batches.stream()
        .flatMapToInt(batch -> Arrays.stream(((BatchResult) batch).getUpdateCounts()))
        .sum();
  }

  private MybatisConfiguration configuration(Setup setup) {
    MybatisConfiguration configuration =
        new MybatisConfiguration(new Environment("stock", new JdbcTransactionFactory(), source));
    configuration.setDatabaseId(setup.pick("postgresql", "mysql"));
    GlobalConfig global = GlobalConfigUtils.getGlobalConfig(configuration);
    // Without these, stock scans the network interfaces.
    global.getSequence().setWorkerId(1L);
    global.getSequence().setDatacenterId(1L);
    setup.configuration.accept(configuration);
    setup.globalConfig.accept(global);
    MybatisPlusInterceptor plugins = new MybatisPlusInterceptor();
    setup.plugins.forEach(plugins::addInnerInterceptor);
    for (InnerInterceptor always :
        List.of(new PaginationInnerInterceptor(), new OptimisticLockerInnerInterceptor())) {
      if (setup.plugins.stream().noneMatch(always.getClass()::isInstance)) {
        plugins.addInnerInterceptor(always);
      }
    }
    configuration.addInterceptor(plugins);
    setup.mappers.forEach(Twin.STOCK::of);
    for (Path file : Twin.STOCK.xml(setup)) {
      try (InputStream in = Files.newInputStream(file)) {
        new MybatisXMLMapperBuilder(
                in, configuration, file.toString(), configuration.getSqlFragments())
            .parse();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    setup.mappers.stream().map(Twin.STOCK::of).forEach(configuration::addMapper);
    return configuration;
  }
}
