package io.github.petrel.types;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.testkit.Engine.MARIADB;
import static io.github.petrel.testkit.Engine.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureMapper;
import io.github.petrel.core.error.ConstraintViolationException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Statements;
import io.github.petrel.support.Style;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Update;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Lists and many-row inserts, whose SQL the dialects write anew. */
class ManyValuesTest {
  static class Part {
    @TableId(type = IdType.AUTO)
    Long id;

    String name;
    BigDecimal price;

    static Part of(Long id, String name, String price) {
      Part part = new Part();
      part.id = id;
      part.name = name;
      part.price = price == null ? null : new BigDecimal(price);
      return part;
    }
  }

  interface Parts extends FutureMapper<Part> {
    @Update(
        """
        <script><foreach collection="parts" item="part" separator=";">
          update part set name = #{part.name} where id = #{part.id}
        </foreach></script>""")
    Future<Integer> rename(@Param("parts") List<Part> parts);

    @Update(
        """
        update part set price = case when id = 1 then #{a,jdbcType=DECIMAL}
          else #{b,jdbcType=DECIMAL} end""")
    Future<Integer> reprice(BigDecimal a, BigDecimal b);

    @Insert(
        """
        <script>insert ${ignore} into part (id, name) values
        <foreach collection="parts" item="part" separator=",">(#{part.id}, #{part.name})</foreach>
        </script>""")
    @Options(useGeneratedKeys = true, keyProperty = "parts.id")
    Future<Integer> insertListed(@Param("parts") List<Part> parts, @Param("ignore") String ignore);
  }

  private static final Statements SENT = new Statements();

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Parts.class)
                  .petrel(builder -> builder.listener(SENT))
                  .schema(
                      "create table part (id ${serial}, name text,"
                          + " price decimal(30,2) default 9.99 check (price >= 0))")
                  .rows(
                      "insert into part (name, price) values ('a', 1.5), ('b', 1234567890123456789.01),"
                          + " (null, 1234567890123456789.02)"));

  private static List<Object> ids(Db db, Consumer<QueryWrapper<Part>> condition) {
    QueryWrapper<Part> query = Wrappers.<Part>query().select("id").orderByAsc("id");
    condition.accept(query);
    return Side.both(db, Parts.class, parts -> parts.selectObjs(query));
  }

  @DbTest
  void aListMeansWhatItsValuesWouldOneByOne(Db db) {
    assertThat(ids(db, query -> query.in("id", 1, 4_294_967_298L, (short) 3)))
        .containsExactly(1L, 3L);
    assertThat(ids(db, query -> query.in("id", 1.5, 2))).containsExactly(2L);
    assertThat(
            ids(
                db,
                query ->
                    query.in(
                        "price",
                        new BigDecimal("1234567890123456789.01"),
                        new BigDecimal("1.5"),
                        7)))
        .containsExactly(1L, 2L);
    assertThat(ids(db, query -> query.in("name", "a", null, "b,c"))).containsExactly(1L);
    assertThat(ids(db, query -> query.notIn("name", "a", "c", "d"))).containsExactly(2L);
    assertThat(ids(db, query -> query.notIn("name", "a", null))).isEmpty();
    assertThat(ids(db, query -> query.in("id", null, null))).isEmpty();
  }

  @DbTest
  void anEmptyListMatchesNoRowEvenWhereTheColumnIsNull(Db db) {
    assertThat(ids(db, query -> query.in("name", List.of()))).isEmpty();
    assertThat(ids(db, query -> query.notIn("name", List.of()))).hasSize(3);
    assertThat(ids(db, query -> query.not(inner -> inner.in("name", List.of())))).hasSize(3);
  }

  @DbTest
  void listsOfTenOrMoreShareOneStatement(Db db) {
    Parts parts = db.mapper(Parts.class);
    List<String> sent =
        SENT.during(
            () -> {
              for (int size = 1; size <= 100; size++) {
                List<Long> ids = LongStream.rangeClosed(1, size).boxed().toList();
                assertThat(await(parts.selectByIds(ids))).hasSize(Math.min(size, 3));
              }
            });
    assertThat(new HashSet<>(sent.subList(9, 100))).hasSize(1);
    // The server would plan an array of fewer values anew on each call.
    assertThat(sent.subList(0, 9)).noneMatch(sql -> sql.contains("ANY"));
  }

  @DbTest
  void rowsWithDifferentNullsGoAsOneStatementAndGetDefaultsAndIdsAsInStock(Db db) {
    Function<Parts, List<Part>> insert =
        parts -> {
          List<Part> rows =
              List.of(
                  Part.of(null, "c", null), Part.of(null, null, "2"), Part.of(null, "e", "0.25"));
          await(parts.insert(rows));
          return rows;
        };
    assertThat(SENT.during(() -> db.actsAsStock(Parts.class, insert)))
        .filteredOn(sql -> sql.startsWith("INSERT"))
        .hasSize(1);
  }

  @DbTest
  void eachGeneratedIdLandsOnItsOwnRowAmongRowsThatBringTheirs(Db db) {
    Random random = new Random(7);
    List<Part> rows = new ArrayList<>();
    for (long i = 1; i <= 200; i++) {
      rows.add(
          Part.of(
              random.nextInt(5) == 0 ? i * 1000 : null,
              "part " + i,
              random.nextBoolean() ? "1" : null));
    }
    await(db.mapper(Parts.class).insert(rows, 30));
    assertIdsAreThoseStored(db, rows);
  }

  @DbTest(engines = MARIADB)
  void idsFollowTheServersIncrement(Db base) {
    Db db = base.with(setup -> setup.petrel(builder -> builder.maxConnections(1)));
    List<Part> rows = List.of(Part.of(null, "part x", "1"), Part.of(null, "part y", "1"));
    await(Side.OUTSIDE.update(db, "set auto_increment_increment = 7"));
    await(db.mapper(Parts.class).insert(rows));

    assertThat(rows.get(1).id - rows.get(0).id).isEqualTo(7);
    assertIdsAreThoseStored(db, rows);
  }

  @DbTest(engines = MARIADB)
  void aListOfRowsGetsOnlyIdsThatAreCertain(Db db) {
    Parts parts = db.mapper(Parts.class);
    List<Part> fresh = List.of(Part.of(null, "part a", null), Part.of(null, "part b", null));
    List<Part> own = List.of(Part.of(70L, "part c", null), Part.of(50L, "part d", null));
    await(parts.insertListed(fresh, ""));
    await(parts.insertListed(own, ""));
    assertIdsAreThoseStored(db, Stream.concat(fresh.stream(), own.stream()).toList());

    List<Part> mixed =
        List.of(Part.of(1L, "e", null), Part.of(null, "f", null), Part.of(null, "g", null));
    assertThat(await(parts.insertListed(mixed, "ignore"))).isEqualTo(2);
    assertThat(mixed).map(part -> part.id).containsExactly(1L, null, null);
  }

  private static void assertIdsAreThoseStored(Db db, List<Part> rows) {
    assertThat(db.query("select id, name from part where name like 'part%'"))
        .containsExactlyInAnyOrderElementsOf(
            rows.stream().map(row -> List.of("" + row.id, row.name)).toList());
  }

  @DbTest(styles = Style.FUTURE)
  void aBatchLargerThanAPacketIsSplit(Db db) {
    String name = "x".repeat(60_000);
    List<Part> rows = Stream.generate(() -> Part.of(null, name, null)).limit(300).toList();
    assertThat(await(db.mapper(Parts.class).insert(rows))).isEqualTo(300);
    assertThat(db.count("part where length(name) = 60000")).isEqualTo(300);
  }

  @DbTest
  void aNullKeepsTheJdbcTypeThatItWasGiven(Db db) {
    db.actsAsStock(Parts.class, parts -> await(parts.reprice(null, null)));
    db.actsAsStock(Parts.class, parts -> await(parts.reprice(null, BigDecimal.TEN)));
  }

  @DbTest(engines = POSTGRESQL)
  void writesBetweenSemicolonsRunTogetherAsInStock(Db db) {
    List<Part> renamed =
        List.of(Part.of(1L, "x;y", null), Part.of(2L, null, null), Part.of(3L, "z", null));
    db.actsAsStock(Parts.class, parts -> await(parts.rename(renamed)));

    Map<String, List<String>> before = db.contents();
    failure(
        ConstraintViolationException.class,
        Side.OUTSIDE.update(db, "delete from part where id = ?; update part set price = ?", 1, -1));
    failure(PetrelException.class, Side.OUTSIDE.update(db, "delete from part; drop table part"));
    assertThat(db.contents()).isEqualTo(before);
  }

  @DbTest(engines = MARIADB)
  void adHocWritesBetweenSemicolonsAreRefused(Db db) {
    String two = "delete from part; delete from part";
    assertThat(failure(MappingException.class, Side.OUTSIDE.update(db, two)))
        .hasMessageContaining("one statement");
  }
}
