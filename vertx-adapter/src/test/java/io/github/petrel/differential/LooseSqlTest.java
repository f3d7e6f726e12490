package io.github.petrel.differential;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Runs the same few texts on one connection, with values of changing Java types and migrations in
 * between, through stock and through Petrel. {@code -Dpetrel.seeds=100} runs more seeds.
 */
class LooseSqlTest {
  interface Loose {
    @Select("${sql}")
    Future<List<Map<String, Object>>> read(String sql, Object a, Object b);

    @Update("${sql}")
    Future<Integer> write(String sql, Object a, Object b);
  }

  private static final int SEEDS = Integer.getInteger("petrel.seeds", 1);
  private static final int STEPS = 250;

  private static final List<String> READS =
      List.of(
          "select id from thing where code = #{a} order by id",
          "select id from thing where code in (#{a}, #{b}) order by id",
          "select id from thing where zip > #{a} order by id",
          "select id from thing where price between #{a} and #{b} order by id",
          "select coalesce(zip, #{a}) v from thing order by id",
          "select #{a} + #{b} v",
          "select #{a} v",
          "select price * #{a} v from thing order by id",
          "select concat(code, #{a}) v from thing order by id",
          "select case when zip is null then #{a} else #{b} end v from thing order by id");

  private static final List<String> WRITES =
      List.of(
          "update thing set code = #{a} where id = 1",
          "update thing set zip = #{a} where id = 2",
          "update thing set price = price + #{a} where id = 3",
          "insert into thing (code, zip) values (#{a}, #{b})",
          "delete from thing where code = #{a} and id > 4");

  private static final List<Object> VALUES =
      List.of(
          7,
          42,
          -1,
          7L,
          9007199254740993L,
          (short) 3,
          1.5,
          0.25f,
          new BigDecimal("2.50"),
          "7",
          "007",
          "01234",
          "nobody",
          "",
          true);

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Loose.class)
                  .petrel(builder -> builder.maxConnections(1))
                  .schema(
                      "create table thing (id ${serial}, code varchar(20), zip int, price decimal(10, 2))")
                  .rows(
                      "insert into thing (code, zip, price) values ('7', null, 1.5), ('07', 7, 0), ('007', 42, 2.5), ('x', 1, null)"));

  @DbTest(engines = Engine.MARIADB)
  void answersAndTablesAreThoseOfStock(Db db) {
    for (int i = 0; i < SEEDS; i++) {
      long seed = 100L * i + (db.style() == Style.UNI ? 1 : 0);
      List<String> ours = run(db, db.mapper(Loose.class), seed);
      List<String> stock = run(db, db.stock(Loose.class), seed);
      for (int step = 0; step < STEPS; step++) {
        assertThat(ours.get(step)).as("seed %d, step %d", seed, step).isEqualTo(stock.get(step));
      }
    }
  }

  private static List<String> run(Db db, Loose mapper, long seed) {
    db.reset();
    migrate(db, "int");
    Dice dice = new Dice(seed);
    List<String> transcript = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      if (step % 50 == 49) {
        migrate(db, step % 100 == 49 ? "varchar(20)" : "int");
      }
      boolean write = dice.below(3) == 0;
      String sql = dice.oneOf(write ? WRITES : READS);
      Object a = dice.oneOf(VALUES);
      Object b = dice.oneOf(VALUES);
      Future<String> answer =
          write
              ? mapper.write(sql, a, b).map(String::valueOf)
              : mapper.read(sql, a, b).map(LooseSqlTest::typed);
      transcript.add(
          "%s with %s: %s%s"
              .formatted(
                  sql,
                  typed(List.of(Map.of("a", a), Map.of("b", b))),
                  await(answer.otherwise("fails")),
                  write ? db.query("select code, zip, price from thing order by id") : ""));
    }
    return transcript;
  }

  private static void migrate(Db db, String type) {
    db.execute(
        "update thing set zip = null",
        db.pick("alter table thing alter zip type %s using null", "alter table thing modify zip %s")
            .formatted(type));
  }

  private static String typed(List<Map<String, Object>> rows) {
    return rows.stream()
        .map(
            row ->
                row == null
                    ? "null"
                    : row.values().stream()
                        .map(cell -> cell.getClass().getSimpleName() + " " + cell)
                        .toList()
                        .toString())
        .toList()
        .toString();
  }
}
