package io.github.petrel.types;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * With exact values, writes each sample of each Java type to each column type and reads it back. It
 * must come back as it was, or the write must be refused. The outcome is the tables of
 * docs/types.md.
 */
class TypeMatrixTest {
  private static final List<String> POSTGRES =
      List.of(
          "boolean",
          "smallint",
          "integer",
          "bigint",
          "numeric",
          "real",
          "float8",
          "date",
          "time",
          "timetz",
          "timestamp",
          "timestamptz",
          "interval",
          "text",
          "bytea",
          "uuid",
          "json",
          "jsonb");
  private static final List<String> MARIADB =
      List.of(
          "tinyint(1)",
          "smallint",
          "int",
          "bigint",
          "bigint unsigned",
          "decimal(65,30)",
          "float",
          "double",
          "bit(1)",
          "bit(64)",
          "year",
          "date",
          "time(6)",
          "datetime(6)",
          "timestamp(6)",
          "text",
          "blob",
          "json");

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup -> {
            List<String> types = setup.pick(POSTGRES, MARIADB);
            setup
                .petrel(builder -> builder.exactValues(true))
                .schema(
                    IntStream.range(0, types.size())
                        .mapToObj(i -> "c" + i + " " + types.get(i) + " null")
                        .collect(
                            Collectors.joining(
                                ", ", "create table cell (id int primary key, ", ")")));
          });

  private final List<String> faults = new ArrayList<>();
  private int id;

  @DbTest(styles = Style.FUTURE)
  void eachPairIsExactOrRefusedAsTheManualSays(Db db) throws IOException {
    List<Samples.Row> rows =
        Stream.of(Samples.numbers(), Samples.times(), Samples.others())
            .flatMap(List::stream)
            .toList();
    List<String> columns = db.pick(POSTGRES, MARIADB);
    StringBuilder table = new StringBuilder();
    table.append("| Java type | Every value is exact in | Exact where it fits, else refused |\n");
    table.append("|---|---|---|\n");
    for (Samples.Row row : rows) {
      List<String> always = new ArrayList<>();
      List<String> sometimes = new ArrayList<>();
      for (int column = 0; column < columns.size(); column++) {
        int exact = 0;
        for (Object value : row.values()) {
          // From version 17 on an interval may be infinite too, and only MariaDB's JSON is text.
          boolean byVersion =
              db.pick(
                  columns.get(column).equals("interval") && row.name().startsWith("LocalDate"),
                  columns.get(column).equals("json") && !row.name().startsWith("Json"));
          exact += isStored(db, row, value, column) && !byVersion ? 1 : 0;
        }
        if (exact > 0) {
          (exact == row.values().size() ? always : sometimes).add(columns.get(column));
        }
      }
      table.append(
          "| `%s` | %s | %s |\n"
              .formatted(row.name(), String.join(", ", always), String.join(", ", sometimes)));
    }

    assertThat(faults).isEmpty();
    String manual = Files.readString(Path.of("..", "docs", "types.md")).replace("\r\n", "\n");
    assertThat(manual).withFailMessage("docs/types.md lacks:%n%s", table).contains(table);
  }

  private boolean isStored(Db db, Samples.Row row, Object value, int column) {
    String pair = row.name() + " " + value + " in " + db.pick(POSTGRES, MARIADB).get(column);
    boolean inside = isStored(db, Side.INSIDE, row.type(), value, "c" + column, pair);
    if (inside != isStored(db, Side.OUTSIDE, row.type(), value, "c" + column, pair)) {
      faults.add(pair + " depends on the transaction");
    }
    return inside;
  }

  private boolean isStored(
      Db db, Side side, Class<?> type, Object value, String column, String pair) {
    int key = ++id;
    try {
      await(side.update(db, "insert into cell (id, " + column + ") values (?, ?)", key, value));
    } catch (ConnectionLostException lost) {
      faults.add(pair + " costs the connection");
      return false;
    } catch (PetrelException refused) {
      return false;
    }
    String select = "select " + column + " from cell where id = ?";
    try {
      Object read = side.call(db, FutureSql.class, sql -> sql.selectOne(type, select, key));
      if (!Samples.same(value, read)) {
        faults.add(pair + " is read as " + read);
      }
    } catch (PetrelException unreadable) {
      faults.add(pair + " is stored, but " + unreadable.getMessage());
    }
    return true;
  }
}
