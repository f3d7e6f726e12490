package io.github.petrel.core.page;

import com.baomidou.mybatisplus.core.metadata.OrderItem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request for the rows after a token. Unlike an offset it costs the same on every page, and rows
 * added meanwhile shift nothing. Immutable.
 */
public final class Keyset {
  private final int size;
  private final List<OrderItem> orders;
  private final @Nullable String token;

  private Keyset(int size, List<OrderItem> orders, @Nullable String token) {
    this.size = size;
    this.orders = orders;
    this.token = token;
  }

  /** The first page, sorted by these columns or properties and then by the entity's key. */
  public static Keyset of(int size, OrderItem... orders) {
    return new Keyset(size, List.of(orders), null);
  }

  /** The page after the one that gave this token; the first page for null. */
  public Keyset after(@Nullable String token) {
    return new Keyset(size, orders, token);
  }

  /** The most rows in a page. */
  public int size() {
    return size;
  }

  /** The sort, without the key. */
  public List<OrderItem> orders() {
    return orders;
  }

  /** The token to continue after; null for the first page. */
  public @Nullable String token() {
    return token;
  }
}
