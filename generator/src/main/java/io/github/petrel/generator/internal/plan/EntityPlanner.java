package io.github.petrel.generator.internal.plan;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import io.github.petrel.generator.internal.plan.Entity.LogicalDelete;
import io.github.petrel.generator.internal.plan.Entity.PrimaryKey;
import io.github.petrel.generator.internal.plan.Entity.Property;
import io.github.petrel.generator.internal.plan.Entity.Role;
import io.github.petrel.generator.internal.plan.Entity.Simple;
import io.github.petrel.generator.internal.read.SqlNames;
import io.github.petrel.generator.internal.read.Table;
import io.github.petrel.generator.internal.read.Table.Column;
import io.github.petrel.generator.internal.read.Table.Origin;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Plans the entity for one table. */
final class EntityPlanner {
  /** For a column's type, the one among those that {@code @Version} supports that holds it. */
  private static final Map<Class<?>, Class<?>> VERSION_TYPES =
      Map.of(
          Byte.class, Integer.class,
          Short.class, Integer.class,
          Integer.class, Integer.class,
          Long.class, Long.class,
          BigInteger.class, Long.class,
          LocalDateTime.class, LocalDateTime.class,
          OffsetDateTime.class, Instant.class);

  private static final Set<Class<?>> SNOWFLAKE_TYPES =
      Set.of(Long.class, BigInteger.class, BigDecimal.class, String.class);

  private final Table table;
  private final Options options;
  private final SqlNames sqlNames;
  private final Consumer<String> warnings;
  private final JavaNames javaNames = new JavaNames();
  private final boolean hasKey;

  EntityPlanner(Table table, Options options, SqlNames sqlNames, Consumer<String> warnings) {
    this.table = table;
    this.options = options;
    this.sqlNames = sqlNames;
    this.warnings = warnings;
    this.hasKey = table.key().size() == 1 && SqlNames.isUsable(table.key().get(0));
  }

  Entity plan(String name) {
    List<Property> properties = new ArrayList<>();
    for (Column column : table.columns()) {
      if (SqlNames.isUsable(column.name())) {
        properties.add(property(column));
      } else {
        warn(column, "is left out: " + SqlNames.UNUSABLE);
      }
    }
    if (!hasKey) {
      warnings.accept(
          table.name()
              + " has no single-column key: use wrappers, as the methods by id do not work");
    }
    return new Entity(name, sqlNames.sql(table.name()), table.comment(), properties);
  }

  private Property property(Column column) {
    Role role = role(column);
    return new Property(
        javaNames.forColumn(column.name(), name -> isReserved(name, column)),
        type(column, role),
        column,
        sqlNames.sql(column.name()),
        role,
        options.fills.getOrDefault(column.name(), FieldFill.DEFAULT));
  }

  /**
   * MyBatis-Plus takes any {@code id} for the key, so that an update by id would hit several rows.
   * And a name that is not the column's becomes an alias without quotes.
   */
  private boolean isReserved(String name, Column column) {
    return (!hasKey && name.equalsIgnoreCase("id"))
        || (sqlNames.isKeyword(name) && !name.equalsIgnoreCase(column.name()));
  }

  private Role role(Column column) {
    if (hasKey && table.key().contains(column.name())) {
      return new PrimaryKey(idType(column));
    }
    if (column.origin() == Origin.SERVER) {
      return Simple.READ_ONLY;
    }
    if (column.name().equalsIgnoreCase(options.versionColumn)) {
      if (VERSION_TYPES.containsKey(column.type())) {
        return Simple.VERSION;
      }
      warn(column, "is not made a version: that takes an integer or a timestamp");
    }
    return column.name().equalsIgnoreCase(options.logicalDeleteColumn)
        ? logicalDelete(column)
        : Simple.VALUE;
  }

  private IdType idType(Column column) {
    if (column.origin() != Origin.CALLER) {
      // MyBatis-Plus drops the quotes from the name of a key to read back, and splits it at commas.
      if (column.name().matches(".*['\",].*")) {
        warn(column, "gets the id type INPUT: AUTO takes a name without quotes and commas");
        return IdType.INPUT;
      }
      return IdType.AUTO;
    }
    boolean fits =
        switch (options.idType) {
          case ASSIGN_ID -> SNOWFLAKE_TYPES.contains(column.type());
          case ASSIGN_UUID -> column.type() == String.class;
          case AUTO, INPUT, NONE -> true;
        };
    if (!fits) {
      warn(column, "gets the id type INPUT: it cannot hold an id of type " + options.idType);
    }
    return fits ? options.idType : IdType.INPUT;
  }

  private Role logicalDelete(Column column) {
    Class<?> type = column.type();
    if (type == Boolean.class) {
      return new LogicalDelete("false", "true");
    }
    if (type == LocalDateTime.class || type == OffsetDateTime.class) {
      return new LogicalDelete("null", "now()");
    }
    if (type == String.class || Number.class.isAssignableFrom(type)) {
      return new LogicalDelete("", "");
    }
    warn(column, "does not mark deleted rows: that takes a boolean, number, text or timestamp");
    return Simple.VALUE;
  }

  private static Class<?> type(Column column, Role role) {
    if (role == Simple.VERSION) {
      return VERSION_TYPES.getOrDefault(column.type(), column.type());
    }
    // A counter does not get past Long's range, and BigInteger ids are a burden.
    boolean counter = column.type() == BigInteger.class && column.origin() == Origin.EITHER;
    return counter ? Long.class : column.type();
  }

  private void warn(Column column, String text) {
    warnings.accept(table.name() + "." + column.name() + " " + text);
  }
}
