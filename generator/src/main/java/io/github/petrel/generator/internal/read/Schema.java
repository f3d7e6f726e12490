package io.github.petrel.generator.internal.read;

import static java.util.Objects.requireNonNullElse;

import com.baomidou.mybatisplus.generator.jdbc.DatabaseMetaDataWrapper;
import io.github.petrel.generator.internal.read.Table.Column;
import io.github.petrel.generator.internal.read.Table.Origin;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The current schema of a connection that only reads. */
public final class Schema implements AutoCloseable {
  private static final String[] KINDS = {
    "TABLE", "PARTITIONED TABLE", "FOREIGN TABLE", "VIEW", "MATERIALIZED VIEW"
  };

  private final Connection connection;
  private final Flavor flavor;

  /** Connects. */
  public Schema(Login login) throws SQLException {
    this.flavor = login.flavor();
    this.connection = login.connect();
  }

  /** The quoting rules of this server. */
  public SqlNames names() throws SQLException {
    return new SqlNames(flavor, connection);
  }

  /** The comments of the tables and views, by name. */
  public SortedMap<String, String> tables() throws SQLException {
    SortedMap<String, String> comments = new TreeMap<>();
    for (DatabaseMetaDataWrapper.Table table :
        new DatabaseMetaDataWrapper(connection, pattern(connection.getSchema()))
            .getTables("%", KINDS)) {
      comments.put(
          table.getName(),
          table.isView() && table.getRemarks().equals("VIEW") ? "" : table.getRemarks());
    }
    return comments;
  }

  /** Those of {@link #tables} that are partitions of another of them. */
  public Set<String> partitions() throws SQLException {
    Set<String> names = new HashSet<>();
    String sql = flavor.partitionQuery();
    if (sql != null) {
      try (PreparedStatement query = connection.prepareStatement(sql);
          ResultSet row = query.executeQuery()) {
        while (row.next()) {
          names.add(row.getString(1));
        }
      }
    }
    return names;
  }

  /** One of {@link #tables}, with its columns and key. */
  public Table table(String name, String comment) throws SQLException {
    return new Table(name, comment, columns(name), key(name));
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  /**
   * Not MyBatis-Plus's reader: it merges names that differ in case, hides a domain's base type and
   * takes an unsigned or unbounded number for a small one.
   */
  private List<Column> columns(String table) throws SQLException {
    List<Column> columns = new ArrayList<>();
    try (PreparedStatement query = connection.prepareStatement(flavor.columnQuery())) {
      query.setString(1, table);
      try (ResultSet row = query.executeQuery()) {
        while (row.next()) {
          columns.add(
              new Column(
                  row.getString(1),
                  requireNonNullElse(row.getString(2), ""),
                  flavor.javaType(row.getString(3)),
                  Origin.valueOf(row.getString(4))));
        }
      }
    }
    return columns;
  }

  private List<String> key(String table) throws SQLException {
    List<String> key = new ArrayList<>();
    try (ResultSet row =
        connection
            .getMetaData()
            .getPrimaryKeys(connection.getCatalog(), connection.getSchema(), table)) {
      while (row.next()) {
        key.add(row.getString("COLUMN_NAME"));
      }
    }
    return key;
  }

  /** MySQL has no schema beside the database. PostgreSQL has none if the URL names a wrong one. */
  private static String pattern(@Nullable String schema) {
    return schema == null ? " " : schema.replaceAll("[\\\\_%]", "\\\\$0");
  }
}
