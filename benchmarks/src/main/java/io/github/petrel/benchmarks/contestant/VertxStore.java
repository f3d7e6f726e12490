package io.github.petrel.benchmarks.contestant;

import io.github.petrel.benchmarks.data.Address;
import io.github.petrel.benchmarks.data.Item;
import io.github.petrel.benchmarks.data.Items;
import io.vertx.core.Completable;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.mysqlclient.MySQLBuilder;
import io.vertx.mysqlclient.MySQLClient;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.ClientBuilder;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Hand-written Vert.x SQL: cached statements, pipelining, and columns read by position. */
final class VertxStore implements Store {
  private static final String MATCHING = " WHERE deleted = 0 AND category = $1 AND score <> $2";

  private final SqlClient client;

  /** A pipelined client has no transactions, so they take a pool of the same size. */
  private final Pool pool;

  private final Map<Few, String> few = new EnumMap<>(Few.class);
  private final boolean postgres;
  private final String byId;
  private final String list;
  private final String count;
  private final String page;
  private final String update;
  private final String insert;

  private VertxStore(SqlClient client, Pool pool, boolean postgres) {
    this.client = client;
    this.pool = pool;
    this.postgres = postgres;
    String live = ItemSql.SELECT + " WHERE deleted = 0 AND ";
    few.put(Few.OWN_SELECT, markers(live + "category = $1" + ItemSql.FEW));
    few.put(Few.DYNAMIC_SQL, markers(live + "id IN ($1, $2, $3) ORDER BY id"));
    few.put(Few.TENANT_PLUGIN, markers(live + "category = $1 AND tenant_id = $2" + ItemSql.FEW));
    few.put(
        Few.PERMISSION_PLUGIN, markers(live + "category = $1 AND tenant_id <> $2" + ItemSql.FEW));
    byId = markers(ItemSql.SELECT + " WHERE id = $1 AND deleted = 0");
    list = markers(ItemSql.SELECT + MATCHING + " ORDER BY id LIMIT " + Items.PAGE_SIZE);
    count = markers("SELECT count(*) FROM item" + MATCHING);
    page = markers(ItemSql.SELECT + MATCHING + " ORDER BY id LIMIT $3 OFFSET $4");
    update =
        markers(
            "UPDATE item SET name = $1, email = $2, category = $3, score = $4, price = $5,"
                + " active = $6, updated_at = $7, version = $8 WHERE id = $9 AND version = $10 AND deleted = 0");
    insert =
        markers(ItemSql.INSERT + "($1, $2, $3, $4, $5, $6, $7, $8, $9)")
            + (postgres ? " RETURNING id" : "");
  }

  static List<Setup> open(Address address, int connections) {
    Loops loops = Loops.start();
    boolean postgres = address.postgres();
    ClientBuilder<Pool> pool = postgres ? PgBuilder.pool() : MySQLBuilder.pool();
    Supplier<ClientBuilder<SqlClient>> pipelined =
        postgres ? PgBuilder::client : MySQLBuilder::client;
    List<Setup> setups = new ArrayList<>();
    setups.add(new Setup("pool", List.of(lane(loops.first(), pool, address, connections))));
    setups.add(
        new Setup(
            "pipelined", List.of(lane(loops.first(), pipelined.get(), address, connections))));
    if (connections > 1) {
      int half = connections / 2;
      setups.add(
          new Setup(
              "pipelined-2-loops",
              List.of(
                  lane(loops.first(), pipelined.get(), address, connections - half),
                  lane(loops.second(), pipelined.get(), address, half))));
    }
    return setups;
  }

  private static Setup.Lane lane(
      Context context,
      ClientBuilder<? extends SqlClient> builder,
      Address address,
      int connections) {
    SqlConnectOptions options =
        address.postgres()
            ? new PgConnectOptions()
            : new MySQLConnectOptions().setPipeliningLimit(256);
    options
        .setHost(address.host())
        .setPort(address.port())
        .setDatabase(address.name())
        .setUser(address.user())
        .setPassword(address.password())
        .setCachePreparedStatements(true);
    PoolOptions size = new PoolOptions().setMaxSize(connections);
    SqlClient client = builder.using(context.owner()).connectingTo(options).with(size).build();
    return Loops.lane(
        context,
        new VertxStore(client, Pool.pool(context.owner(), options, size), address.postgres()));
  }

  private String markers(String sql) {
    return postgres ? sql : sql.replaceAll("\\$\\d+", "?");
  }

  @Override
  public void byId(long id, Completable<Item> reply) {
    byId(client, id).onComplete(reply);
  }

  private Future<Item> byId(SqlClient on, long id) {
    return on.preparedQuery(byId)
        .execute(Tuple.of(id))
        .map(rows -> rows.size() == 0 ? null : item(rows.iterator().next()));
  }

  @Override
  public void few(Few way, int category, Completable<List<Item>> reply) {
    Tuple values =
        switch (way) {
          case OWN_SELECT -> Tuple.of(category);
          case DYNAMIC_SQL -> Tuple.from(Items.firstIds(category).toArray());
          case TENANT_PLUGIN -> Tuple.of(category, category);
          case PERMISSION_PLUGIN -> Tuple.of(category, ItemPlugins.hiddenFrom(category));
        };
    client.preparedQuery(few.get(way)).execute(values).map(VertxStore::items).onComplete(reply);
  }

  @Override
  public void readThenUpdate(long id, Completable<Integer> reply) {
    pool.withTransaction(on -> byId(on, id).compose(item -> update(on, ItemQueries.changed(item))))
        .onComplete(reply);
  }

  @Override
  public void list(int category, int notScore, Completable<List<Item>> reply) {
    client
        .preparedQuery(list)
        .execute(Tuple.of(category, notScore))
        .map(VertxStore::items)
        .onComplete(reply);
  }

  @Override
  public void page(int category, int notScore, int number, Completable<Counted> reply) {
    Future<RowSet<Row>> total = client.preparedQuery(count).execute(Tuple.of(category, notScore));
    client
        .preparedQuery(page)
        .execute(Tuple.of(category, notScore, Items.PAGE_SIZE, (number - 1) * Items.PAGE_SIZE))
        .compose(
            rows ->
                total.map(
                    counted -> new Counted(items(rows), counted.iterator().next().getLong(0))))
        .onComplete(reply);
  }

  @Override
  public void update(Item item, Completable<Integer> reply) {
    update(client, item).onComplete(reply);
  }

  private Future<Integer> update(SqlClient on, Item item) {
    int version = Objects.requireNonNull(item.getVersion());
    return on.preparedQuery(update)
        .execute(values(item).addInteger(version + 1).addLong(item.getId()).addInteger(version))
        .map(
            result -> {
              item.setVersion(version + result.rowCount());
              return result.rowCount();
            });
  }

  @Override
  public void insert(List<Item> items, Completable<Integer> reply) {
    List<Tuple> batch = new ArrayList<>(items.size());
    for (Item item : items) {
      batch.add(values(item).addInteger(item.getVersion()).addInteger(item.getDeleted()));
    }
    pool.withTransaction(connection -> connection.preparedQuery(insert).executeBatch(batch))
        .map(
            first -> {
              int done = 0;
              for (RowSet<Row> result = first; result != null; result = result.next()) {
                items
                    .get(done++)
                    .setId(
                        postgres
                            ? result.iterator().next().getLong(0)
                            : result.property(MySQLClient.LAST_INSERTED_ID));
              }
              return done;
            })
        .onComplete(reply);
  }

  @Override
  public Future<?> query(String sql) {
    return client.preparedQuery(sql).execute();
  }

  private static Tuple values(Item item) {
    item.setUpdatedAt(ItemQueries.now());
    return Tuple.wrap(new ArrayList<>(10))
        .addString(item.getName())
        .addString(item.getEmail())
        .addInteger(item.getCategory())
        .addInteger(item.getScore())
        .addBigDecimal(item.getPrice())
        .addBoolean(item.getActive())
        .addLocalDateTime(item.getUpdatedAt());
  }

  private static List<Item> items(RowSet<Row> rows) {
    List<Item> items = new ArrayList<>(rows.size());
    for (Row row : rows) {
      items.add(item(row));
    }
    return items;
  }

  private static Item item(Row row) {
    Item item = new Item();
    item.setId(row.getLong(0));
    item.setName(row.getString(1));
    item.setEmail(row.getString(2));
    item.setCategory(row.getInteger(3));
    item.setScore(row.getInteger(4));
    item.setPrice(row.getBigDecimal(5));
    item.setActive(row.getBoolean(6));
    item.setUpdatedAt(row.getLocalDateTime(7));
    item.setVersion(row.getInteger(8));
    item.setDeleted(row.getInteger(9));
    return item;
  }
}
