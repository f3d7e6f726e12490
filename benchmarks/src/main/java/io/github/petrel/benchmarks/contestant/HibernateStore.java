package io.github.petrel.benchmarks.contestant;

import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Completable;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.sqlclient.SqlConnectOptions;
import java.net.URI;
import java.util.List;
import java.util.function.Function;
import org.hibernate.cfg.Configuration;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.pool.impl.DefaultSqlClientPoolConfiguration;
import org.hibernate.reactive.provider.ReactiveServiceRegistryBuilder;
import org.hibernate.reactive.provider.Settings;
import org.hibernate.reactive.vertx.VertxInstance;
import org.hibernate.reactive.vertx.impl.ProvidedVertxInstance;

/** Hibernate Reactive with stateless sessions, cached statements and batched inserts. */
final class HibernateStore implements Store {
  private static final String MATCHING = "from Item where category = ?1 and score <> ?2";
  private static final String ROWS = MATCHING + " order by id";
  private static final String FIRST_ROWS = ROWS + " limit " + Items.PAGE_SIZE;
  private static final String COUNT = "select count(*) " + MATCHING;
  private static final int BATCH_SIZE = 1000;

  /** Lets MariaDB's batches be pipelined, as PostgreSQL's are by default. */
  public static final class Pipelining extends DefaultSqlClientPoolConfiguration {
    private static final long serialVersionUID = 1L;

    @Override
    public SqlConnectOptions connectOptions(URI uri) {
      return new MySQLConnectOptions(super.connectOptions(uri)).setPipeliningLimit(256);
    }
  }

  private final Mutiny.SessionFactory sessions;

  private HibernateStore(Mutiny.SessionFactory sessions) {
    this.sessions = sessions;
  }

  static List<Setup> open(Address address, int connections) {
    System.setProperty("org.jboss.logging.provider", "slf4j");
    Loops loops = Loops.start();
    Configuration configuration =
        new Configuration()
            .addAnnotatedClass(Item.class)
            .setProperty(
                Settings.JAKARTA_JDBC_URL,
                "jdbc:%s://%s:%d/%s"
                    .formatted(
                        address.either("postgresql", "mariadb"),
                        address.host(),
                        address.port(),
                        address.name()))
            .setProperty("hibernate.connection.username", address.user())
            .setProperty("hibernate.connection.password", address.password())
            .setProperty(Settings.POOL_SIZE, connections);
    if (!address.postgres()) {
      configuration.setProperty(Settings.SQL_CLIENT_POOL_CONFIG, Pipelining.class.getName());
    }
    return loops.sharing(
        new HibernateStore(
            configuration
                .buildSessionFactory(
                    new ReactiveServiceRegistryBuilder()
                        .addService(VertxInstance.class, new ProvidedVertxInstance(loops.vertx()))
                        .applySettings(configuration.getProperties())
                        .build())
                .unwrap(Mutiny.SessionFactory.class)));
  }

  @Override
  public void byId(long id, Completable<Item> reply) {
    call(session -> session.get(Item.class, id), reply);
  }

  @Override
  public void list(int category, int notScore, Completable<List<Item>> reply) {
    call(
        session -> query(session, FIRST_ROWS, Item.class, category, notScore).getResultList(),
        reply);
  }

  @Override
  public void page(int category, int notScore, int number, Completable<Counted> reply) {
    call(
        session ->
            query(session, COUNT, Long.class, category, notScore)
                .getSingleResult()
                .chain(
                    total ->
                        query(session, ROWS, Item.class, category, notScore)
                            .setFirstResult((number - 1) * Items.PAGE_SIZE)
                            .setMaxResults(Items.PAGE_SIZE)
                            .getResultList()
                            .map(items -> new Counted(items, total))),
        reply);
  }

  @Override
  public void update(Item item, Completable<Integer> reply) {
    item.setUpdatedAt(ItemQueries.now());
    // Hibernate fails an update that matches no row.
    call(session -> session.update(item).replaceWith(1), reply);
  }

  @Override
  public void insert(List<Item> items, Completable<Integer> reply) {
    items.forEach(item -> item.setUpdatedAt(ItemQueries.now()));
    call(
        session ->
            session
                .withTransaction(tx -> session.insertAll(BATCH_SIZE, items.toArray()))
                .replaceWith(items.size()),
        reply);
  }

  private static <R> Mutiny.SelectionQuery<R> query(
      Mutiny.StatelessSession session, String text, Class<R> type, int category, int notScore) {
    return session
        .createSelectionQuery(text, type)
        .setParameter(1, category)
        .setParameter(2, notScore);
  }

  // Not withStatelessSession: the calls of one verticle would share its session.
  private <T> void call(Function<Mutiny.StatelessSession, Uni<T>> work, Completable<T> reply) {
    UniStore.subscribe(
        sessions
            .openStatelessSession()
            .chain(session -> work.apply(session).eventually(session::close)),
        reply);
  }
}
