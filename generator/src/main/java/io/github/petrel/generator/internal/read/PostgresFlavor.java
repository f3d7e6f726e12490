package io.github.petrel.generator.internal.read;

import static java.util.Map.entry;

import com.baomidou.mybatisplus.generator.config.IKeyWordsHandler;
import com.baomidou.mybatisplus.generator.keywords.PostgreSqlKeyWordsHandler;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Map;
import java.util.UUID;

/** PostgreSQL. A domain counts as its base type. */
final class PostgresFlavor implements Flavor {
  private static final Map<String, Class<?>> TYPES =
      Map.ofEntries(
          entry("bool", Boolean.class),
          entry("int2", Short.class),
          entry("int4", Integer.class),
          entry("int8", Long.class),
          entry("oid", Long.class),
          entry("numeric", BigDecimal.class),
          entry("float4", Float.class),
          entry("float8", Double.class),
          entry("bytea", byte[].class),
          entry("uuid", UUID.class),
          entry("date", LocalDate.class),
          entry("time", LocalTime.class),
          entry("timetz", OffsetTime.class),
          entry("timestamp", LocalDateTime.class),
          entry("timestamptz", OffsetDateTime.class));

  @Override
  public String quote() {
    return "\"";
  }

  @Override
  public boolean isPlain(String name) {
    return name.matches("[a-z_][a-z0-9_]*");
  }

  @Override
  public IKeyWordsHandler knownKeywords() {
    return new PostgreSqlKeyWordsHandler();
  }

  @Override
  public String keywordQuery() {
    return "SELECT word FROM pg_get_keywords() WHERE catcode <> 'U'";
  }

  @Override
  public String columnQuery() {
    return """
        WITH RECURSIVE c AS (
          SELECT attnum, attname, col_description(attrelid, attnum) AS comment, atttypid AS type,
                 CASE WHEN attgenerated <> '' OR attidentity = 'a' THEN 'SERVER'
                      WHEN atthasdef OR attidentity = 'd' THEN 'EITHER'
                      ELSE 'CALLER' END AS origin
          FROM pg_attribute
          WHERE attrelid = (quote_ident(current_schema()) || '.' || quote_ident(?))::regclass
            AND attnum > 0 AND NOT attisdropped
          UNION ALL
          SELECT attnum, attname, comment, typbasetype, origin
          FROM c JOIN pg_type t ON t.oid = type WHERE typtype = 'd')
        SELECT attname, comment, coalesce(element.typname || '[]', t.typname), origin
        FROM c JOIN pg_type t ON t.oid = type
        LEFT JOIN pg_type element ON element.typarray = t.oid
        WHERE t.typtype <> 'd' ORDER BY attnum
        """;
  }

  @Override
  public String partitionQuery() {
    return """
        SELECT part.relname FROM pg_class part
        JOIN pg_namespace n ON n.oid = part.relnamespace AND n.nspname = current_schema()
        WHERE part.relispartition AND EXISTS (
          SELECT FROM pg_partition_ancestors(part.oid) a JOIN pg_class whole ON whole.oid = a.relid
          WHERE whole.oid <> part.oid AND whole.relnamespace = n.oid)
        """;
  }

  /** Any other type, such as an enum or jsonb, is exact as text. */
  @Override
  public Class<?> javaType(String type) {
    return type.endsWith("[]")
        ? javaType(type.substring(0, type.length() - 2)).arrayType()
        : TYPES.getOrDefault(type, String.class);
  }
}
