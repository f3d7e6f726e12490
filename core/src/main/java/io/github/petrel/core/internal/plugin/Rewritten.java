package io.github.petrel.core.internal.plugin;

import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.value.TypedText;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A statement's SQL after the plugins, which may have markers for the tenant among its own. */
public final class Rewritten {
  /**
   * SQL with a marker for each stand-in.
   *
   * @param tenants which of all the markers those are
   * @param whole false if a stand-in is left where no marker can be
   */
  record Marked(String sql, BitSet tenants, boolean whole) {
    static Marked of(String sql, Grammar grammar) {
      StringBuilder text = new StringBuilder(sql.length());
      BitSet tenants = new BitSet();
      int copied = 0;
      int markers = 0;
      for (Token token : grammar.tokens(sql)) {
        if (TenantId.isStandIn(token)) {
          text.append(sql, copied, token.start()).append('?');
          copied = token.end();
          tenants.set(markers++);
        } else if (token.kind() == Token.Kind.MARKER) {
          markers++;
        }
      }
      String marked = text.append(sql, copied, sql.length()).toString();
      return new Marked(marked, tenants, !TenantId.isIn(marked));
    }
  }

  private final String sql;
  private final @Nullable BitSet markers;
  private final @Nullable Object tenant;

  Rewritten(String sql) {
    this.sql = sql;
    this.markers = null;
    this.tenant = null;
  }

  /** A text has no type of its own, like the literal that it replaces. */
  Rewritten(Marked marked, Object tenant) {
    this.sql = marked.sql();
    this.markers = marked.tenants();
    this.tenant = tenant instanceof String text ? TypedText.open(text) : tenant;
  }

  public String sql() {
    return sql;
  }

  /** The values for {@link #sql}, from those for the SQL that the plugins were given. */
  public @Nullable Object[] values(@Nullable Object[] own) {
    if (markers == null) {
      return own;
    }
    @Nullable Object[] all = new Object[own.length + markers.cardinality()];
    for (int i = 0, next = 0; i < all.length; i++) {
      all[i] = markers.get(i) || next == own.length ? tenant : own[next++];
    }
    return all;
  }
}
