package io.github.petrel.benchmarks.contestant;

import com.baomidou.mybatisplus.annotation.DbType;
import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.MybatisSqlSessionFactoryBuilder;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import com.baomidou.mybatisplus.extension.plugins.MybatisPlusInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.OptimisticLockerInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import io.vertx.core.Completable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;
import org.jspecify.annotations.Nullable;

/** Stock MyBatis-Plus on HikariCP, with server-side statements cached and batches rewritten. */
public final class StockStore implements Store {
  public interface ItemMapper extends BaseMapper<Item> {
    @Select(ItemSql.OWN)
    List<Item> own(int category);

    @Select(ItemSql.DYNAMIC)
    List<Item> dynamic(List<Long> ids, Integer deleted, @Nullable String name);
  }

  private static final int BATCH_SIZE = 1000;

  private final SqlSessionFactory sessions;
  private final Executor threads;

  private final Map<Few, SqlSessionFactory> byWay;

  private StockStore(Map<Few, SqlSessionFactory> byWay, Executor threads) {
    this.byWay = byWay;
    this.sessions = Objects.requireNonNull(byWay.get(Few.OWN_SELECT));
    this.threads = threads;
  }

  static List<Setup> open(Address address, int connections) {
    HikariDataSource pool = pool(address, connections);
    Map<Few, SqlSessionFactory> byWay = new EnumMap<>(Few.class);
    for (Few way : Few.values()) {
      byWay.put(way, sessions(address, pool, ItemPlugins.of(way)));
    }
    return IntStream.of(connections, 2 * connections, 8 * connections)
        .mapToObj(
            n ->
                Setup.direct(
                    n + "-threads", new StockStore(byWay, Executors.newFixedThreadPool(n))))
        .toList();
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

  @Override
  public void few(Few way, int category, Completable<List<Item>> reply) {
    call(
        Objects.requireNonNull(byWay.get(way)),
        mapper ->
            switch (way) {
              case OWN_SELECT -> mapper.own(category);
              case DYNAMIC_SQL -> mapper.dynamic(Items.firstIds(category), 0, null);
              case TENANT_PLUGIN, PERMISSION_PLUGIN ->
                  ItemPlugins.during(category, () -> mapper.selectList(ItemQueries.few(category)));
            },
        reply);
  }

  @Override
  public void readThenUpdate(long id, Completable<Integer> reply) {
    submit(
        () -> {
          try (SqlSession session = sessions.openSession(false)) {
            ItemMapper mapper = session.getMapper(ItemMapper.class);
            int rows = mapper.updateById(ItemQueries.changed(mapper.selectById(id)));
            session.commit();
            return rows;
          }
        },
        reply);
  }

  private <T> void call(Function<ItemMapper, T> work, Completable<T> reply) {
    call(sessions, work, reply);
  }

  private <T> void call(
      SqlSessionFactory factory, Function<ItemMapper, T> work, Completable<T> reply) {
    submit(
        () -> {
          try (SqlSession session = factory.openSession(true)) {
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
