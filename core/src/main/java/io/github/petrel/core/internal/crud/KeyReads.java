package io.github.petrel.core.internal.crud;

import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.sql.Token.Kind;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.KeyRead;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.Driver.Trait;
import io.github.petrel.core.internal.value.ResultView;
import io.github.petrel.core.internal.value.ValueList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Merges reads by key into one query, where that provably gives each its own rows. */
final class KeyReads {
  private static final Set<String> WIDENING =
      Set.of(
          "OR",
          "XOR",
          "|",
          "NOT",
          "LIMIT",
          "FETCH",
          "OFFSET",
          "GROUP",
          "DISTINCT",
          "UNION",
          "OVER",
          "CASE",
          "FOR");

  /** Reads may be merged if all but their key is equal, the tenant's value too. */
  private record Group(String sql, Class<?> keyType, List<@Nullable Object> otherValues) {}

  private final EntityMapper mapper;
  private final BoundedCache<String, Optional<String>> merged = new BoundedCache<>(256);

  KeyReads(EntityMapper mapper) {
    this.mapper = mapper;
  }

  Step<Result> run(RenderedStatement read) {
    return mapper.planners.dialect().run(read, new Read(read));
  }

  private final class Read implements KeyRead {
    private final RenderedStatement rendered;

    Read(RenderedStatement rendered) {
      this.rendered = rendered;
    }

    @Override
    public @Nullable Object group(Command read) {
      @Nullable Object[] values = rendered.values();
      Object key = values.length == 0 ? null : values[0];
      boolean exact =
          key instanceof Long
              || key instanceof Integer
              || key instanceof Short
              || (key instanceof UUID && mapper.planners.rules().has(Trait.UUIDS));
      if (key == null || !exact) {
        return null;
      }
      String sql = merged.get(rendered.sql(), KeyReads.this::withList).orElse(null);
      return sql == null
          ? null
          : new Group(sql, key.getClass(), Arrays.asList(values).subList(1, values.length));
    }

    @Override
    public Step<List<Result>> merge(List<Command> reads) {
      List<Object> keys = new ArrayList<>(reads.size());
      for (Command read : reads) {
        keys.add(((Read) Objects.requireNonNull(read.sharing())).rendered.values()[0]);
      }
      @Nullable Object[] values = rendered.values().clone();
      values[0] = new ValueList(List.copyOf(new LinkedHashSet<>(keys)));
      String sql = merged.get(rendered.sql(), KeyReads.this::withList).orElseThrow();
      return mapper
          .planners
          .dialect()
          .run(
              new RenderedStatement(
                  rendered.caller(), sql, values, false, rendered.timeoutMillis()),
              null)
          .map(result -> split(result, keys));
    }
  }

  /** The SQL with its {@code key = ?} as {@code key IN (?)}; empty unless that only narrows. */
  private Optional<String> withList(String sql) {
    List<Token> tokens = mapper.planners.grammar().tokens(sql);
    int at = 0;
    while (at < tokens.size() && tokens.get(at).kind() != Kind.MARKER) {
      at++;
    }
    if (at < 3 || at == tokens.size()) {
      return Optional.empty();
    }
    Token marker = tokens.get(at);
    boolean plain =
        tokens.get(at - 1).is("=")
            && tokens.get(at - 2).text().equals(mapper.table.getKeyColumn())
            && tokens.subList(1, at).stream().noneMatch(token -> token.is("SELECT"))
            && tokens.stream()
                .noneMatch(
                    token ->
                        token.depth() <= marker.depth()
                            && WIDENING.contains(token.text().toUpperCase(Locale.ROOT)));
    return plain
        ? Optional.of(
            sql.substring(0, tokens.get(at - 2).end()) + " IN (?)" + sql.substring(marker.end()))
        : Optional.empty();
  }

  private List<Result> split(Result all, List<Object> keys) {
    int column = ResultView.indexOf(all.columns(), SqlLexer.unquote(mapper.table.getKeyColumn()));
    if (column < 0) {
      column = ResultView.indexOf(all.columns(), mapper.table.getKeyProperty());
    }
    Map<Object, List<@Nullable Object[]>> byKey = new HashMap<>();
    for (@Nullable Object[] row : all.rows()) {
      byKey.computeIfAbsent(canonical(row[column]), key -> new ArrayList<>(1)).add(row);
    }
    List<Result> results = new ArrayList<>(keys.size());
    for (Object key : keys) {
      List<@Nullable Object[]> rows = byKey.getOrDefault(canonical(key), List.of());
      results.add(new Result(all.columns(), rows, rows.size(), List.of(), null));
      if (!rows.isEmpty()) {
        unshare(byKey, canonical(key), rows);
      }
    }
    return results;
  }

  /** The next reader of this key must not get the same byte arrays. */
  private static void unshare(
      Map<Object, List<@Nullable Object[]>> byKey, Object key, List<@Nullable Object[]> rows) {
    for (Object cell : rows.get(0)) {
      if (cell instanceof byte[]) {
        byKey.put(key, rows.stream().map(KeyReads::copy).toList());
        return;
      }
    }
  }

  private static @Nullable Object[] copy(@Nullable Object[] row) {
    return Arrays.stream(row)
        .map(cell -> cell instanceof byte[] bytes ? bytes.clone() : cell)
        .toArray();
  }

  /** Fails for a column whose equality is the server's, after which the reads go one by one. */
  private static Object canonical(@Nullable Object key) {
    if (key instanceof Long || key instanceof UUID) {
      return key;
    }
    if (key instanceof Integer || key instanceof Short || key instanceof Byte) {
      return ((Number) key).longValue();
    }
    if (key instanceof BigDecimal decimal) {
      return decimal.longValueExact();
    }
    throw new BadInputException("reads by this key cannot be merged");
  }
}
