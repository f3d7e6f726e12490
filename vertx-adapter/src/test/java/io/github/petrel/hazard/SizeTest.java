package io.github.petrel.hazard;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.core.error.ConstraintViolationException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.vertx.core.Future;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Large inputs work, or fail at once with the name of a limit. */
class SizeTest {
  static class Tick {
    @TableId(type = IdType.AUTO)
    Long id;

    Integer n;

    static Tick of(int n) {
      Tick tick = new Tick();
      tick.n = n;
      return tick;
    }
  }

  interface Ticks extends FutureMapper<Tick> {
    @Select(
        "<script>select count(*) from tick where n in <foreach item='n' collection='all' open='(' separator=',' close=')'>#{n}</foreach></script>")
    Future<Long> among(@Param("all") List<Integer> all);
  }

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Ticks.class)
                  .schema("create table tick (id ${serial}, n int not null)")
                  .rows("insert into tick (n) values (7)"));

  @DbTest
  void aListOfAHundredThousandWorks(Db db) {
    List<Integer> many = IntStream.range(0, 100_000).boxed().toList();
    assertThat(await(db.mapper(Ticks.class).selectCount(Wrappers.<Tick>query().in("n", many))))
        .isOne();
  }

  @DbTest
  void whatIsBeyondALimitNamesIt(Db db) {
    Ticks ticks = db.mapper(Ticks.class);
    List<Integer> million = Collections.nCopies(1_000_000, 7);
    assertThat(
            failure(
                MappingException.class,
                ticks.selectCount(Wrappers.<Tick>query().and(inner -> inner.in("n", million)))))
        .hasMessageContaining("250,000");
    assertThat(failure(MappingException.class, ticks.among(million)))
        .hasMessageContaining("250,000");
    assertThat(failure(MappingException.class, ticks.selectCount(nested(10_000))))
        .hasMessageContainingAll("nested", "200");
    assertThat(await(ticks.selectCount(nested(200)))).isOne();
    assertThat(
            failure(
                MappingException.class,
                db.mapper(FutureSql.class).selectList("select 1" + " ".repeat(16_000_000))))
        .hasMessageContaining("16,000,000");
  }

  @DbTest
  void aBatchThatIsDraftedInSlicesIsAllOrNothing(Db db) {
    Ticks ticks = db.mapper(Ticks.class);
    List<Tick> many = IntStream.range(0, 12_345).mapToObj(Tick::of).toList();
    many.get(12_000).n = null;
    failure(ConstraintViolationException.class, ticks.insert(many));
    assertThat(db.count("tick")).isOne();
    assertThat(many).allMatch(tick -> tick.id == null);

    many.get(12_000).n = 12_000;
    assertThat(await(ticks.insert(many, 700))).isEqualTo(many.size());
    assertThat(db.query("select id, n from tick where id > 1 order by id"))
        .isEqualTo(many.stream().map(tick -> List.of("" + tick.id, "" + tick.n)).toList());
  }

  /** Built from the outside in, so that building needs no deep stack. */
  private static QueryWrapper<Tick> nested(int depth) {
    QueryWrapper<Tick> outer = Wrappers.query();
    AtomicReference<QueryWrapper<Tick>> innermost = new AtomicReference<>(outer);
    for (int level = 0; level < depth; level++) {
      innermost.get().nested(inner -> innermost.set(inner.eq("n", 7)));
    }
    return outer;
  }
}
