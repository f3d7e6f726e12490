package io.github.petrel.crud;

import static io.github.petrel.support.Await.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.TableName;
import com.baomidou.mybatisplus.annotation.Version;
import io.github.petrel.FutureMapper;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Date;
import java.util.List;
import org.apache.ibatis.reflection.SystemMetaObject;
import org.junit.jupiter.api.extension.RegisterExtension;

class VersionTypeTest {
  static class Row {
    @TableId(type = IdType.INPUT)
    Integer id = 1;

    String note = "changed";
  }

  @TableName("versioned")
  static class OfInt extends Row {
    @Version
    @TableField("counter")
    int version;
  }

  @TableName("versioned")
  static class OfLong extends Row {
    @Version
    @TableField("counter")
    long version;
  }

  @TableName("versioned")
  static class OfBoxedLong extends Row {
    @Version
    @TableField("counter")
    Long version;
  }

  @TableName("versioned")
  static class OfDate extends Row {
    @Version
    @TableField("moment")
    Date version;
  }

  @TableName("versioned")
  static class OfTimestamp extends Row {
    @Version
    @TableField("moment")
    Timestamp version;
  }

  @TableName("versioned")
  static class OfLocalDateTime extends Row {
    @Version
    @TableField("moment")
    LocalDateTime version;
  }

  @TableName("versioned")
  static class OfInstant extends Row {
    @Version
    @TableField("moment")
    Instant version;
  }

  interface Ints extends FutureMapper<OfInt> {}

  interface Longs extends FutureMapper<OfLong> {}

  interface BoxedLongs extends FutureMapper<OfBoxedLong> {}

  interface Dates extends FutureMapper<OfDate> {}

  interface Timestamps extends FutureMapper<OfTimestamp> {}

  interface LocalDateTimes extends FutureMapper<OfLocalDateTime> {}

  interface Instants extends FutureMapper<OfInstant> {}

  private static final List<Class<? extends FutureMapper<?>>> MAPPERS =
      List.of(
          Ints.class,
          Longs.class,
          BoxedLongs.class,
          Dates.class,
          Timestamps.class,
          LocalDateTimes.class,
          Instants.class);

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              setup
                  .mappers(MAPPERS.toArray(Class<?>[]::new))
                  .schema(
                      "create table versioned (id int primary key, note text, counter bigint,"
                          + " moment "
                          + setup.pick("timestamp(3))", "datetime(3))"))
                  .rows("insert into versioned values (1, '', 0, '2020-01-02 03:04:05.678')"));

  @DbTest
  void eachTypeRisesAndDetectsAStaleCopy(Db db) {
    checkAll(db);
  }

  @DbTest
  void aTimeRisesEvenIfItIsAheadOfTheClock(Db db) {
    db.execute("update versioned set moment = '2037-01-02 03:04:05.678'");
    checkAll(db);
  }

  private static void checkAll(Db db) {
    for (Class<? extends FutureMapper<?>> type : MAPPERS) {
      FutureMapper<?> mapper = db.mapper(type);
      check(mapper);
    }
  }

  private static <T> void check(FutureMapper<T> mapper) {
    T fresh = await(mapper.selectById(1));
    for (int round = 0; round < 3; round++) {
      T stale = await(mapper.selectById(1));
      assertThat(await(mapper.updateById(fresh))).as(fresh.getClass().getName()).isOne();
      assertThat(version(fresh).compareTo(version(stale))).isPositive();
      assertThat((Object) version(await(mapper.selectById(1)))).isEqualTo(version(fresh));
      assertThat(await(mapper.updateById(stale))).isZero();
    }
  }

  @SuppressWarnings("unchecked")
  private static Comparable<Object> version(Object entity) {
    return (Comparable<Object>) SystemMetaObject.forObject(entity).getValue("version");
  }
}
