package io.github.petrel.core.internal.value;

import java.sql.CallableStatement;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.apache.ibatis.type.BaseTypeHandler;
import org.apache.ibatis.type.JdbcType;
import org.jspecify.annotations.Nullable;

/** A handler that leaves all to {@link Conversions}. */
final class PlainHandler<T> extends BaseTypeHandler<T> {
  private final Class<T> type;
  private final @Nullable JdbcType boundAs;

  /** With a JDBC type, values are converted to it when they are bound. */
  PlainHandler(Class<T> type, @Nullable JdbcType boundAs) {
    this.type = type;
    this.boundAs = boundAs;
  }

  Class<T> type() {
    return type;
  }

  boolean bindsAsItIs() {
    return boundAs == null;
  }

  @Override
  public void setNonNullParameter(
      PreparedStatement statement, int index, T value, JdbcType jdbcType) throws SQLException {
    if (boundAs == null) {
      statement.setObject(index, value);
    } else {
      statement.setObject(index, value, boundAs.TYPE_CODE);
    }
  }

  @Override
  public T getNullableResult(ResultSet rows, String column) throws SQLException {
    return rows.getObject(column, type);
  }

  @Override
  public T getNullableResult(ResultSet rows, int column) throws SQLException {
    return rows.getObject(column, type);
  }

  @Override
  public T getNullableResult(CallableStatement statement, int column) throws SQLException {
    return statement.getObject(column, type);
  }
}
