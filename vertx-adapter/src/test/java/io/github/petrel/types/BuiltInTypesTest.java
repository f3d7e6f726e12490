package io.github.petrel.types;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.testkit.Engine.MARIADB;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.FieldStrategy;
import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.YearMonth;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The types that need no handler on either database, as fields of entities. */
class BuiltInTypesTest {
  /** Types that stock knows too. */
  static class Sample {
    @TableId(type = IdType.AUTO)
    Long id;

    Boolean flag = true;
    Byte tiny = Byte.MIN_VALUE;
    Short small = Short.MAX_VALUE;
    Integer whole = Integer.MIN_VALUE;
    Long wide = Long.MAX_VALUE;
    Float ratio = 0.1f;
    Double measure = 0.1 + 0.2;
    BigDecimal price = new BigDecimal("12345678901234567890.0123456789");
    BigInteger huge = BigInteger.TEN.pow(29);
    String words = "a \"quoted\", {braced} \\ 海燕";
    Character letter = '燕';
    byte[] bytes = {0, -1, 92, 39};
    LocalDate due = LocalDate.of(2024, 2, 29);
    LocalTime clock = LocalTime.of(23, 59, 58);
    LocalDateTime wall = LocalDateTime.parse("2024-07-01T12:34:56");
    Instant moment = Instant.parse("2024-07-01T10:00:00Z");
    Date legacy = Date.from(Instant.parse("2024-01-01T10:00:00Z"));
    Timestamp stamp = Timestamp.valueOf("1969-12-31 23:59:59");
    java.sql.Date sqlDay = java.sql.Date.valueOf("2024-03-31");
    java.sql.Time sqlClock = java.sql.Time.valueOf("02:30:00");
    Year era = Year.of(2024);
    Month season = Month.MAY;
    YearMonth term = YearMonth.of(2024, 5);
  }

  interface SampleMapper extends FutureMapper<Sample> {}

  static class Device {
    @TableId(type = IdType.INPUT)
    UUID id = UUID.randomUUID();

    JsonObject settings = JsonObject.of("on", true, "levels", JsonArray.of(1, 2));
    JsonArray history = JsonArray.of("a", Long.MAX_VALUE);
    Buffer firmware = Buffer.buffer(new byte[] {-1, 0});
    Duration uptime = Duration.ofDays(31).plusMillis(5);
  }

  interface Devices extends FutureMapper<Device> {}

  enum Size {
    SMALL,
    LARGE
  }

  static class Shirt {
    Long id = 1L;
    Size size = Size.LARGE;
    String colours = "red,blue";
    Year made = Year.of(2155);
    Integer stock = 255;
    Long serial = 4_294_967_295L;
    Long mask = 0x155L;
    Duration delay = Duration.ofHours(-838).minusMillis(1);

    // MySQL finds no JSON equal to a string.
    @TableField(whereStrategy = FieldStrategy.NEVER)
    String details = "{\"price\": 0.0001}";
  }

  interface Shirts extends FutureMapper<Shirt> {}

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .petrel(builder -> builder.exactValues(true))
                  .mappers(SampleMapper.class)
                  .schema(
                      """
                      create table sample (id ${serial}, flag boolean, tiny smallint, small smallint,
                        whole int, wide bigint, ratio float4, measure float8, price decimal(30,10),
                        huge decimal(30), words varchar(40), letter char(1), bytes ${bytes}, due date,
                        clock time(6), wall ${datetime}, moment %s null, legacy ${datetime},
                        stamp ${datetime}, sql_day date, sql_clock time, era int, season int,
                        term varchar(7))"""
                          .formatted(setup.pick("timestamptz", "timestamp(6)"))));

  @DbTest
  void oneRowAndBothKindsOfBatchStoreWhatStockStores(Db db) {
    List<Sample> read =
        db.actsAsStock(
            SampleMapper.class,
            mapper -> {
              Sample sparse = new Sample();
              sparse.price = null;
              sparse.bytes = null;
              await(mapper.insert(new Sample()));
              await(mapper.insert(List.of(new Sample(), new Sample())));
              await(mapper.insert(List.of(sparse, new Sample())));
              List<Sample> all = await(mapper.selectList(null));
              await(mapper.updateById(all));
              return await(mapper.selectList(Wrappers.<Sample>query().orderByAsc("id")));
            });
    assertThat(read.get(2)).usingRecursiveComparison().ignoringFields("id").isEqualTo(new Sample());
  }

  @DbTest
  void eachTypeFindsItsRowAsACondition(Db db) {
    await(db.mapper(SampleMapper.class).insert(new Sample()));
    Sample example = new Sample();
    // On MySQL a float column equals no 0.1, with stock too.
    example.ratio = db.pick(example.ratio, null);
    Function<SampleMapper, Future<Long>> count =
        mapper -> mapper.selectCount(Wrappers.query(example));
    assertThat(db.readsAsStock(SampleMapper.class, count)).isOne();
    assertThat(Side.both(db, SampleMapper.class, count)).isOne();
  }

  @DbTest
  void uuidKeysAndVertxTypesNeedNoHandler(Db base) {
    String columns =
        base.pick(
            "uuid primary key, settings jsonb, history json, uptime interval",
            "char(36) primary key, settings json, history json, uptime time(6)");
    Db db =
        base.with(
            setup ->
                setup
                    .mappers(Devices.class)
                    .schema("create table device (id " + columns + ", firmware ${bytes})"));
    for (Side side : Side.values()) {
      List<Device> devices = List.of(new Device(), new Device(), new Device());
      List<UUID> ids = devices.stream().map(device -> device.id).toList();
      side.call(db, Devices.class, mapper -> mapper.insert(devices.get(0)));
      side.call(db, Devices.class, mapper -> mapper.insert(devices.subList(1, 3)));
      devices.get(1).settings.put("on", false);
      side.call(db, Devices.class, mapper -> mapper.updateById(devices.get(1)));

      List<Device> read = side.call(db, Devices.class, mapper -> mapper.selectByIds(ids));
      assertThat(read)
          .map(BuiltInTypesTest::fields)
          .containsExactlyInAnyOrderElementsOf(
              devices.stream().map(BuiltInTypesTest::fields).toList());
      assertThat(
              side.<Devices, Integer>call(
                  db, Devices.class, mapper -> mapper.deleteById(ids.get(0))))
          .isOne();
    }
  }

  private static List<Object> fields(Device device) {
    return List.of(device.id, device.settings, device.history, device.firmware, device.uptime);
  }

  @DbTest(engines = MARIADB)
  void mysqlsOwnColumnTypesAreExact(Db base) {
    Db db =
        base.with(
            setup ->
                setup
                    .mappers(Shirts.class)
                    .schema(
                        """
                        create table shirt (id int, size enum('SMALL', 'LARGE'),
                          colours set('red', 'blue'),
                          made year, stock tinyint unsigned, serial int unsigned, mask bit(9),
                          delay time(3), details json)"""));
    for (Side side : Side.values()) {
      side.call(db, Shirts.class, mapper -> mapper.insert(new Shirt()));
    }
    List<Shirt> read =
        Side.both(db, Shirts.class, mapper -> mapper.selectList(Wrappers.query(new Shirt())));
    assertThat(read)
        .usingRecursiveFieldByFieldElementComparator()
        .containsExactly(new Shirt(), new Shirt());
  }

  @DbTest
  void nanosecondsRoundToMicrosecondsButNeverPastTheDay(Db db) {
    Sample sample = new Sample();
    sample.wall = LocalDateTime.parse("2024-07-01T12:00:00.0000005");
    sample.clock = LocalTime.MAX;
    SampleMapper mapper = db.mapper(SampleMapper.class);
    await(mapper.insert(sample));

    Sample read = await(mapper.selectById(sample.id));
    assertThat(read.wall).isEqualTo("2024-07-01T12:00:00.000001");
    assertThat(read.clock).isEqualTo("23:59:59.999999");
  }

  @DbTest
  void aValueThatItsColumnWouldChangeIsRefusedByNameAndNotQuoted(Db db) {
    await(db.mapper(SampleMapper.class).insert(new Sample()));
    Map<String, List<String>> before = db.contents();
    Map<String, Object> unfit =
        Map.of(
            "whole", "41.75", "wide", 41.75, "ratio", 41.123456789, "due", "2041-05-01 10:00:00");
    unfit.forEach(
        (column, value) -> {
          Future<Integer> update =
              db.mapper(SampleMapper.class)
                  .update(Wrappers.<Sample>update().set(column, value).eq("id", 1));
          assertThat(failure(MappingException.class, update))
              .hasMessageContainingAll("SampleMapper.update", "column " + column)
              .hasMessageNotContaining("41");
        });
    String afterCase =
        "update sample set flag = case when id = ? then true end, whole = ? where id = 1";
    failure(MappingException.class, Side.INSIDE.update(db, afterCase, 1, 1.5));
    assertThat(db.contents()).isEqualTo(before);
  }

  @DbTest
  void aColumnValueThatThePropertyCannotHoldIsRefused(Db db) {
    await(db.mapper(SampleMapper.class).insert(new Sample()));
    Map<String, Class<?>> unfit =
        Map.of(
            "wide",
            Integer.class,
            "price",
            Double.class,
            "measure",
            Long.class,
            "wall",
            LocalDate.class,
            "words",
            Character.class);
    unfit.forEach(
        (column, type) ->
            assertThat(
                    failure(
                        MappingException.class,
                        db.mapper(FutureSql.class)
                            .selectOne(type, "select " + column + " from sample")))
                .hasMessageContainingAll(column, type.getSimpleName()));
  }
}
