package io.github.petrel.generator;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.IdType;
import io.github.petrel.generator.internal.plan.Entity;
import io.github.petrel.generator.internal.plan.Options;
import io.github.petrel.generator.internal.plan.SchemaPlanner;
import io.github.petrel.generator.internal.read.Login;
import io.github.petrel.generator.internal.read.Schema;
import io.github.petrel.generator.internal.write.SourceFile;
import io.github.petrel.generator.internal.write.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/**
 * Writes an entity, a mapper and a service for each table and view of a schema. Table and column
 * names in its options match in any case. Not thread-safe.
 */
public final class Generator {
  private final String url;
  private final Options options = new Options();
  private @Nullable String user;
  private @Nullable String password;

  private Generator(String url, String packageName) {
    if (!SourceVersion.isName(packageName)) {
      throw new IllegalArgumentException("Not a Java package name: " + packageName);
    }
    this.url = Objects.requireNonNull(url, "url");
    options.packageName = packageName;
  }

  /**
   * A generator for the schema of a PostgreSQL or MySQL URL, with or without {@code jdbc:}.
   *
   * @param packageName the parent of the packages {@code entity}, {@code mapper}, {@code service}
   *     and {@code web}
   * @throws IllegalArgumentException if the package name is not valid
   */
  public static Generator of(String url, String packageName) {
    return new Generator(url, packageName);
  }

  /** The user to log in as; null for the URL's. */
  public Generator user(@Nullable String user) {
    this.user = user;
    return this;
  }

  /** The user's password; null for the URL's. */
  public Generator password(@Nullable String password) {
    this.password = password;
    return this;
  }

  /** Only these tables, where {@code *} stands for any text. Each must match a table. */
  public Generator include(String... tables) {
    Collections.addAll(options.include, tables);
    return this;
  }

  /** Not these tables, where {@code *} stands for any text. */
  public Generator exclude(String... tables) {
    Collections.addAll(options.exclude, tables);
    return this;
  }

  /** Table prefixes to leave out of class names. */
  public Generator prefix(String... prefixes) {
    Collections.addAll(options.prefixes, prefixes);
    return this;
  }

  /** The id type for keys that the server does not generate; {@code INPUT} by default. */
  public Generator idType(IdType type) {
    options.idType = Objects.requireNonNull(type, "type");
    return this;
  }

  /** The column that gets {@code @Version}; null for none. */
  public Generator versionColumn(@Nullable String column) {
    options.versionColumn = column;
    return this;
  }

  /** The column that gets {@code @TableLogic}; null for none. */
  public Generator logicalDeleteColumn(@Nullable String column) {
    options.logicalDeleteColumn = column;
    return this;
  }

  /** A column that the application's {@code MetaObjectHandler} fills. */
  public Generator fill(String column, FieldFill when) {
    options.fills.put(column, Objects.requireNonNull(when, "when"));
    return this;
  }

  /** Whether mappers and services return a {@code Uni} instead of a {@code Future}. */
  public Generator uni(boolean on) {
    options.uni = on;
    return this;
  }

  /** Whether Lombok makes the getters and setters. */
  public Generator lombok(boolean on) {
    options.lombok = on;
    return this;
  }

  /** Whether each mapper gets an XML file with a result map and a column list. */
  public Generator xml(boolean on) {
    options.xml = on;
    return this;
  }

  /** Whether each service gets Vert.x Web routes. They check no permissions. */
  public Generator routes(boolean on) {
    options.routes = on;
    return this;
  }

  /** Where Java files go; {@code src/main/java} by default. */
  public Generator javaFolder(Path folder) {
    options.javaFolder = Objects.requireNonNull(folder, "folder");
    return this;
  }

  /** Where XML files go; {@code src/main/resources} by default. */
  public Generator resourceFolder(Path folder) {
    options.resourceFolder = Objects.requireNonNull(folder, "folder");
    return this;
  }

  /** Whether files that exist are replaced. By default they are kept. */
  public Generator overwrite(boolean on) {
    options.overwrite = on;
    return this;
  }

  /**
   * Reads the schema and then writes the files. Blocks the calling thread.
   *
   * @throws IllegalArgumentException if the URL is not valid or the options match no table
   * @throws IllegalStateException if the schema cannot be read
   * @throws UncheckedIOException if a file cannot be written; earlier files stay
   */
  public Report generate() {
    List<String> warnings = new ArrayList<>();
    List<Entity> entities;
    try (Schema schema = new Schema(new Login(url, user, password))) {
      entities = new SchemaPlanner(options, warnings::add).plan(schema);
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot read the schema: " + e.getMessage(), e);
    }
    List<Path> written = new ArrayList<>();
    List<Path> kept = new ArrayList<>();
    for (SourceFile file : Sources.of(entities, options)) {
      try {
        (file.write(options.overwrite) ? written : kept).add(file.path());
      } catch (IOException e) {
        throw new UncheckedIOException("Cannot write " + file.path() + ": " + e, e);
      }
    }
    return new Report(List.copyOf(written), List.copyOf(kept), List.copyOf(warnings));
  }

  /**
   * What a run did.
   *
   * @param written the files that it wrote
   * @param kept the files that existed and were left as they were
   * @param warnings what it left out or could not do as asked, one sentence each
   */
  public record Report(List<Path> written, List<Path> kept, List<String> warnings) {}
}
