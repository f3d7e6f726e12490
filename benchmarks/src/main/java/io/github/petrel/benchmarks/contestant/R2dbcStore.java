package io.github.petrel.benchmarks.contestant;

import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import io.r2dbc.pool.ConnectionPool;
import io.r2dbc.pool.ConnectionPoolConfiguration;
import io.r2dbc.postgresql.PostgresqlConnectionConfiguration;
import io.r2dbc.postgresql.PostgresqlConnectionFactory;
import io.r2dbc.spi.ConnectionFactory;
import io.vertx.core.Completable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executors;
import org.mariadb.r2dbc.MariadbConnectionConfiguration;
import org.mariadb.r2dbc.MariadbConnectionFactory;
import pro.chenggang.project.reactive.mybatis.support.r2dbc.ReactiveSqlSessionFactory;
import pro.chenggang.project.reactive.mybatis.support.r2dbc.ReactiveSqlSessionOperator;
import pro.chenggang.project.reactive.mybatis.support.r2dbc.defaults.DefaultReactiveSqlSessionFactory;
import pro.chenggang.project.reactive.mybatis.support.r2dbc.defaults.DefaultReactiveSqlSessionOperator;
import pro.chenggang.project.reactive.mybatis.support.r2dbc.defaults.ReactiveSqlSessionProfile;
import pro.chenggang.project.reactive.mybatis.support.r2dbc.delegate.R2dbcMybatisConfiguration;
import pro.chenggang.project.reactive.mybatis.support.r2dbc.mapping.R2dbcEnvironment;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.resources.LoopResources;

/** mybatis-r2dbc on r2dbc-pool, with cached server-side statements and no needless transaction. */
final class R2dbcStore implements Store {
  private static final int ROWS_PER_INSERT = 1000;

  private final R2dbcMapper mapper;
  private final ReactiveSqlSessionOperator transactions;

  private R2dbcStore(ConnectionFactory pool) {
    // Single calls skip the proxy that transactions need around each connection.
    mapper =
        sessions(pool, false)
            .openSession(ReactiveSqlSessionProfile.of(true, false))
            .getMapper(R2dbcMapper.class);
    transactions = new DefaultReactiveSqlSessionOperator(sessions(pool, true));
  }

  static List<Setup> open(Address address, int connections) {
    // It generates classes for every call and so is bound by CPU: a loop on each core is its best.
    int threads = Math.min(connections, Runtime.getRuntime().availableProcessors());
    Store store = new R2dbcStore(pool(address, connections, threads));
    // Much of that work is done by the subscriber's thread, so a turn's first calls need cores too.
    return List.of(
        new Setup(
            threads + "-loops",
            List.of(new Setup.Lane(Executors.newFixedThreadPool(threads), store))));
  }

  private static ConnectionPool pool(Address address, int connections, int threads) {
    // Without colocation, or the pool would open all its connections on one loop.
    LoopResources loops =
        LoopResources.create("r2dbc", LoopResources.DEFAULT_IO_SELECT_COUNT, threads, true, false);
    ConnectionFactory driver =
        address.postgres()
            ? new PostgresqlConnectionFactory(
                PostgresqlConnectionConfiguration.builder()
                    .host(address.host())
                    .port(address.port())
                    .database(address.name())
                    .username(address.user())
                    .password(address.password())
                    .forceBinary(true)
                    .loopResources(loops)
                    .build())
            : new MariadbConnectionFactory(
                MariadbConnectionConfiguration.builder()
                    .allowPublicKeyRetrieval(true)
                    .host(address.host())
                    .port(address.port())
                    .database(address.name())
                    .username(address.user())
                    .password(address.password())
                    .useServerPrepStmts(true)
                    .loopResources(loops)
                    .build());
    return new ConnectionPool(
        ConnectionPoolConfiguration.builder(driver)
            .initialSize(connections)
            .maxSize(connections)
            .build());
  }

  private static ReactiveSqlSessionFactory sessions(ConnectionFactory pool, boolean transactional) {
    R2dbcMybatisConfiguration configuration =
        new R2dbcMybatisConfiguration(
            new R2dbcEnvironment.Builder("benchmark")
                .connectionFactory(pool)
                .withDefaultTransactionProxy(transactional)
                .build());
    configuration.setMapUnderscoreToCamelCase(true);
    configuration.addMapper(R2dbcMapper.class);
    return DefaultReactiveSqlSessionFactory.newBuilder()
        .withR2dbcMybatisConfiguration(configuration)
        .build();
  }

  @Override
  public void byId(long id, Completable<Item> reply) {
    subscribe(mapper.byId(id).single(), reply);
  }

  @Override
  public void list(int category, int notScore, Completable<List<Item>> reply) {
    subscribe(mapper.list(category, notScore).collectList(), reply);
  }

  @Override
  public void page(int category, int notScore, int number, Completable<Counted> reply) {
    subscribe(
        mapper
            .page(category, notScore, Items.PAGE_SIZE, (number - 1) * Items.PAGE_SIZE)
            .collectList()
            .zipWith(mapper.count(category, notScore), Counted::new),
        reply);
  }

  @Override
  public void update(Item item, Completable<Integer> reply) {
    item.setUpdatedAt(ItemQueries.now());
    subscribe(
        mapper
            .update(item)
            .map(Long::intValue)
            .doOnNext(rows -> item.setVersion(Objects.requireNonNull(item.getVersion()) + rows)),
        reply);
  }

  @Override
  public void insert(List<Item> items, Completable<Integer> reply) {
    items.forEach(item -> item.setUpdatedAt(ItemQueries.now()));
    subscribe(
        transactions
            .executeFluxThenClose(
                (session, profile) ->
                    Flux.fromIterable(items)
                        .buffer(ROWS_PER_INSERT)
                        .concatMap(session.getMapper(R2dbcMapper.class)::insert))
            .reduce(
                0,
                (done, id) -> {
                  items.get(done).setId(id);
                  return done + 1;
                }),
        reply);
  }

  private static <T> void subscribe(Mono<T> call, Completable<T> reply) {
    call.subscribe(reply::succeed, reply::fail);
  }
}
