package io.github.petrel.types;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.FutureMapper;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Logged;
import io.github.petrel.support.Style;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Values that stock converts or rounds. The JVM's zone is Europe/Berlin. */
@SuppressWarnings("JavaUtilDate")
class EverydayValuesTest {
  static class Visit {
    Long id;
    Integer qty;
    Date day;
  }

  interface Visits extends FutureMapper<Visit> {
    @Select("select id from visit where made > date_trunc('day', #{time}) and day = #{time}")
    Future<List<Long>> since(Date time);

    @Update("update visit set made = #{time}")
    Future<Integer> stamp(Date time);
  }

  private static final Date NOON = Date.from(Instant.parse("2024-05-01T10:00:00Z"));

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(Visits.class, Cells.class)
                  .schema(
                      "create table visit (id bigint primary key, qty int, day date, made ${datetime})")
                  .rows(
                      "insert into visit values (1, 1, '2024-04-30', '2024-05-01 12:00'), (2, 2, '2024-05-01', '2024-05-01 12:00'), (3, 4, '2024-05-02', '2024-05-01 12:00')"));

  @DbTest
  void aDateAtNoonFindsAndDeletesStocksRows(Db db) {
    db.actsAsStock(
        Visits.class,
        visits ->
            List.of(
                await(visits.selectCount(Wrappers.<Visit>query().eq("day", NOON))),
                await(visits.selectCount(Wrappers.<Visit>query().in("day", NOON, new Date(0)))),
                await(
                    visits.selectCount(
                        Wrappers.<Visit>query().between("day", NOON, NOON).eq("made", NOON))),
                await(visits.delete(Wrappers.<Visit>query().lt("day", NOON)))));
    assertThat(db.count("visit")).isEqualTo(db.pick(2L, 1L));
  }

  @DbTest
  void datesAtNoonAreStoredAsTheirDayInABatchToo(Db db) {
    db.actsAsStock(
        Visits.class,
        visits ->
            await(
                visits.insert(
                    LongStream.of(4, 5)
                        .mapToObj(
                            id -> {
                              Visit visit = new Visit();
                              visit.id = id;
                              visit.day = NOON;
                              return visit;
                            })
                        .toList())));
    assertThat(db.count("visit where day = '2024-05-01'")).isEqualTo(3);
  }

  @DbTest(engines = Engine.POSTGRESQL)
  void aDateWorksWherePgjdbcLeavesTheServerGuessing(Db db) {
    failure(Exception.class, db.stock(Visits.class).since(NOON));
    assertThat(
            await(
                db.mapper(Visits.class).since(Date.from(NOON.toInstant().minusSeconds(12 * 3600)))))
        .containsExactly(2L);
  }

  @DbTest
  void aggregatesAreRoundedOrCutUnlessValuesAreExact(Db db) {
    List<Function<Cells, Future<? extends List<?>>>> reads =
        List.of(
            cells -> cells.asDouble("select max(qty) + 0.33333333333333333333 from visit"),
            cells -> cells.asFloat("select avg(qty) / 7.000000001 from visit"),
            cells -> cells.asInteger("select avg(qty) from visit"),
            cells -> cells.asLocalDate("select made from visit"));
    Cells exact =
        db.with(setup -> setup.petrel(builder -> builder.exactValues(true))).mapper(Cells.class);
    for (var read : reads) {
      db.readsAsStock(Cells.class, cells -> read.apply(cells).map(Object::toString));
      failure(MappingException.class, read.apply(exact));
    }
    List<Double> average =
        db.readsAsStock(Cells.class, cells -> cells.asDouble("select avg(qty) from visit"));
    assertThat(average).containsExactly(db.pick(2.3333333333333335, 2.3333));
  }

  @DbTest
  void aWholeNumberThatOverflowsIsRefused(Db db) {
    failure(MappingException.class, db.mapper(Cells.class).asInteger("select 4294967297.5"));
    failure(MappingException.class, db.mapper(Cells.class).asByte("select 300"));
  }

  @DbTest
  void aNullIdMatchesNoRow(Db db) {
    Visit nameless = new Visit();
    nameless.qty = 9;
    List<Object> outcomes =
        db.actsAsStock(
            Visits.class,
            visits ->
                Arrays.<Object>asList(
                    await(visits.selectById(null)),
                    await(visits.updateById(nameless)),
                    await(visits.deleteById(nameless)),
                    await(visits.updateById(List.of(nameless)))));
    assertThat(outcomes).containsExactly(null, 0, 0, 0);
    assertThat(await(db.mapper(Visits.class).deleteById((Long) null))).isZero();
  }

  @DbTest
  void theFirstPassOfARepeatedHourIsStoredAsItsWallTime(Db db) {
    db.actsAsStock(
        Visits.class,
        visits -> await(visits.stamp(Date.from(Instant.parse("2025-10-26T00:30:00Z")))));
    assertThat(db.count("visit where made = '2025-10-26 02:30'")).isEqualTo(3);
  }

  @DbTest
  void aUrlsZoneMeansWhatItMeansToItsDriver(Db base) {
    for (String options :
        base.pick(
            List.of("options=-c%20TimeZone=UTC", "TimeZone=Asia/Tokyo"),
            List.of(
                "serverTimezone=Asia/Shanghai",
                "sessionVariables=time_zone='%2B08:00'",
                "connectionTimeZone=SERVER&sessionVariables=time_zone='-03:00'"))) {
      Db db = base.with(setup -> setup.urlOptions(options));
      db.actsAsStock(
          Cells.class,
          cells ->
              List.of(
                  await(cells.asDate("select day from visit order by id")),
                  await(cells.asDate("select made from visit order by id")),
                  await(cells.asInstant("select cast('12:00' as time)"))));
      db.actsAsStock(Visits.class, visits -> await(visits.stamp(NOON)));
    }
  }

  @DbTest(styles = Style.FUTURE)
  void aSessionZoneInTheUrlGetsAWarningThatNamesTheSetting(Db base) {
    Db db =
        base.with(
            setup ->
                setup.urlOptions(
                    setup.pick("TimeZone=Asia/Tokyo", "sessionVariables=time_zone='%2B09:00'")));
    assertThat(Logged.during(db::petrel))
        .contains("set timeZone to " + db.pick("Asia/Tokyo", "+09:00"));
    Db asBefore =
        db.with(setup -> setup.petrel(builder -> builder.timeZone(ZoneId.of("Asia/Tokyo"))));
    assertThat(Logged.during(asBefore::petrel)).doesNotContain("timeZone");
    assertThat(await(asBefore.mapper(Cells.class).asInstant("select made from visit where id = 1")))
        .containsExactly(Instant.parse("2024-05-01T03:00:00Z"));
  }
}
