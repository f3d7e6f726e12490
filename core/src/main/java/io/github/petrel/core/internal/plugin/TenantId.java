package io.github.petrel.core.internal.plugin;

import io.github.petrel.core.internal.sql.Token;
import java.security.SecureRandom;
import java.util.List;
import java.util.function.Supplier;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.StringValue;
import org.jspecify.annotations.Nullable;

/**
 * The tenant of one statement. While plugins rewrite, a stand-in literal takes its place, so that
 * all tenants share the text. Handlers are shown the id itself.
 */
final class TenantId {
  /** Random, so that no SQL has it by chance or on purpose. */
  private static final String DIGITS =
      "8%018d".formatted(new SecureRandom().nextLong(1_000_000_000_000_000_000L));

  private static final String QUOTED = "'" + DIGITS + "'";

  private final boolean binds;
  private @Nullable Object value;

  TenantId(boolean binds) {
    this.binds = binds;
  }

  /** A stand-in for the first plain number or text and its equals; else the expression itself. */
  @Nullable Expression standIn(@Nullable Expression id) {
    Object plain = binds ? plain(id) : null;
    if (plain == null || (value != null && !value.equals(plain))) {
      return id;
    }
    value = plain;
    return plain instanceof String ? new StringValue(DIGITS) : new LongValue(DIGITS);
  }

  /** The value with the type that the server gives the literal. */
  private static @Nullable Object plain(@Nullable Expression id) {
    if (id instanceof LongValue number && id.getClass() == LongValue.class) {
      Long whole = whole(number.getStringValue());
      return whole != null && whole == whole.intValue() ? (Object) whole.intValue() : whole;
    }
    return id instanceof StringValue text
            && id.getClass() == StringValue.class
            && text.getPrefix() == null
            && text.getValue().chars().noneMatch(c -> c == '\'' || c == '\\' || c < ' ')
        ? text.getValue()
        : null;
  }

  private static @Nullable Long whole(String digits) {
    try {
      return Long.valueOf(digits);
    } catch (NumberFormatException tooLong) {
      return null;
    }
  }

  /** Null unless a stand-in was given out. */
  @Nullable Object value() {
    return value;
  }

  /** The SQL with the id in place of its stand-in. */
  String shown(String sql) {
    return value == null ? sql : sql.replace(DIGITS, value.toString());
  }

  /** Runs a handler while these stand-ins hold the id. */
  <T extends @Nullable Object> T showing(List<Expression> standIns, Supplier<T> handler) {
    set(standIns, String.valueOf(value));
    try {
      return handler.get();
    } finally {
      set(standIns, DIGITS);
    }
  }

  private static void set(List<Expression> standIns, String text) {
    for (Expression standIn : standIns) {
      if (standIn instanceof LongValue number) {
        number.setStringValue(text);
      } else {
        ((StringValue) standIn).setValue(text);
      }
    }
  }

  static boolean isStandIn(Object node) {
    return node instanceof LongValue number
        ? DIGITS.equals(number.getStringValue())
        : node instanceof StringValue text && DIGITS.equals(text.getValue());
  }

  static boolean isStandIn(Token token) {
    return token.text().equals(DIGITS) || token.text().equals(QUOTED);
  }

  static boolean isIn(String sql) {
    return sql.contains(DIGITS);
  }
}
