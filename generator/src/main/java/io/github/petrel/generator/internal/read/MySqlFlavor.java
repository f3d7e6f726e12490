package io.github.petrel.generator.internal.read;

import com.baomidou.mybatisplus.generator.config.IKeyWordsHandler;
import com.baomidou.mybatisplus.generator.keywords.MySqlKeyWordsHandler;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** MySQL and MariaDB. */
final class MySqlFlavor implements Flavor {
  private static final String BINARY = "\\w*(binary|blob|point|linestring|polygon|geom\\w+)\\b.*";

  @Override
  public String quote() {
    return "`";
  }

  /** A leading underscore may name a character set, as in {@code _binary}. */
  @Override
  public boolean isPlain(String name) {
    return name.matches("[a-zA-Z]\\w*");
  }

  @Override
  public IKeyWordsHandler knownKeywords() {
    return new MySqlKeyWordsHandler();
  }

  /** MariaDB lists {@code id}, which needs no quotes. */
  @Override
  public String keywordQuery() {
    return "SELECT word FROM information_schema.keywords WHERE word <> 'ID'";
  }

  @Override
  public String columnQuery() {
    return """
        SELECT column_name, column_comment, column_type,
               CASE WHEN generation_expression <> '' THEN 'SERVER'
                    WHEN extra LIKE '%auto_increment%' THEN 'EITHER'
                    ELSE 'CALLER' END
        FROM information_schema.columns
        WHERE table_schema = database() AND table_name = ? ORDER BY ordinal_position
        """;
  }

  /** A partition is not a table here. */
  @Override
  public @Nullable String partitionQuery() {
    return null;
  }

  @Override
  public Class<?> javaType(String type) {
    if (type.startsWith("tinyint(1)") || type.equals("bit(1)")) {
      return Boolean.class;
    }
    boolean unsigned = type.contains("unsigned");
    return switch (type.split("[( ]", 2)[0]) {
      case "tinyint" -> unsigned ? Short.class : Byte.class;
      case "smallint" -> unsigned ? Integer.class : Short.class;
      case "mediumint", "year" -> Integer.class;
      case "int" -> unsigned ? Long.class : Integer.class;
      case "bigint" -> unsigned ? BigInteger.class : Long.class;
      case "bit" -> Long.class;
      case "decimal" -> BigDecimal.class;
      case "float" -> Float.class;
      case "double" -> Double.class;
      case "date" -> LocalDate.class;
      case "time" -> LocalTime.class;
      case "datetime", "timestamp" -> LocalDateTime.class;
      default -> type.matches(BINARY) ? byte[].class : String.class;
    };
  }
}
