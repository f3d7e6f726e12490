package io.github.petrel.types;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Setup;
import io.vertx.core.Future;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.ibatis.exceptions.PersistenceException;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Every Java type by every column type, as a write, a condition and a read, beside stock. Where
 * stock gives a result, Petrel gives the same, but for the listed {@link Differences}.
 */
class StockMatrixTest {
  private static final String WHOLE = "0|1|-1|3|100";
  private static final String FRACTIONS = WHOLE + "|0.1|-1.5|2.5|2024|16777217|1234567.891";
  private static final String WALLS =
      "'2024-02-29 00:00:00'|'2024-07-01 12:30:15.12'|'2024-10-27 02:30:00'|'2024-03-31 02:30:00'";
  private static final String TEXTS =
      "''|'1'|'0'|'42'|'-1.5'|'1e3'|'true'|'calm'|'2024-02-29'|'12:30:15'|'2024-07-01 12:30:15.12'";

  /** Each column type with its cells. */
  private static final Map<String, String> POSTGRES =
      columns(
          "boolean",
          "true|false",
          "smallint",
          WHOLE,
          "integer",
          WHOLE + "|70000",
          "bigint",
          WHOLE + "|9007199254740993",
          "numeric",
          FRACTIONS + "|2.3333333333333333|1e30",
          "numeric(10,2)",
          FRACTIONS.replace("|16777217", ""),
          "real",
          FRACTIONS,
          "float8",
          FRACTIONS + "|2.3333333333333335|1e30",
          "date",
          "'2024-02-29'|'2024-07-01'|'1969-12-31'",
          "time",
          "'00:00'|'12:30:15.12'",
          "timetz",
          "'12:30:15.12+05:30'",
          "timestamp",
          WALLS,
          "timestamptz",
          WALLS,
          "text",
          TEXTS,
          "char(30)",
          "'1'|'calm'",
          "bytea",
          "''|'1'|'\\x00ff'",
          "uuid",
          "'123e4567-e89b-12d3-a456-426614174000'");

  private static final Map<String, String> MYSQL =
      columns(
          "tinyint",
          WHOLE,
          "smallint",
          WHOLE,
          "int",
          WHOLE + "|70000",
          "int(5) zerofill",
          "42",
          "bigint",
          WHOLE + "|9007199254740993",
          "bigint unsigned",
          "1|18446744073709551615",
          "decimal(65,20)",
          FRACTIONS + "|2.3333333333333333|1e30",
          "decimal(10,2)",
          FRACTIONS.replace("|16777217", ""),
          "float",
          FRACTIONS,
          "double",
          FRACTIONS + "|2.3333333333333335|1e30",
          "bit(1)",
          "0|1",
          "bit(16)",
          "0|1|300",
          "year",
          "2024",
          "date",
          "'2024-02-29'|'2024-07-01'|'1969-12-31'",
          "time(6)",
          "'00:00'|'12:30:15.12'",
          "datetime",
          WALLS,
          "datetime(3)",
          WALLS,
          "timestamp(6)",
          "'2024-02-29 00:00:00'|'2024-07-01 12:30:15.12'",
          "varchar(60)",
          TEXTS,
          "blob",
          "''|'1'|x'00ff'",
          "json",
          "'1'|'[1]'");

  private static final Instant NOON = Instant.parse("2024-07-01T10:30:15.120Z");

  private static final List<Object> VALUES =
      List.of(
          true,
          false,
          (byte) 3,
          (short) -1,
          1,
          2024,
          16_777_217,
          9007199254740993L,
          BigInteger.TEN.pow(30),
          0.1f,
          116.397125f,
          2.5,
          0.1 + 0.2,
          116.397128,
          1e30,
          new BigDecimal("-1.50"),
          new BigDecimal("2.3333333333333333"),
          "1",
          "-1.5",
          "calm",
          "2024-07-01 12:30:15.12",
          'x',
          new byte[] {'1'},
          LocalDate.of(2024, 2, 29),
          LocalTime.parse("12:30:15.12"),
          LocalDateTime.parse("2024-07-01T12:30:15.12"),
          Samples.SKIPPED,
          NOON,
          Samples.FIRST_OF_TWO,
          NOON.atOffset(ZoneOffset.ofHours(9)),
          NOON.atZone(ZoneId.of("Asia/Tokyo")),
          OffsetTime.parse("12:30:15.12+05:30"),
          Date.from(NOON),
          Date.from(Samples.FIRST_OF_TWO),
          Date.from(Instant.parse("2024-02-28T23:00:00Z")),
          Timestamp.from(NOON.plusNanos(456_000)),
          java.sql.Date.valueOf("2024-02-29"),
          Time.valueOf("12:30:15"));

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup -> {
            List<String> types = List.copyOf(setup.pick(POSTGRES, MYSQL).keySet());
            setup
                .mappers(Cells.class)
                // Or pgjdbc reads some types in another way from the sixth call on.
                .urlOptions(setup.pick("prepareThreshold=0", "useUnicode=true"))
                .schema(
                    IntStream.range(0, types.size())
                        .mapToObj(i -> "c" + i + " " + types.get(i) + " null")
                        .collect(
                            Collectors.joining(
                                ", ", "create table cell (id int primary key, ", ")")))
                .rows("insert into cell (id) select seq from " + Setup.numbers(0, 20));
            for (int i = 0; i < types.size(); i++) {
              String[] cells = setup.pick(POSTGRES, MYSQL).get(types.get(i)).split("\\|", -1);
              for (int row = 0; row < cells.length; row++) {
                setup.rows(
                    "update cell set c%d = %s where id = %d".formatted(i, cells[row], row + 1));
              }
            }
          });

  private final List<String> faults = new ArrayList<>();

  @DbTest
  void writes(Db db) {
    eachColumn(
        db,
        (type, column) -> {
          for (Object value : VALUES) {
            compare(
                db,
                "write " + show(value) + " to " + type,
                cells ->
                    await(cells.write(column, value))
                        + " "
                        + db.column("select %s from cell where id = 0".formatted(column)));
          }
        });
  }

  @DbTest
  void conditions(Db db) {
    eachColumn(
        db,
        (type, column) -> {
          for (Object value : VALUES) {
            compare(
                db,
                "compare " + show(value) + " with " + type,
                cells ->
                    await(cells.find(column, "=", value))
                        + " "
                        + await(cells.find(column, "<", value)));
          }
        });
  }

  @DbTest
  void reads(Db db) {
    List<Method> readers =
        Stream.of(Cells.class.getMethods())
            .filter(method -> method.getName().startsWith("as"))
            .sorted(Comparator.comparing(Method::getName))
            .toList();
    eachColumn(
        db,
        (type, column) -> {
          String[] all = db.pick(POSTGRES, MYSQL).get(type).split("\\|", -1);
          for (int row = 0; row < all.length; row++) {
            String sql = "select %s from cell where id = %d".formatted(column, row + 1);
            for (Method reader : readers) {
              compare(
                  db,
                  "read " + all[row] + " of " + type + " " + reader.getName(),
                  cells -> show(read(cells, reader, sql)));
            }
          }
        });
  }

  private void eachColumn(Db db, BiConsumer<String, String> check) {
    int column = 0;
    for (String type : db.pick(POSTGRES, MYSQL).keySet()) {
      check.accept(type, "c" + column++);
    }

    assertThat(faults).isEmpty();
  }

  private void compare(Db db, String what, Function<Cells, String> call) {
    String expected;
    try {
      expected = call.apply(db.stock(Cells.class));
    } catch (PersistenceException stockFails) {
      return;
    }
    String actual;
    try {
      actual = call.apply(db.mapper(Cells.class));
    } catch (PetrelException e) {
      actual = "refused";
    }
    String line = what + ": " + actual + ", but stock " + expected;
    if (!actual.equals(expected) && !Differences.allow(line)) {
      faults.add(line);
    }
  }

  private static Object read(Cells cells, Method reader, String sql) {
    try {
      return ((List<?>) await((Future<?>) reader.invoke(cells, sql))).get(0);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(reader.getName(), e);
    }
  }

  @SuppressWarnings("JavaUtilDate")
  private static String show(Object value) {
    if (value instanceof Date date) {
      Instant instant =
          date instanceof Timestamp ? date.toInstant() : Instant.ofEpochMilli(date.getTime());
      return value.getClass().getName() + " " + instant;
    }
    return value == null
        ? "null"
        : value.getClass().getSimpleName()
            + " "
            + (value instanceof byte[] bytes ? Arrays.toString(bytes) : value);
  }

  private static Map<String, String> columns(String... typesAndCells) {
    Map<String, String> columns = new LinkedHashMap<>();
    for (int i = 0; i < typesAndCells.length; i += 2) {
      columns.put(typesAndCells[i], typesAndCells[i + 1]);
    }
    return columns;
  }
}
