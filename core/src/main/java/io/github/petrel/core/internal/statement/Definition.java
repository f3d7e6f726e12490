package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.metadata.TableInfo;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/**
 * A mapped statement, with what is known of where it came from.
 *
 * @param table that of the statement's mapper, if it has one
 */
public record Definition(MappedStatement statement, @Nullable TableInfo table, Source source) {
  /** Who wrote a statement. */
  public enum Source {
    /** XML, an annotation or a custom injector. */
    USER,
    /** MyBatis-Plus or Petrel, so its SQL follows from the shape of its arguments. */
    STOCK,
    /** As stock, but the fill handler runs before the SQL is made. */
    LOGICAL_DELETE
  }

  public boolean isStock() {
    return source != Source.USER;
  }
}
