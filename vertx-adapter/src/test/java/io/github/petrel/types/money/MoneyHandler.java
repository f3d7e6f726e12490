package io.github.petrel.types.money;

import io.github.petrel.types.Handlers;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.MappedTypes;

/** Found by its package. */
@MappedTypes(Money.class)
public final class MoneyHandler extends Handlers.ByPosition<Money> {
  @Override
  public void setNonNullParameter(
      PreparedStatement statement, int index, Money value, JdbcType type) throws SQLException {
    statement.setLong(index, value.amount().movePointRight(2).longValueExact());
  }

  @Override
  public Money getNullableResult(ResultSet rows, int column) throws SQLException {
    long cents = rows.getLong(column);
    return rows.wasNull() ? null : new Money(BigDecimal.valueOf(cents, 2));
  }
}
