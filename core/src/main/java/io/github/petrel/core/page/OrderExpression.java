package io.github.petrel.core.page;

import com.baomidou.mybatisplus.core.metadata.OrderItem;

/**
 * A page's order item that is an SQL expression and reaches the server as written. Never build one
 * from a request. A string constant can use {@link OrderItem#withExpression} instead.
 */
public final class OrderExpression extends OrderItem {
  private static final long serialVersionUID = 1L;

  private final String sql;

  /** Sorts by the expression, ascending or descending. */
  public OrderExpression(String sql, boolean ascending) {
    this.sql = sql;
    setAsc(ascending);
  }

  @Override
  public String getColumn() {
    return sql;
  }
}
