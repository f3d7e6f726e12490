package io.github.petrel.benchmarks.contestant;

import com.baomidou.mybatisplus.annotation.DbType;
import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.MybatisSqlSessionFactoryBuilder;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import com.baomidou.mybatisplus.extension.plugins.MybatisPlusInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.OptimisticLockerInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.github.petrel.benchmarks.contestant.BlockingStore.ItemMapper;
import io.github.petrel.benchmarks.contestant.Store.Few;
import io.github.petrel.benchmarks.data.Address;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;
import org.jspecify.annotations.Nullable;

/** Stock MyBatis-Plus on HikariCP, with server-side statements cached and batches rewritten. */
public final class StockStore implements BlockingStore.Library {
  private final Map<Few, SqlSessionFactory> byWay;

  private StockStore(Map<Few, SqlSessionFactory> byWay) {
    this.byWay = byWay;
  }

  static List<Setup> open(Address address, int connections) {
    HikariDataSource pool = pool(address, connections);
    Map<Few, SqlSessionFactory> byWay = new EnumMap<>(Few.class);
    for (Few way : Few.values()) {
      byWay.put(way, sessions(address, pool, ItemPlugins.of(way)));
    }
    StockStore stock = new StockStore(byWay);
    List<Setup> setups = new ArrayList<>();
    for (int threads : List.of(connections, 2 * connections, 8 * connections)) {
      setups.add(BlockingStore.onThreads(stock, threads));
    }
    if (BlockingStore.HAS_VIRTUAL_THREADS) {
      setups.add(BlockingStore.onVirtualThreads(stock, 8 * connections));
    }
    return setups;
  }

  private static SqlSessionFactory sessions(
      Address address, HikariDataSource pool, @Nullable InnerInterceptor filter) {
    MybatisConfiguration configuration = configuration();
    configuration.setEnvironment(new Environment("benchmark", new JdbcTransactionFactory(), pool));
    MybatisPlusInterceptor plugins = new MybatisPlusInterceptor();
    if (filter != null) {
      plugins.addInnerInterceptor(filter);
    }
    plugins.addInnerInterceptor(new OptimisticLockerInnerInterceptor());
    plugins.addInnerInterceptor(
        new PaginationInnerInterceptor(address.postgres() ? DbType.POSTGRE_SQL : DbType.MYSQL));
    configuration.addInterceptor(plugins);
    return new MybatisSqlSessionFactoryBuilder().build(configuration);
  }

  /** The mapper's statements, without a database. */
  public static MybatisConfiguration configuration() {
    MybatisConfiguration configuration = new MybatisConfiguration();
    GlobalConfig global = GlobalConfigUtils.defaults();
    ItemQueries.configure(global);
    GlobalConfigUtils.setGlobalConfig(configuration, global);
    configuration.addMapper(ItemMapper.class);
    return configuration;
  }

  private static HikariDataSource pool(Address address, int connections) {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(address.url());
    config.setUsername(address.user());
    config.setPassword(address.password());
    config.setMaximumPoolSize(connections);
    Map<String, String> driver =
        address.postgres()
            ? Map.of("reWriteBatchedInserts", "true", "prepareThreshold", "1")
            : Map.of(
                "useServerPrepStmts",
                "true",
                "cachePrepStmts",
                "true",
                "prepStmtCacheSize",
                "250",
                "prepStmtCacheSqlLimit",
                "2048",
                "rewriteBatchedStatements",
                "true",
                "useLocalSessionState",
                "true",
                "cacheResultSetMetadata",
                "true",
                "maintainTimeStats",
                "false",
                "sslMode",
                "DISABLED",
                "allowPublicKeyRetrieval",
                "true");
    driver.forEach(config::addDataSourceProperty);
    return new HikariDataSource(config);
  }

  @Override
  public <T> T call(Few way, Function<ItemMapper, T> work) {
    try (SqlSession session = Objects.requireNonNull(byWay.get(way)).openSession(true)) {
      return work.apply(session.getMapper(ItemMapper.class));
    }
  }

  @Override
  public <T> T transaction(Function<ItemMapper, T> work) {
    try (SqlSession session = sessions().openSession(false)) {
      T result = work.apply(session.getMapper(ItemMapper.class));
      session.commit();
      return result;
    }
  }

  @Override
  public SqlSessionFactory sessions() {
    return Objects.requireNonNull(byWay.get(Few.OWN_SELECT));
  }
}
