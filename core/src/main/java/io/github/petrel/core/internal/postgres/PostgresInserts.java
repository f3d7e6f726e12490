package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.Chunks;
import io.github.petrel.core.internal.dialect.InsertRows;
import io.github.petrel.core.internal.dialect.InsertShape;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.ValueRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Merges inserts on PostgreSQL. Rows with the same columns go as one array for each column, so the
 * text is the same for any number of rows. Other rows need {@code DEFAULT}, and so a list.
 */
final class PostgresInserts {
  private final TypedStatementCache cache;
  private final ValueRules rules;

  PostgresInserts(TypedStatementCache cache, ValueRules rules) {
    this.cache = cache;
    this.rules = rules;
  }

  /** Names are quoted, as pgjdbc does. */
  static String returning(List<String> keyColumns) {
    if (keyColumns.isEmpty()) {
      return " RETURNING *";
    }
    return keyColumns.stream()
        .map(name -> PostgresTypes.quote(SqlLexer.unquote(name.strip())))
        .collect(Collectors.joining(", ", " RETURNING ", ""));
  }

  /** Runs the first statements as one statement; null if the first cannot be merged. */
  @Nullable Step<Result> leading(List<RenderedStatement> window, List<String> keys) {
    List<ValueType> types = new ArrayList<>();
    InsertRows rows =
        InsertRows.leading(
            window,
            sql -> cache.entry(sql).template(),
            PostgresDialect.MOST_BYTES,
            (row, columns, items) -> admit(types, row, items));
    if (rows.size() == 0) {
      return null;
    }
    String tail = keys.isEmpty() ? "" : returning(keys);
    RenderedStatement model = rows.model(tail);
    TypedStatementCache.Entry entry = cache.entry(model.sql());
    return cache.use(
        entry,
        model,
        types.subList(0, rows.width()).toArray(ValueType[]::new),
        typed -> {
          List<@Nullable Object> sent = new ArrayList<>();
          String sql = rows.uniform() ? unnested(rows, typed, model, sent) : null;
          sql = (sql == null ? listed(rows, typed, model, sent) : sql) + tail;
          return RenderedStatements.execute(
                  model, typed.columns().wrap(sql), Collections.singletonList(sent.toArray()))
              .map(result -> TypedStatementCache.restore(entry, typed, model, result))
              .map(result -> keyed(result, model, rows.size(), !keys.isEmpty()));
        });
  }

  /** A column's values must have one type. What a refused row has joined only replaced nulls. */
  private static boolean admit(
      List<ValueType> types, RenderedStatement row, InsertShape.@Nullable Item[] items) {
    for (int i = 0; i < items.length; i++) {
      if (i == types.size()) {
        types.add(ValueType.NULL);
      }
      InsertShape.Item item = items[i];
      if (item != null && item.constant() == null) {
        ValueType joined = types.get(i).join(ValueType.of(row.values()[item.marker()]));
        if (joined == null) {
          return false;
        }
        types.set(i, joined);
      }
    }
    return true;
  }

  /** Null if no column has values. */
  private @Nullable String unnested(
      InsertRows rows, TypedStatement typed, RenderedStatement model, List<@Nullable Object> sent) {
    List<String> items = new ArrayList<>();
    for (int column = 0; column < rows.width(); column++) {
      InsertShape.Item item = Objects.requireNonNull(rows.item(0, column));
      ParameterBinding binding = typed.bindings().get(column);
      if (item.constant() != null || binding.type().isNull()) {
        items.add(Objects.requireNonNullElse(item.constant(), "NULL"));
        continue;
      }
      ParameterBinding array = binding.column();
      try {
        sent.add(array.array(rows.size(), row -> rows.value(row, item), rules));
      } catch (BadInputException e) {
        throw RenderedStatements.unfit(model, typed.template().markers().get(column), e);
      }
      items.add("unnest($" + sent.size() + array.cast() + ")" + binding.elementCast());
    }
    // In the select list the arrays are read in step; in FROM each would be copied first.
    return sent.isEmpty() ? null : rows.head() + " SELECT " + String.join(", ", items);
  }

  private String listed(
      InsertRows rows, TypedStatement typed, RenderedStatement model, List<@Nullable Object> sent) {
    return rows.listed(
        (column, value, number, sql) -> {
          ParameterBinding binding = typed.bindings().get(column);
          sql.append('$').append(number).append(binding.cast());
          try {
            return binding.bind(value, rules);
          } catch (BadInputException e) {
            throw RenderedStatements.unfit(model, typed.template().markers().get(column), e);
          }
        },
        sent);
  }

  /** Keys come back in the order of the rows, unless a trigger has dropped some. */
  private static Result keyed(
      Result result, RenderedStatement model, int statements, boolean wanted) {
    List<@Nullable Object[]> keys = result.rows();
    if (wanted && keys.isEmpty()) {
      keys = Collections.nCopies(statements, new Object[1]);
    } else if (wanted && keys.size() != statements) {
      throw RenderedStatements.refuse(
          model,
          "%d of %d rows were inserted, so their keys cannot be told apart; insert them one by one"
              .formatted(keys.size(), statements),
          null);
    }
    return Chunks.merged(result, statements, result.columns(), keys);
  }
}
