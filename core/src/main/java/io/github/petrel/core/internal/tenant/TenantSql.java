package io.github.petrel.core.internal.tenant;

import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.TypedNull;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A statement that is confined to whichever tenant is bound. */
public final class TenantSql {
  static final int TENANT = -1;

  private final String sql;
  private final int @Nullable [] sources;
  private final boolean[] claimed;
  private final List<String> claimedLiterals;

  /** Each source is an index of the original's values; claims are values for the tenant column. */
  TenantSql(
      String sql,
      int @Nullable [] sources,
      Set<Integer> claimedMarkers,
      List<String> claimedLiterals) {
    this.sql = sql;
    this.sources = sources;
    this.claimedLiterals = claimedLiterals;
    this.claimed = new boolean[sources == null ? 0 : sources.length];
    for (int i = 0; sources != null && i < sources.length; i++) {
      claimed[i] = claimedMarkers.contains(sources[i] + 1);
    }
  }

  public String sql() {
    return sql;
  }

  /** The values for {@link #sql}, from the original's and the bound tenant. */
  public @Nullable Object[] bind(@Nullable Object[] values, @Nullable Object tenant) {
    if (sources == null) {
      return values;
    }
    if (tenant == null) {
      throw new BadInputException(
          "tenancy is on and the call has no tenant; take the mapper from Petrel.tenant(id)");
    }
    for (int i = 0; i < claimedLiterals.size(); i++) {
      requireOwn(claimedLiterals.get(i), tenant);
    }
    @Nullable Object[] bound = new Object[sources.length];
    for (int i = 0; i < bound.length; i++) {
      Object value = sources[i] == TENANT ? tenant : values[sources[i]];
      if (claimed[i] && value != null && !(value instanceof TypedNull)) {
        requireOwn(value, tenant);
      }
      bound[i] = claimed[i] ? tenant : value;
    }
    return bound;
  }

  private static void requireOwn(Object claim, Object tenant) {
    if (!Objects.deepEquals(claim, tenant) && !claim.toString().equals(tenant.toString())) {
      throw new BadInputException("the statement would give a row to another tenant");
    }
  }
}
