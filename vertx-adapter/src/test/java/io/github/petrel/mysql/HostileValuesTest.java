package io.github.petrel.mysql;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.testkit.Engine.MARIADB;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Seeded text and bytes come back as they went in, whatever the session's mode. */
class HostileValuesTest {
  private static final int ROUNDS = 25;
  private static final List<String> MODES =
      List.of("", "NO_BACKSLASH_ESCAPES", "ANSI_QUOTES", "ANSI,NO_BACKSLASH_ESCAPES");

  /**
   * In GBK and Shift-JIS the last bytes of some of these begin a character that swallows a quote.
   */
  private static final List<String> PIECES =
      List.of(
          "'",
          "''",
          "\"",
          "`",
          "\\",
          "\\\\",
          "\\'",
          "\0",
          "\032",
          "\n",
          "\r",
          "?",
          "??",
          "--",
          "-- ",
          "#",
          "/*",
          "*/",
          "/*!",
          ";",
          "%",
          "\\%",
          "\\_",
          " ",
          "a",
          "0",
          "x'",
          "\\N",
          "{d ",
          "' or 1=1 -- ",
          "'); drop table cell; -- ",
          "\u00bf'",
          "\u7e17'",
          "\u7e17\\",
          "\u00a5",
          "\uD83D\uDC26",
          "\uFEFF");

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .urlOptions("allowMultiQueries=true")
                  .petrel(builder -> builder.maxConnections(1))
                  .mappers(Items.class)
                  .schema(
                      "create table cell (id int primary key, body text collate utf8mb4_bin, raw blob)"));

  private final Random random = new Random(10);
  private int id;

  @DbTest(engines = MARIADB)
  void inEachModeAndPosition(Db db) {
    FutureSql sql = db.mapper(FutureSql.class);
    for (String mode : MODES) {
      await(sql.update("set sql_mode = ?", mode));
      for (int round = 0; round < ROUNDS; round++) {
        roundTrip(db, sql, "");
        String text = text();
        assertThat(await(sql.selectOne(String.class, "select concat('<', ?, '>') -- ?", text)))
            .isEqualTo("<" + text + ">");
        assertThat(
                await(
                    sql.selectOne(
                        String.class,
                        "select concat(/*!50000 ?, */ /*!99999 ?, */ '')",
                        text,
                        text())))
            .isEqualTo(text);
        assertThat(
                await(
                    collect(
                        db.mapper(Items.class)
                            .streamed("select concat(#{v[0]}, '.') t", List.of(text)))))
            .containsExactly(Map.of("t", text + "."));
      }
    }
  }

  @DbTest(engines = MARIADB)
  void afterAStatementHasChangedTheCharacterSet(Db db) {
    FutureSql sql = db.mapper(FutureSql.class);
    for (String change :
        List.of(
            "names gbk",
            "names sjis",
            "names latin1",
            "character_set_results = utf16",
            "character_set_results = null")) {
      for (int round = 0; round < 5; round++) {
        await(sql.update("set " + change));
        roundTrip(db, sql, "");
        failure(PetrelException.class, sql.update("set " + change + "; select * from nowhere"));
        roundTrip(db, sql, "");
      }
    }
  }

  @DbTest(engines = MARIADB)
  void afterAChangeInTheSameText(Db db) {
    FutureSql sql = db.mapper(FutureSql.class);
    for (int round = 0; round < ROUNDS; round++) {
      roundTrip(db, sql, "set sql_mode = '" + MODES.get(round % MODES.size()) + "'; ");
      roundTrip(db, sql, "set names gbk; ");
    }
  }

  @DbTest(engines = MARIADB)
  void aBackslashBeforeAQuoteIsReadAsTheSessionReadsIt(Db db) {
    FutureSql sql = db.mapper(FutureSql.class);
    String text = "select concat('\\', ?, '\\', ?)";
    await(sql.update("set sql_mode = 'NO_BACKSLASH_ESCAPES'"));
    assertThat(await(sql.selectOne(String.class, text, "a'", "\\"))).isEqualTo("\\a'\\\\");
    assertThat(await(sql.selectOne(String.class, "select concat('\\', ?)", "b"))).isEqualTo("\\b");
    await(sql.update("set sql_mode = ''"));
    assertThat(failure(MappingException.class, sql.selectOne(String.class, text, "a", "b")))
        .hasMessageContaining("sql_mode");
  }

  @DbTest(engines = MARIADB)
  void halfASurrogatePairIsRefused(Db db) {
    for (String broken : List.of("\uD83D", "\uD83D'", "\uDC26\\", "a\uDC26\uD83D")) {
      assertThat(
              failure(
                  MappingException.class,
                  db.mapper(FutureSql.class)
                      .update("insert into cell values (1, ?, null)", broken)))
          .hasMessageContaining("surrogate");
    }
    assertThat(db.count("cell")).isZero();
  }

  private void roundTrip(Db db, FutureSql sql, String before) {
    String text = text();
    byte[] bytes = bytes();
    await(sql.update(before + "insert into cell values (?,?,?)", ++id, text, bytes));
    HexFormat hex = HexFormat.of().withUpperCase();
    assertThat(db.query("select hex(body), hex(raw) from cell where id = " + id))
        .containsExactly(List.of(hex.formatHex(text.getBytes(UTF_8)), hex.formatHex(bytes)));
    String find =
        "select body, raw from cell where body =? and raw in (?, ?) and body in (?, ?) and id = ?";
    assertThat(await(sql.selectList(find, text, bytes(), bytes, text(), text, id)))
        .singleElement()
        .usingRecursiveComparison()
        .isEqualTo(Map.of("body", text, "raw", bytes));
  }

  private String text() {
    return random
        .ints(random.nextInt(7), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }

  /** Half of them are long enough to go in quotes. */
  private byte[] bytes() {
    byte[] dangerous = {
      '\'', '\\', 0, (byte) 0xBF, (byte) 0xE0, (byte) 0xF0, (byte) 0x80, '?', 'a'
    };
    byte[] bytes = new byte[random.nextInt(9) + (random.nextBoolean() ? 0 : 1024)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = dangerous[random.nextInt(dangerous.length)];
    }
    return bytes;
  }
}
