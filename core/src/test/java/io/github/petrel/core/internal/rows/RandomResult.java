package io.github.petrel.core.internal.rows;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import io.github.petrel.core.internal.mysql.ConnectorJ;
import io.github.petrel.core.internal.postgres.Pgjdbc;
import io.github.petrel.core.internal.value.BuiltInHandlers;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.ValueRules;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.ibatis.builder.StaticSqlSource;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ResultMap;
import org.apache.ibatis.mapping.ResultMapping;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.session.AutoMappingBehavior;
import org.apache.ibatis.session.AutoMappingUnknownColumnBehavior;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.type.StringTypeHandler;

/** Random settings, a result map, columns and rows. */
@SuppressWarnings({"unused", "ArrayRecordComponent"})
final class RandomResult {
  static class Base<K> {
    private K id;
    private String userName = "unset";

    public void setId(K id) {
      this.id = id;
    }

    public void setUserName(String userName) {
      this.userName = userName;
    }
  }

  /** Has setters of each kind, and notes the order in which they are called. */
  static class Bean extends Base<Long> {
    static String shared;
    final List<String> calls = new ArrayList<>();
    int age = -1;
    Boolean active;
    BigDecimal price;
    BigInteger big;
    byte[] data;
    Character letter;
    DayOfWeek day;
    Date seen;
    Instant at;
    LocalDate born;
    UUID token;
    Object any;
    Bean inner;
    private double score;

    @Override
    public void setUserName(String userName) {
      calls.add("userName " + userName);
      super.setUserName(userName);
    }

    public double getScore() {
      return score;
    }

    public void setScore(String overload) {
      calls.add("overload");
    }

    public Bean setScore(double score) {
      calls.add("score " + score);
      this.score = score;
      return this;
    }

    private void setNote(String note) {
      if ("7".equals(note)) {
        throw new IllegalArgumentException();
      }
      calls.add("note " + note);
    }
  }

  record Pair(Long id, String userName) {}

  record Count(int age) {}

  /** Makes a value even of a null. */
  public static class Bracketing extends StringTypeHandler {
    @Override
    public String getNullableResult(ResultSet rows, String column) throws SQLException {
      return "[" + rows.getString(column) + "]";
    }
  }

  /** A column type, the labels that suit it, and some of its cells. */
  private record Kind(String postgres, String mysql, String labels, Object... cells) {}

  static final List<Class<?>> FLAT_TYPES =
      List.of(
          Bean.class,
          Pair.class,
          Count.class,
          Map.class,
          HashMap.class,
          LinkedHashMap.class,
          String.class,
          Long.class,
          Object.class);

  private static final List<Kind> KINDS =
      List.of(
          new Kind("INT8", "INT64", "id ID age big any", 0L, 7L, 1L << 40),
          new Kind("INT4", "INT32", "id age AGE score note inner.age", 0, 1, 7),
          new Kind("INT2", "INT16", "active age any", (short) 0, (short) 1),
          new Kind("NUMERIC", "NUMERIC", "price score big", BigDecimal.TEN, new BigDecimal("1.50")),
          new Kind("FLOAT8", "DOUBLE", "score price any", 0.5, 3.0),
          new Kind("TEXT", "TEXT", "user_name userName note letter shared other", "a", "7", ""),
          new Kind("VARCHAR", "VARSTRING", "day USER_NAME inner", "MONDAY", "FRIDAY"),
          new Kind("BPCHAR", "STRING", "token note", new UUID(1, 2).toString()),
          new Kind("BYTEA", "BLOB", "data any", new byte[0], new byte[] {65, 66}),
          new Kind("DATE", "DATE", "born seen any", LocalDate.of(2024, 2, 29)),
          new Kind("TIMESTAMP", "DATETIME", "seen at any", LocalDateTime.of(2024, 10, 27, 2, 30)));

  final Configuration configuration = new MybatisConfiguration();
  final List<Column> columns = new ArrayList<>();
  final List<Object[]> rows = new ArrayList<>();
  final ValueRules rules;
  final ResultMap map;
  private final Random random;

  RandomResult(Random random) {
    this.random = random;
    // The first numbers of neighbouring seeds are alike.
    random.nextLong();
    rules =
        new ValueRules(
            ZoneId.of("Europe/Berlin"),
            random.nextBoolean() ? Pgjdbc.INSTANCE : ConnectorJ.INSTANCE,
            random.nextBoolean());
    configure();
    List<Kind> kinds = Stream.generate(() -> pick(KINDS)).limit(1 + random.nextInt(6)).toList();
    for (Kind kind : kinds) {
      String label = pick(List.of(kind.labels().split(" ")));
      columns.add(
          new Column(
              label,
              rules.driver() == Pgjdbc.INSTANCE ? kind.postgres() : kind.mysql(),
              JDBCType.OTHER));
    }
    for (int row = random.nextInt(4); row >= 0; row--) {
      rows.add(
          kinds.stream()
              .map(kind -> oneIn(3) ? null : pick(Arrays.asList(kind.cells())))
              .toArray());
    }
    Class<?> type = oneIn(3) ? Bean.class : oneIn(20) ? TreeMap.class : pick(FLAT_TYPES);
    Boolean automatic = oneIn(4) ? random.nextBoolean() : null;
    map = new ResultMap.Builder(configuration, "map", type, mappings(), automatic).build();
  }

  MappedStatement statement() {
    return new MappedStatement.Builder(
            configuration, "select", new StaticSqlSource(configuration, ""), SqlCommandType.SELECT)
        .resultMaps(List.of(map))
        .build();
  }

  private void configure() {
    BuiltInHandlers.register(configuration.getTypeHandlerRegistry());
    configuration.setMapUnderscoreToCamelCase(!oneIn(4));
    configuration.setCallSettersOnNulls(oneIn(3));
    configuration.setReturnInstanceForEmptyRow(oneIn(3));
    if (oneIn(8)) {
      configuration.setAutoMappingBehavior(pick(List.of(AutoMappingBehavior.values())));
    }
    if (oneIn(8)) {
      configuration.setAutoMappingUnknownColumnBehavior(AutoMappingUnknownColumnBehavior.FAILING);
    }
    configuration.setArgNameBasedConstructorAutoMapping(oneIn(8));
    if (oneIn(10)) {
      configuration.getTypeHandlerRegistry().register(String.class, new Bracketing());
    }
  }

  private List<ResultMapping> mappings() {
    List<ResultMapping> mappings = new ArrayList<>();
    while (oneIn(3)) {
      String column = oneIn(5) ? "absent" : pick(columns).label();
      ResultMapping.Builder mapping =
          switch (random.nextInt(4)) {
            case 0 -> new ResultMapping.Builder(configuration, "id", column, Long.class);
            case 1 -> new ResultMapping.Builder(configuration, "any", column, Object.class);
            case 2 -> new ResultMapping.Builder(configuration, "note", column, new Bracketing());
            default -> new ResultMapping.Builder(configuration, "userName", column, String.class);
          };
      mappings.add(mapping.build());
    }
    return mappings;
  }

  private boolean oneIn(int cases) {
    return random.nextInt(cases) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
