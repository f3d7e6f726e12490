package io.github.petrel.generator.internal.read;

import com.baomidou.mybatisplus.generator.config.IKeyWordsHandler;
import org.jspecify.annotations.Nullable;

/** What differs between the servers. */
sealed interface Flavor permits PostgresFlavor, MySqlFlavor {
  /** The character around a quoted name. */
  String quote();

  /** Whether the server reads this name unquoted as it is written, unless it is a keyword. */
  boolean isPlain(String name);

  /** The keywords that MyBatis-Plus knows. */
  IKeyWordsHandler knownKeywords();

  /** A query for the server's own keywords. */
  String keywordQuery();

  /** A query for each column's name, comment, type and origin, in order, of the table {@code ?}. */
  String columnQuery();

  /** A query for the tables that are partitions of another of the schema; null if none can be. */
  @Nullable String partitionQuery();

  /** The Java type for a type from {@link #columnQuery}. */
  Class<?> javaType(String type);
}
