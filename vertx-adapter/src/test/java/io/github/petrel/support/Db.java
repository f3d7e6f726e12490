package io.github.petrel.support;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.Petrel;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.ibatis.session.SqlSessionFactory;

/** What a test body gets: a clean database, and a Petrel and an oracle built on first use. */
public final class Db {
  private final Tables tables;
  private final Style style;
  private final Consumer<Setup> description;
  private final List<Runnable> afterTest = new ArrayList<>();
  private Petrel petrel;
  private StaticCaches petrelCaches;
  private Oracle oracle;

  Db(Tables tables, Style style, Consumer<Setup> description) {
    this.tables = tables;
    this.style = style;
    this.description = description;
  }

  /** The server's kind. */
  public Engine engine() {
    return database().engine();
  }

  /** The async type behind {@link #petrel()}. */
  public Style style() {
    return style;
  }

  /** The first on PostgreSQL, the second on MySQL and MariaDB. */
  public <T> T pick(T postgres, T maria) {
    return engine() == Engine.POSTGRESQL ? postgres : maria;
  }

  /** Whether the server is MySQL itself, and neither MariaDB nor PostgreSQL. */
  public boolean isMysql() {
    return engine() == Engine.MARIADB && !column("select version()").get(0).contains("MariaDB");
  }

  /** The database's address and credentials. */
  public TestDatabase database() {
    return tables.database;
  }

  /**
   * The Petrel that the class's tests share; to close one, take it from {@link #with}. In the Uni
   * style its mappers, transactions and savepoints keep their Future types but subscribe to the Uni
   * and Multi forms, of a mapper whose name ends as the original's does.
   */
  public synchronized Petrel petrel() {
    if (petrel == null) {
      petrel = await(start(description));
      petrelCaches = new StaticCaches();
    }
    return petrel;
  }

  /** Short for {@code petrel().mapper(type)}. */
  public <M> M mapper(Class<M> type) {
    return petrel().mapper(type);
  }

  /**
   * The same interface, run by stock MyBatis-Plus over JDBC in this database. Each call blocks,
   * commits, and gives a completed future. It has no streams and none of Petrel's own methods.
   */
  public <M> M stock(Class<M> type) {
    return oracle().mapper(type);
  }

  /** Runs the work on stock's session factory. */
  public <R> R onStock(Function<SqlSessionFactory, R> work) {
    return oracle().run(work);
  }

  private Oracle oracle() {
    if (oracle == null) {
      oracle = new Oracle(tables, new Setup(engine(), description));
    }
    return oracle;
  }

  /** This database with further mappers, settings or tables, until the test ends. */
  public Db with(Consumer<Setup> more) {
    Setup extra = new Setup(engine(), more);
    extra.schema.forEach(tables::execute);
    extra.rows.forEach(tables::execute);
    Db other = new Db(tables, style, description.andThen(more));
    afterTest.add(other::close);
    return other;
  }

  /** The outcome of {@code build()} with further settings; closed when the test ends. */
  public Future<Petrel> build(Consumer<Setup> more) {
    Future<Petrel> built = start(description.andThen(more));
    afterTest.add(() -> await(built.compose(Petrel::close, failed -> Future.succeededFuture())));
    return built;
  }

  /** Asserts that Petrel and stock give equal objects, field by field, and returns Petrel's. */
  public <M, R> R readsAsStock(Class<M> type, Function<M, Future<R>> call) {
    M ours = mapper(type);
    R expected = await(call.apply(stock(type)));
    return same(await(call.apply(ours)), expected);
  }

  /**
   * Runs the body on stock and on Petrel, each from the {@link Setup#rows} alone. Asserts that they
   * return equal objects and leave equal tables, and returns Petrel's result.
   */
  public <M, R> R actsAsStock(Class<M> type, Function<M, R> body) {
    M ours = mapper(type);
    return actAlike(stock(type), ours, body);
  }

  /** As {@link #actsAsStock}, for two mappers that were set up differently. */
  public <M, R> R actAlike(M oracle, M ours, Function<M, R> body) {
    tables.reset();
    R expected = body.apply(oracle);
    Map<String, List<String>> expectedRows = contents();
    tables.reset();
    R actual = same(body.apply(ours), expected);
    assertThat(contents()).as("the tables").isEqualTo(expectedRows);
    return actual;
  }

  /** Empties the tables, restarts their ids and adds the {@link Setup#rows}. */
  public void reset() {
    tables.reset();
  }

  /** Runs SQL over JDBC; it may use the type names of {@link Setup#schema}. */
  public void execute(String... sql) {
    for (String statement : sql) {
      tables.execute(statement);
    }
  }

  /** The rows of a query over JDBC, each cell as its text or null. */
  public List<List<String>> query(String sql) {
    return tables.query(sql);
  }

  /** The first column of a query over JDBC, as text. */
  public List<String> column(String sql) {
    return query(sql).stream().map(row -> row.get(0)).toList();
  }

  /** The number of rows in {@code "users"} or {@code "users where age > 3"}. */
  public long count(String from) {
    return Long.parseLong(column("select count(*) from " + from).get(0));
  }

  /** Every table's rows as sorted text, to compare with an earlier state. */
  public Map<String, List<String>> contents() {
    return tables.contents();
  }

  private static <R> R same(R actual, R expected) {
    assertThat(actual).usingRecursiveComparison().isEqualTo(expected);
    return actual;
  }

  private Future<Petrel> start(Consumer<Setup> described) {
    Setup setup = new Setup(engine(), described);
    Petrel.Builder builder =
        Petrel.builder(Await.VERTX)
            .url(setup.url(database().url()))
            .user(database().user())
            .password(database().password())
            .maxConnections(4)
            .configuration(setup.configuration)
            .globalConfig(setup.globalConfig);
    setup.plugins.forEach(builder::plugin);
    setup.petrel.accept(builder);
    if (style.intercepts()) {
      builder.configuration(mybatis -> mybatis.addInterceptor(new PassThrough(method -> {})));
    }
    if (style != Style.UNI && !style.blocks()) {
      setup.xml.forEach(resource -> builder.mapperLocations("classpath:" + resource));
      return builder.mappers(setup.mappers.toArray(Class<?>[]::new)).build();
    }
    Twin twin = style.blocks() ? Twin.STOCK : Twin.UNI;
    setup.mappers.forEach(type -> builder.mappers(twin.of(type)));
    twin.xml(setup).forEach(file -> builder.mapperLocations("file:" + file));
    return builder
        .build()
        .map(real -> style.blocks() ? new ThroughBlocking(real) : new ThroughUni(real));
  }

  void beginTest() {
    tables.clean();
    if (petrelCaches != null) {
      petrelCaches.install();
    }
  }

  void endTest() {
    try {
      afterTest.forEach(Runnable::run);
    } finally {
      afterTest.clear();
    }
  }

  void close() {
    endTest();
    if (oracle != null) {
      oracle.close();
    }
    if (petrel != null) {
      await(petrel.close());
    }
  }
}
