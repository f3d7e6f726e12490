package io.github.petrel.types;

import io.vertx.core.Future;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

/** Reads one cell as each Java type that stock has a handler for, and writes or compares one. */
interface Cells {
  @Select("${sql}")
  Future<List<Boolean>> asBoolean(String sql);

  @Select("${sql}")
  Future<List<Byte>> asByte(String sql);

  @Select("${sql}")
  Future<List<Short>> asShort(String sql);

  @Select("${sql}")
  Future<List<Integer>> asInteger(String sql);

  @Select("${sql}")
  Future<List<Long>> asLong(String sql);

  @Select("${sql}")
  Future<List<BigInteger>> asBigInteger(String sql);

  @Select("${sql}")
  Future<List<Float>> asFloat(String sql);

  @Select("${sql}")
  Future<List<Double>> asDouble(String sql);

  @Select("${sql}")
  Future<List<BigDecimal>> asBigDecimal(String sql);

  @Select("${sql}")
  Future<List<String>> asString(String sql);

  @Select("${sql}")
  Future<List<Character>> asCharacter(String sql);

  @Select("${sql}")
  Future<List<LocalDate>> asLocalDate(String sql);

  @Select("${sql}")
  Future<List<LocalTime>> asLocalTime(String sql);

  @Select("${sql}")
  Future<List<LocalDateTime>> asLocalDateTime(String sql);

  @Select("${sql}")
  Future<List<Instant>> asInstant(String sql);

  @Select("${sql}")
  Future<List<OffsetDateTime>> asOffsetDateTime(String sql);

  @Select("${sql}")
  Future<List<ZonedDateTime>> asZonedDateTime(String sql);

  @Select("${sql}")
  Future<List<OffsetTime>> asOffsetTime(String sql);

  @Select("${sql}")
  Future<List<Date>> asDate(String sql);

  @Select("${sql}")
  Future<List<Timestamp>> asTimestamp(String sql);

  @Select("${sql}")
  Future<List<java.sql.Date>> asSqlDate(String sql);

  @Select("${sql}")
  Future<List<Time>> asTime(String sql);

  @Select("${sql}")
  Future<List<byte[]>> asBytes(String sql);

  @Select("${sql}")
  Future<List<Object>> asObject(String sql);

  @Update("update cell set ${column} = #{value} where id = 0")
  Future<Integer> write(String column, Object value);

  @Select("select id from cell where ${column} ${operator} #{value} and id > 0 order by id")
  Future<List<Integer>> find(String column, String operator, Object value);
}
