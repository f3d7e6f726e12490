package io.github.petrel.generator.internal.plan;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import io.github.petrel.generator.internal.read.Table.Column;
import java.util.List;
import java.util.Optional;

/** A class for a table. {@code table} is the name as SQL needs it. */
public record Entity(String name, String table, String comment, List<Property> properties) {
  /** The property for the primary key, if that is one column. */
  public Optional<Property> key() {
    return properties.stream()
        .filter(property -> property.role() instanceof PrimaryKey)
        .findFirst();
  }

  /** A field for a column. {@code sql} is the column's name as SQL needs it. */
  public record Property(
      String name, Class<?> type, Column column, String sql, Role role, FieldFill fill) {}

  /** What MyBatis-Plus does with a property. */
  public sealed interface Role {}

  /** The primary key. */
  public record PrimaryKey(IdType type) implements Role {}

  /** Marks a row as deleted. Empty values leave the choice to the global settings. */
  public record LogicalDelete(String present, String deleted) implements Role {}

  /** The roles that need no settings. */
  public enum Simple implements Role {
    VALUE,
    READ_ONLY,
    VERSION
  }
}
