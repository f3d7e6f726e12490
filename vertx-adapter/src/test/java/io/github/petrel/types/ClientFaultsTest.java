package io.github.petrel.types;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.testkit.Engine.MARIADB;
import static io.github.petrel.testkit.Engine.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Await;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the plain Vert.x clients were measured to get wrong, each with its right result. */
class ClientFaultsTest {
  static class Item {
    @TableId(type = IdType.INPUT)
    Integer id;

    String name;

    static Item of(int id) {
      Item item = new Item();
      item.id = id;
      item.name = "item " + id;
      return item;
    }
  }

  interface Items extends FutureMapper<Item> {}

  static class Flags {
    Long id;
    Boolean tiny;
    Boolean oneBit;
    LocalTime clock;
    byte[] bytes;
    BigDecimal price;
    BigInteger huge;
  }

  interface FlagsMapper extends FutureMapper<Flags> {}

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Items.class, FlagsMapper.class)
                  .schema("create table item (id int primary key, name varchar(20), due date)")
                  .rows(
                      "insert into item values (1, 'tern', '2024-05-01'), (2, 'gull', '2024-05-02')"));

  @DbTest
  void aLongBeyondAnIntColumnMatchesNoRowAndIsNotStored(Db db) {
    for (Side side : Side.values()) {
      assertThat(await(side.update(db, "delete from item where id = ?", 4_294_967_297L))).isZero();
      PetrelException refused =
          failure(
              PetrelException.class,
              side.update(db, "insert into item (id) values (?)", 4_294_967_299L));
      assertThat(refused.sqlState()).isEqualTo("22003");
    }
    assertThat(db.column("select id from item order by id")).containsExactly("1", "2");
  }

  @DbTest
  void aFractionBesideAnIntColumnIsKept(Db db) {
    for (Object half : List.of(0.5, 0.5f, new BigDecimal("0.5"))) {
      assertThat(Side.all(db, Integer.class, "select id from item where id - 1 >= ?", half))
          .containsExactly(2);
      assertThat(Side.one(db, BigDecimal.class, "select id + ? from item where id = 1", half))
          .isEqualByComparingTo("1.5");
    }
    assertThat(Side.all(db, Integer.class, "select id from item where id >= ?", 1.5))
        .containsExactly(2);
  }

  @DbTest
  void aDecimalIsComputedWithAllItsDigits(Db db) {
    BigDecimal wide = new BigDecimal("12345678901234567890.123456789");
    assertThat(Side.one(db, BigDecimal.class, "select id + ? from item where id = 1", wide))
        .isEqualTo(wide.add(BigDecimal.ONE));
  }

  @DbTest
  void aDateColumnIsComparedWithTheTimeOfDay(Db db) {
    LocalDateTime noon = LocalDateTime.parse("2024-05-01T12:00");
    for (Object time : List.of(noon, "2024-05-01 12:00:00")) {
      assertThat(Side.all(db, Integer.class, "select id from item where due < ?", time))
          .containsExactly(1);
    }
  }

  @DbTest(engines = POSTGRESQL)
  void jsonTextBecomesAnObjectAndKeepsItsDigits(Db db) {
    String json = "{\"a\": 1.10, \"b\": 12345678901234567890123456789}";
    db.execute("create table doc (body jsonb)");
    for (Side side : Side.values()) {
      await(side.update(db, "insert into doc values (?::jsonb), (?)", json, json));
    }
    assertThat(db.column("select jsonb_typeof(body) from doc")).hasSize(4).containsOnly("object");
    assertThat(Side.all(db, String.class, "select body from doc")).containsOnly(json);
    assertThat(Side.one(db, JsonObject.class, "select body from doc limit 1").encode())
        .isEqualTo(json.replace(" ", ""));
  }

  @DbTest(engines = POSTGRESQL)
  void timesGoToTheNeighbouringColumnTypes(Db db) {
    LocalDateTime noon = LocalDateTime.parse("2024-05-01T12:00");
    db.execute("create table seen (zoned timestamptz, legacy timestamp, midnight timestamp)");
    for (Side side : Side.values()) {
      await(
          side.update(
              db,
              "insert into seen values (?, ?, ?)",
              noon,
              Timestamp.valueOf(noon),
              noon.toLocalDate()));
    }
    assertThat(db.query("select * from seen"))
        .hasSize(2)
        .containsOnly(
            List.of("2024-05-01 12:00:00+02", "2024-05-01 12:00:00", "2024-05-01 00:00:00"));
  }

  @DbTest
  void aMarkerWorksWhereNothingTellsItsType(Db db) {
    assertThat(Side.one(db, Integer.class, "select ?", 5)).isEqualTo(5);
    String search =
        "select name from item where (? is null or name like concat('%', ?, '%')) order by id";
    assertThat(Side.all(db, String.class, search, null, null)).containsExactly("tern", "gull");
    assertThat(Side.all(db, String.class, search, "ul", "ul")).containsExactly("gull");
  }

  @DbTest(engines = POSTGRESQL)
  void aValueThatTheClientCannotDecodeFailsOneCall(Db db) {
    FutureSql sql = db.mapper(FutureSql.class);
    List<String> values = List.of("time '24:00'", "numeric 'Infinity'");
    for (String value : values) {
      String amongOthers = "select case when id = 1 then " + value + " end from item order by id";
      failure(PetrelException.class, sql.selectList(amongOthers));
      failure(
          PetrelException.class,
          Await.collect(
              db.mapper(Items.class).stream(
                  Wrappers.<Item>query()
                      .select("id", "case when id = 1 then " + value + " end as name"))));
      assertThat(await(sql.selectOne(String.class, "select concat(" + value + ")"))).isNotEmpty();
    }
  }

  @DbTest(engines = POSTGRESQL)
  void xmlIsReadAsItsText(Db db) {
    assertThat(Side.one(db, String.class, "select '<a>b</a>'::xml")).isEqualTo("<a>b</a>");
  }

  @DbTest(engines = POSTGRESQL)
  void theSessionHasTheZoneOfTheJvm(Db db) {
    assertThat(Side.one(db, String.class, "select current_setting('TimeZone')"))
        .isEqualTo(ZoneId.systemDefault().getId());
  }

  @DbTest
  void selectStarGoesOnAfterAColumnIsAdded(Db db) {
    db.execute("create table grown (id int)", "insert into grown values (1)");
    FutureSql sql =
        db.with(setup -> setup.petrel(builder -> builder.maxConnections(1)))
            .mapper(FutureSql.class);
    await(sql.selectList("select * from grown"));
    db.execute("alter table grown add more int default 7");
    assertThat(await(sql.selectList("select * from grown")))
        .containsExactly(Map.of("id", 1, "more", 7));
  }

  @DbTest
  void earlierWorkCommitsAfterAFailedSavepoint(Db db) {
    await(
        db.petrel()
            .transaction(
                tx ->
                    tx.mapper(Items.class)
                        .insert(Item.of(3))
                        .compose(
                            n ->
                                tx.savepoint(inner -> inner.mapper(Items.class).insert(Item.of(1))))
                        .otherwise(0)));
    assertThat(db.count("item")).isEqualTo(3);
  }

  @DbTest
  void aWriteThroughAnEndedTransactionDoesNotJoinTheNext(Db db) {
    Petrel petrel = db.with(setup -> setup.petrel(builder -> builder.maxConnections(1))).petrel();
    Items ended = await(petrel.transaction(tx -> Future.succeededFuture(tx.mapper(Items.class))));
    boolean refused =
        await(
            petrel.transaction(
                next ->
                    next.mapper(Items.class)
                        .insert(Item.of(3))
                        .compose(n -> ended.insert(Item.of(4)).map(false).otherwise(true))));
    assertThat(refused).isTrue();
    assertThat(db.column("select id from item order by id")).containsExactly("1", "2", "3");
  }

  @DbTest(engines = MARIADB)
  void aWriteAfterADeadlockDoesNotStay(Db db) {
    List<Promise<Void>> locked = List.of(Promise.promise(), Promise.promise());
    List<Future<Integer>> both = List.of(cross(db, 1, 2, locked), cross(db, 2, 1, locked));
    await(Future.join(both).otherwiseEmpty());

    assertThat(both).filteredOn(Future::failed).hasSize(1);
    assertThat(db.column("select id from item where id > 2"))
        .containsExactly(both.get(0).succeeded() ? "11" : "12");
  }

  /** Locks its own row, then the other's, and inserts a row whatever came of that. */
  private static Future<Integer> cross(Db db, int own, int other, List<Promise<Void>> locked) {
    return db.petrel()
        .transaction(
            tx -> {
              Items items = tx.mapper(Items.class);
              return items
                  .updateById(Item.of(own))
                  .onComplete(done -> locked.get(own - 1).complete())
                  .compose(n -> locked.get(other - 1).future())
                  .compose(ready -> items.updateById(Item.of(other)).otherwise(0))
                  .compose(n -> items.insert(Item.of(10 + own)));
            });
  }

  @DbTest(engines = MARIADB)
  void bytesAreStoredAndEachColumnIsReadAsItsProperty(Db db) {
    db.execute(
        "create table flags (id bigint, tiny tinyint(1), one_bit bit(1), clock time, bytes blob,"
            + " price decimal(30,2), huge bigint unsigned)");
    Flags flags = new Flags();
    flags.tiny = true;
    flags.oneBit = true;
    flags.clock = LocalTime.of(23, 59, 58);
    flags.bytes = new byte[] {0, -1, 39};
    flags.price = new BigDecimal("1234567890123456789012345678.90");
    flags.huge = new BigInteger("18446744073709551615");
    for (Side side : Side.values()) {
      side.call(db, FlagsMapper.class, mapper -> mapper.insert(flags));
    }
    assertThat(db.column("select hex(bytes) from flags")).containsExactly("00FF27", "00FF27");
    List<Flags> read = Side.both(db, FlagsMapper.class, mapper -> mapper.selectList(null));
    assertThat(read).usingRecursiveFieldByFieldElementComparator().containsExactly(flags, flags);
  }

  @DbTest(styles = Style.FUTURE)
  void batchesAndIdListsPassTheParameterLimitAndOtherSqlIsToldOfIt(Db db) {
    Items items = db.mapper(Items.class);
    List<Item> many = IntStream.range(3, 33_003).mapToObj(Item::of).toList();
    assertThat(await(items.insert(many, many.size()))).isEqualTo(many.size());
    assertThat(await(items.selectByIds(IntStream.range(0, 70_000).boxed().toList())))
        .hasSize(33_002);

    String sql =
        "select count(*) from item where (id, 0) in ("
            + String.join(",", Collections.nCopies(32_768, "(?,?)"))
            + ")";
    Future<Integer> count =
        db.mapper(FutureSql.class)
            .selectOne(Integer.class, sql, Collections.nCopies(65_536, 0).toArray());
    if (db.engine() == POSTGRESQL) {
      assertThat(failure(MappingException.class, count))
          .hasMessageContainingAll("65536 parameters", "65,535");
    } else {
      assertThat(await(count)).isZero();
    }
  }
}
