package io.github.petrel.generator.internal.plan;

import static java.util.stream.Collectors.joining;

import io.github.petrel.generator.internal.read.Schema;
import io.github.petrel.generator.internal.read.SqlNames;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses the tables and plans an entity for each. */
public final class SchemaPlanner {
  private final Options options;
  private final Consumer<String> warnings;

  /** A planner that tells {@code warnings} what it could not do as asked. */
  public SchemaPlanner(Options options, Consumer<String> warnings) {
    this.options = options;
    this.warnings = warnings;
  }

  /** At least one entity, in the order of the tables' names. */
  public List<Entity> plan(Schema schema) throws SQLException {
    Map<String, String> tables = schema.tables();
    checkPatterns(tables.keySet());
    Set<String> partitions = partitionsToSkip(schema, tables.keySet());
    SqlNames sqlNames = schema.names();
    JavaNames classNames = new JavaNames();
    List<Entity> entities = new ArrayList<>();
    for (Map.Entry<String, String> table : tables.entrySet()) {
      String name = table.getKey();
      boolean chosen = isChosen(name) && !partitions.contains(name);
      if (!SqlNames.isUsable(name)) {
        if (chosen) {
          warnings.accept(name + " is left out: " + SqlNames.UNUSABLE);
        }
        continue;
      }
      // Tables that are not chosen take their name too, so no run writes over another's classes.
      String className = classNames.forTable(name, options.prefixes);
      if (!chosen) {
        continue;
      }
      Entity entity =
          new EntityPlanner(schema.table(name, table.getValue()), options, sqlNames, warnings)
              .plan(className);
      if (entity.properties().isEmpty()) {
        warnings.accept(name + " is left out: it has no column to use");
      } else {
        entities.add(entity);
      }
    }
    if (entities.isEmpty()) {
      throw new IllegalArgumentException(
          "No table to write a class for, of the " + tables.size() + " in the URL's schema");
    }
    checkColumns(entities);
    return entities;
  }

  private boolean isChosen(String table) {
    return (options.include.isEmpty() || options.include.stream().anyMatch(p -> matches(p, table)))
        && options.exclude.stream().noneMatch(pattern -> matches(pattern, table));
  }

  /** A partition is reached through its table, unless a pattern asks for partitions alone. */
  private Set<String> partitionsToSkip(Schema schema, Set<String> tables) throws SQLException {
    Set<String> partitions = schema.partitions();
    Set<String> skipped = new HashSet<>(partitions);
    for (String pattern : options.include) {
      List<String> matched = tables.stream().filter(table -> matches(pattern, table)).toList();
      if (partitions.containsAll(matched)) {
        matched.forEach(skipped::remove);
      }
    }
    return skipped;
  }

  private void checkPatterns(Set<String> tables) {
    for (String pattern : options.include) {
      if (tables.stream().noneMatch(table -> matches(pattern, table))) {
        throw new IllegalArgumentException("No table to include is named " + pattern);
      }
    }
    for (String pattern : options.exclude) {
      if (tables.stream().noneMatch(table -> matches(pattern, table))) {
        warnings.accept("No table to exclude is named " + pattern);
      }
    }
  }

  private void checkColumns(List<Entity> entities) {
    List<String> columns =
        entities.stream()
            .flatMap(entity -> entity.properties().stream())
            .map(property -> property.column().name())
            .toList();
    Stream.concat(
            Stream.of(options.versionColumn, options.logicalDeleteColumn).filter(Objects::nonNull),
            options.fills.keySet().stream())
        .filter(wanted -> columns.stream().noneMatch(column -> column.equalsIgnoreCase(wanted)))
        .forEach(wanted -> warnings.accept("No chosen table has a column named " + wanted));
  }

  private static boolean matches(String pattern, String table) {
    String regex =
        Arrays.stream(pattern.split("\\*", -1)).map(Pattern::quote).collect(joining(".*"));
    return table.matches("(?isu)" + regex);
  }
}
