package io.github.petrel.types;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.testkit.Engine.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.core.error.ConstraintViolationException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Await;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Enums, domains, arrays and the other types that only PostgreSQL has. */
class PostgresTypesTest {
  enum Mood {
    CALM,
    WILD
  }

  static class Bird {
    @TableId(type = IdType.AUTO)
    Long id;

    Mood mood = Mood.WILD;
    String ring = "123e4567-e89b-12d3-a456-426614174000";
    String notes = "{\"span\": 1.10}";
    String code = "abc";
    Integer eggs = 3;
    String[] calls = {"a,b", "\"", "\\", "NULL", null, "{}"};
    String[] moods = {"CALM", "WILD"};
    Long[] counts = {1L, null};
    int[][] grid = {{1, 2}, {3, 4}};
    BigDecimal[] weights = {new BigDecimal("1.10"), null};
    byte[][] photos = {{0, -1}};
  }

  interface Birds extends FutureMapper<Bird> {}

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .petrel(builder -> builder.exactValues(true))
                  .mappers(Birds.class)
                  .schema(
                      "create type mood as enum ('CALM', 'WILD')",
                      "create domain code as varchar(3)",
                      "create domain positive as int check (value > 0)",
                      "create domain document as jsonb",
                      """
                      create table bird (id ${serial}, mood mood, ring uuid, notes document,
                        code code, eggs positive, calls text[], moods mood[], counts int[],
                        grid int[][], weights numeric[], photos bytea[])"""));

  @DbTest(engines = POSTGRESQL)
  void theyAreWrittenAndReadByEveryRoute(Db db) {
    for (Side side : Side.values()) {
      Bird sparse = new Bird();
      sparse.mood = null;
      side.call(db, Birds.class, birds -> birds.insert(List.of(new Bird(), new Bird())));
      side.call(db, Birds.class, birds -> birds.insert(List.of(new Bird(), sparse)));
      side.call(db, Birds.class, birds -> birds.insert(new Bird()));
      sparse.mood = Mood.WILD;
      side.call(db, Birds.class, birds -> birds.updateById(sparse));
    }
    List<Bird> read = new ArrayList<>(Side.both(db, Birds.class, birds -> birds.selectList(null)));
    read.addAll(await(collect(db.mapper(Birds.class).stream(null))));
    read.add(await(db.mapper(Birds.class).selectById(1L)));

    assertThat(read)
        .hasSize(21)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("id")
        .containsOnly(new Bird());
    assertThat(db.column("select jsonb_typeof(notes) from bird")).containsOnly("object");
  }

  @DbTest(engines = POSTGRESQL)
  void mergedReadsGetTheSameValues(Db base) {
    Db db = base.with(setup -> setup.petrel(builder -> builder.coalesceReads(true)));
    Birds birds = db.mapper(Birds.class);
    await(birds.insert(List.of(new Bird(), new Bird())));
    await(birds.selectById(1L));
    List<Bird> read =
        Await.onLoop(() -> Future.all(birds.selectById(1L), birds.selectById(2L))).list();
    assertThat(read)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("id")
        .containsExactly(new Bird(), new Bird());
  }

  @DbTest(engines = POSTGRESQL)
  void aStringFindsAUuidAnEnumAndJson(Db db) {
    Bird bird = new Bird();
    await(db.mapper(Birds.class).insert(bird));
    long found =
        Side.both(
            db,
            Birds.class,
            birds ->
                birds.selectCount(
                    Wrappers.<Bird>query()
                        .eq("ring", bird.ring)
                        .in("ring", bird.ring, UUID.randomUUID().toString())
                        .in("mood", Mood.CALM, Mood.WILD)
                        .eq("eggs", 3)
                        .apply("notes @> {0} and notes ?? {1}", bird.notes, "span")
                        .apply("code like concat('%', {0}, '%')", "b")
                        .apply("counts @> {0}", (Object) new Long[] {1L})));
    assertThat(found).isOne();
  }

  @DbTest(engines = POSTGRESQL)
  void aDomainRefusesWhatItCannotHold(Db db) {
    Bird cut = new Bird();
    cut.code = "abcd";
    Birds birds = db.mapper(Birds.class);
    assertThat(failure(PetrelException.class, birds.insert(cut)).sqlState()).isEqualTo("22001");
    assertThat(failure(PetrelException.class, birds.insert(List.of(cut, cut))).sqlState())
        .isEqualTo("22001");
    failure(
        MappingException.class, Side.OUTSIDE.update(db, "insert into bird (eggs) values (?)", 1.5));
    failure(
        ConstraintViolationException.class,
        Side.OUTSIDE.update(db, "insert into bird (eggs) values (?)", 0));
    failure(
        PetrelException.class,
        Side.OUTSIDE.update(
            db, "insert into bird (counts) values (?)", (Object) new double[] {1.5}));
    assertThat(db.count("bird")).isZero();
  }

  @DbTest(engines = POSTGRESQL)
  void everyOtherTypeTravelsAsItsText(Db db) {
    Map<String, String> texts =
        Map.ofEntries(
            Map.entry("inet", "10.0.0.1"),
            Map.entry("cidr", "10.0.0.0/8"),
            Map.entry("macaddr", "08:00:2b:01:02:03"),
            Map.entry("bit(3)", "101"),
            Map.entry("varbit", "10"),
            Map.entry("oid", "4294967295"),
            Map.entry("xml", "<a/>"),
            Map.entry("tsvector", "'a' 'b'"),
            Map.entry("int4range", "[1,5)"),
            Map.entry("int4multirange", "{[1,5),[7,9)}"),
            Map.entry("point", "(1.5,2)"),
            Map.entry("interval", "1 mon 45 days"),
            Map.entry("json", "{\"b\":1,  \"b\":2}"));
    texts.forEach(
        (type, text) -> {
          String table = type.replaceAll("\\W", "") + "_values";
          db.execute("create table " + table + " (v " + type + ")");
          await(Side.INSIDE.update(db, "insert into " + table + " values (?)", text));
          assertThat(db.column("select v from " + table)).containsExactly(text);
          assertThat(Side.one(db, String.class, "select v from " + table)).isEqualTo(text);
        });
  }

  @DbTest(engines = POSTGRESQL)
  void aStatementKeepsItsMeaningWhenAColumnIsFetchedAsText(Db db) {
    db.execute("insert into bird (eggs, notes) select n, to_jsonb(n) from generate_series(1, 4) n");
    assertThat(
            Side.all(
                db,
                String.class,
                "select notes from bird order by eggs desc limit ? for update; -- end",
                2))
        .containsExactly("4", "3");
    assertThat(
            Side.all(
                db,
                String.class,
                "(select notes from bird order by id) offset ? rows fetch first ? rows only",
                1,
                1))
        .containsExactly("2");
    assertThat(
            Side.all(
                db,
                String.class,
                "select * from bird a join bird b using (notes) where a.eggs = 3"))
        .containsExactly("3");
    FutureSql sql = db.mapper(FutureSql.class);
    assertThat(
            await(
                sql.selectList(
                    String.class,
                    "with gone as (delete from bird where eggs = ? returning notes) select * from gone",
                    1)))
        .containsExactly("1");
    assertThat(
            await(
                sql.selectList(
                    String.class,
                    "with n(v) as (select 2) delete from bird using n where eggs = v returning notes")))
        .containsExactly("2");
    assertThat(db.count("bird")).isEqualTo(2);
  }

  @DbTest(engines = POSTGRESQL)
  void aMistakeIsReportedInsteadOfTheStringBesideIt(Db db) {
    Future<?> call =
        db.mapper(FutureSql.class)
            .selectList("select id from bird where mood = ? and wings = 2", "CALM");
    assertThat(failure(PetrelException.class, call).sqlState()).isEqualTo("42703");
  }
}
