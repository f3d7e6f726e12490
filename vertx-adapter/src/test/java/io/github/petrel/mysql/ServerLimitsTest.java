package io.github.petrel.mysql;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.testkit.EmbeddedServer;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.Future;
import io.vertx.sqlclient.Pool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sizes, prepared statements and files, on a server of its own. */
class ServerLimitsTest {
  private static final int MB = 1 << 20;
  private static final int FRAME = 0xFFFFFF;

  @TempDir static Path folder;
  private static EmbeddedServer server;
  private static TestDatabase database;

  private final List<Petrel> built = new ArrayList<>();

  @BeforeAll
  static void start() {
    server =
        EmbeddedServer.start(
            Engine.MARIADB,
            "max_allowed_packet=40M",
            "local_infile=1",
            "secure_file_priv=" + folder);
    database = server.createDatabase();
    database.execute(
        Item.TABLE,
        "insert into item (id) values (1), (2)",
        "create table big (id int, body longtext, raw longblob)");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @AfterEach
  void close() {
    built.forEach(petrel -> await(petrel.close()));
    database.execute("truncate big", "set global max_prepared_stmt_count = 1000");
  }

  @Test
  void valuesUpToThePacketLimitWorkBothWays() {
    FutureSql sql = build("").mapper(FutureSql.class);
    String text = "é'" + "x".repeat(33 * MB);
    await(sql.update("insert into big (id, body) values (1, ?)", text));
    assertThat(text.equals(await(sql.selectOne(String.class, "select body from big")))).isTrue();
    byte[] bytes = new byte[33 * MB];
    new Random(1).nextBytes(bytes);
    await(sql.update("insert into big (id, raw) values (2, ?)", (Object) bytes));
    assertThat(
            Arrays.equals(
                (byte[])
                    await(sql.selectList("select raw from big where id = 2")).get(0).get("raw"),
                bytes))
        .isTrue();
  }

  @Test
  void aMessageMayEndExactlyWithAFrame() {
    FutureSql sql = build("").mapper(FutureSql.class);
    String text = "select length(?) n";
    for (int more = -1; more <= 1; more++) {
      int sent = FRAME - text.length() - 2 + more;
      assertThat(await(sql.selectOne(Integer.class, text, "x".repeat(sent)))).isEqualTo(sent);
      int read = FRAME - 4 + more;
      assertThat(await(sql.selectOne(String.class, "select repeat('x', ?)", read)).length())
          .isEqualTo(read);
    }
  }

  @Test
  void aLargerValueFailsWithTheLimitsNameAndKeepsItsTransaction() {
    await(
        build("")
            .transaction(
                tx -> {
                  FutureSql sql = tx.mapper(FutureSql.class);
                  return sql.update("insert into big (body) values (?)", "x".repeat(40 * MB))
                      .transform(
                          outcome -> {
                            assertThat(outcome.cause())
                                .isInstanceOf(MappingException.class)
                                .hasMessageContaining("max_allowed_packet");
                            return sql.update("insert into big (id) values (1)");
                          });
                }));
    assertThat(
            await(
                build("").mapper(FutureSql.class).selectList(Integer.class, "select id from big")))
        .containsExactly(1);
  }

  @Test
  void aLongSelectThatFailsLeavesNoStatement() {
    Items items = build("").mapper(Items.class);
    String sql = "select (select id from item) /* " + "x".repeat(70_000) + " */";
    failure(PetrelException.class, items.rows(sql, List.of()));
    failure(PetrelException.class, collect(items.streamed(sql, List.of())));
    assertThat(await(items.rows("show global status like 'Prepared_stmt_count'", List.of())).get(0))
        .containsEntry("Value", "0");
  }

  @Test
  void callsWorkWhenTheServerPreparesNoMore() {
    database.execute("set global max_prepared_stmt_count = 0");
    for (String options : List.of("", "useServerPrepStmts=true")) {
      Items items = build(options).mapper(Items.class);
      assertThat(await(items.selectById(1L)).id).isOne();
      assertThat(await(collect(items.stream(null)))).hasSize(2);
    }
  }

  @Test
  void anOptionThatForbidsAStatementIsNotTakenForReadOnly() {
    Future<Integer> export =
        build("")
            .mapper(FutureSql.class)
            .update("select 1 into outfile ?", folder.resolveSibling("petrel-out").toString());
    assertThat(failure(PetrelException.class, export))
        .hasMessageContaining("secure-file-priv")
        .hasMessageNotContaining("read-only");
  }

  @Test
  void aLocalFileIsSentOnlyIfTheUrlAllowsIt() throws IOException {
    String file =
        Files.write(
                folder.resolve("ids"),
                IntStream.range(0, 30_000).mapToObj(String::valueOf).toList())
            .toString();
    String load = "load data local infile ? into table big (id)";
    for (Petrel off : List.of(build(""), build("allowLoadLocalInfile=false"), onUsersPool())) {
      failure(PetrelException.class, off.mapper(FutureSql.class).update(load, file));
      assertThat(
              await(
                  off.mapper(FutureSql.class).selectOne(Integer.class, "select count(*) from big")))
          .isZero();
    }
    FutureSql on = build("allowLoadLocalInfile=true").mapper(FutureSql.class);
    assertThat(failure(PetrelException.class, on.update(load, file + ".gone")))
        .hasMessageContaining("cannot be read");
    assertThat(await(on.update(load, file))).isEqualTo(30_000);
  }

  @Test
  void aBatchFitsASmallPacket() {
    Items items = build("maxAllowedPacket=20000").mapper(Items.class);
    List<Item> many =
        LongStream.range(10, 3010).mapToObj(id -> Item.zipped(id, "123456789")).toList();
    assertThat(await(items.insert(many))).isEqualTo(3000);
    database.execute("delete from item where id > 2");
  }

  private Petrel onUsersPool() {
    Pool pool = UsersPoolTest.pool(database, options -> {});
    return remember(Petrel.builder(VERTX).pool(pool));
  }

  private Petrel build(String options) {
    return remember(
        Petrel.builder(VERTX)
            .url(database.url() + "?sslMode=DISABLED&" + options)
            .user(database.user())
            .password(database.password()));
  }

  private Petrel remember(Petrel.Builder builder) {
    built.add(
        await(
            builder
                .globalConfig(global -> global.setBanner(false))
                .mappers(Items.class)
                .maxConnections(1)
                .build()));
    return built.get(built.size() - 1);
  }
}
