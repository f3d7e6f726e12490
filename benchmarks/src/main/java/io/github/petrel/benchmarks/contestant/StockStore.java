package io.github.petrel.benchmarks.contestant;

import com.baomidou.mybatisplus.annotation.DbType;
import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.MybatisSqlSessionFactoryBuilder;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import com.baomidou.mybatisplus.extension.plugins.MybatisPlusInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.OptimisticLockerInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import io.vertx.core.Completable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;

/** Stock MyBatis-Plus on HikariCP, with server-side statements cached and batches rewritten. */
public final class StockStore implements Store {
  public interface ItemMapper extends BaseMapper<Item> {}

  private static final int BATCH_SIZE = 1000;

  private final SqlSessionFactory sessions;
  private final Executor threads;

  private StockStore(SqlSessionFactory sessions, Executor threads) {
    this.sessions = sessions;
    this.threads = threads;
  }

  static List<Setup> open(Address address, int connections) {
    MybatisConfiguration configuration = configuration();
    configuration.setEnvironment(
        new Environment("benchmark", new JdbcTransactionFactory(), pool(address, connections)));
    MybatisPlusInterceptor plugins = new MybatisPlusInterceptor();
    plugins.addInnerInterceptor(new OptimisticLockerInnerInterceptor());
    plugins.addInnerInterceptor(
        new PaginationInnerInterceptor(address.postgres() ? DbType.POSTGRE_SQL : DbType.MARIADB));
    configuration.addInterceptor(plugins);
    SqlSessionFactory sessions = new MybatisSqlSessionFactoryBuilder().build(configuration);
    return IntStream.of(connections, 2 * connections, 8 * connections)
        .mapToObj(
            n ->
                Setup.direct(
                    n + "-threads", new StockStore(sessions, Executors.newFixedThreadPool(n))))
        .toList();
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
                "DISABLED");
    driver.forEach(config::addDataSourceProperty);
    return new HikariDataSource(config);
  }

  @Override
  public void byId(long id, Completable<Item> reply) {
    call(mapper -> mapper.selectById(id), reply);
  }

  @Override
  public void list(int category, int notScore, Completable<List<Item>> reply) {
    call(mapper -> mapper.selectList(ItemQueries.firstMatching(category, notScore)), reply);
  }

  @Override
  public void page(int category, int notScore, int number, Completable<Counted> reply) {
    Page<Item> page = Page.of(number, Items.PAGE_SIZE);
    // Spares it the parsing of the SQL on every call.
    page.setOptimizeCountSql(false);
    call(
        mapper ->
            ItemQueries.counted(mapper.selectPage(page, ItemQueries.matching(category, notScore))),
        reply);
  }

  @Override
  public void update(Item item, Completable<Integer> reply) {
    call(mapper -> mapper.updateById(item), reply);
  }

  @Override
  public void insert(List<Item> items, Completable<Integer> reply) {
    submit(
        () -> {
          try (SqlSession session = sessions.openSession(ExecutorType.BATCH, false)) {
            ItemMapper mapper = session.getMapper(ItemMapper.class);
            int done = 0;
            for (Item item : items) {
              mapper.insert(item);
              if (++done % BATCH_SIZE == 0) {
                session.flushStatements();
              }
            }
            session.commit();
            return done;
          }
        },
        reply);
  }

  private <T> void call(Function<ItemMapper, T> work, Completable<T> reply) {
    submit(
        () -> {
          try (SqlSession session = sessions.openSession(true)) {
            return work.apply(session.getMapper(ItemMapper.class));
          }
        },
        reply);
  }

  private <T> void submit(Supplier<T> work, Completable<T> reply) {
    threads.execute(
        () -> {
          try {
            reply.succeed(work.get());
          } catch (RuntimeException e) {
            reply.fail(e);
          }
        });
  }
}
