package io.github.petrel.types;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static io.github.petrel.testkit.Engine.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.support.Await;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Date;
import java.util.Map;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Which zone a time is meant in, and the two hours of the year in which that is not enough. */
class TimeZoneTest {
  private static final String INSERT = "insert into event (wall) values (?)";

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .petrel(builder -> builder.exactValues(true))
                  .schema("create table event (wall ${datetime})"));

  @DbTest
  void anInstantIsStoredAndComparedInTheConfiguredZone(Db base) {
    Instant instant = Instant.parse("2024-07-01T00:00:00Z");
    Map.of(
            "America/New_York",
            "2024-06-30 20:00",
            "+05:45",
            "2024-07-01 05:45",
            "GMT-3",
            "2024-06-30 21:00",
            "Z",
            "2024-07-01 00:00")
        .forEach(
            (zone, wall) -> {
              Db db =
                  base.with(setup -> setup.petrel(builder -> builder.timeZone(ZoneId.of(zone))));
              db.execute("delete from event");
              await(Side.OUTSIDE.update(db, INSERT, instant));

              assertThat(db.column("select wall from event"))
                  .singleElement()
                  .asString()
                  .startsWith(wall);
              assertThat(
                      Side.one(
                          db,
                          Instant.class,
                          "select wall from event where wall = ?",
                          Date.from(instant)))
                  .isEqualTo(instant);
            });
  }

  @DbTest(engines = POSTGRESQL)
  void aPoolThatIsHandedInComparesInTheSameZone(Db db) {
    TestDatabase database = db.database();
    PgConnectOptions options =
        PgConnectOptions.fromUri(database.url().replace("jdbc:", ""))
            .setUser(database.user())
            .setPassword(database.password())
            .addProperty("TimeZone", "Asia/Tokyo");
    Pool pool = Pool.pool(Await.VERTX, options, new PoolOptions());
    Petrel petrel = await(Petrel.builder(Await.VERTX).pool(pool).build());
    try {
      FutureSql sql = petrel.mapper(FutureSql.class);
      await(sql.update(INSERT, Samples.SECOND_OF_TWO));
      assertThat(
              await(
                  sql.selectList(
                      Instant.class,
                      "select wall from event where wall = ?",
                      Samples.SECOND_OF_TWO)))
          .containsExactly(Samples.SECOND_OF_TWO);
    } finally {
      await(petrel.close().eventually(() -> pool.close()));
    }
  }

  @DbTest
  void ofARepeatedHourAColumnWithoutAZoneTakesOnlyTheSecond(Db db) {
    for (Side side : Side.values()) {
      assertThat(failure(MappingException.class, side.update(db, INSERT, Samples.FIRST_OF_TWO)))
          .hasMessageContainingAll("column wall", "Europe/Berlin", "twice");
      await(side.update(db, INSERT, Samples.SECOND_OF_TWO));
    }
    assertThat(Side.all(db, Instant.class, "select wall from event"))
        .containsExactly(Samples.SECOND_OF_TWO, Samples.SECOND_OF_TWO);
  }

  @DbTest
  void aSkippedTimeIsAWallTimeButNoInstant(Db db) {
    await(Side.OUTSIDE.update(db, INSERT, Samples.SKIPPED));

    assertThat(Side.one(db, LocalDateTime.class, "select wall from event"))
        .isEqualTo(Samples.SKIPPED);
    assertThat(
            failure(
                MappingException.class,
                db.mapper(FutureSql.class).selectOne(Instant.class, "select wall from event")))
        .hasMessageContainingAll("wall", "skip");
  }

  @DbTest(engines = POSTGRESQL)
  void infinityIsStoredAsInfinity(Db db) {
    await(Side.OUTSIDE.update(db, INSERT + ", (?)", LocalDateTime.MIN, LocalDateTime.MAX));
    assertThat(db.column("select wall::text from event order by 1"))
        .containsExactlyInAnyOrder("-infinity", "infinity");
  }
}
