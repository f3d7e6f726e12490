package io.github.petrel.core.internal.crud;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.paging.KeysetSort;
import io.github.petrel.core.internal.paging.KeysetToken;
import io.github.petrel.core.internal.paging.SelectText;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.plan.PlanningFailures;
import io.github.petrel.core.internal.render.Arguments;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.Conversions;
import io.github.petrel.core.page.Keyset;
import io.github.petrel.core.page.KeysetPage;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Plans keyset pages. */
final class Keysets {
  private static final long CATALOG_NANOS = TimeUnit.SECONDS.toNanos(60);

  /** What the catalog says of a column. */
  private record Known(boolean nullable, String type) {}

  private record Table(Map<String, Known> columns, long readAt) {
    @Nullable Known get(String column) {
      return columns.get(SqlLexer.unquote(column).toLowerCase(Locale.ROOT));
    }
  }

  private final EntityMapper mapper;
  private final Planners planners;
  private final BoundedCache<List<String>, Table> catalog = new BoundedCache<>(256);

  Keysets(EntityMapper mapper) {
    this.mapper = mapper;
    this.planners = mapper.planners;
  }

  Step<KeysetPage<Object>> page(
      MapperCall call, @Nullable Keyset keyset, @Nullable Wrapper<?> wrapper) {
    mapper.requireKey();
    if (keyset == null || keyset.size() <= 0) {
      throw new BadInputException(
          keyset == null
              ? "the keyset is null"
              : "a keyset's size must be positive, not " + keyset.size());
    }
    if (wrapper != null
        && wrapper.getExpression() != null
        && !wrapper.getExpression().getOrderBy().isEmpty()) {
      throw new BadInputException("the keyset gives the order, so the wrapper must have none");
    }
    KeysetSort sort = KeysetSort.of(keyset.orders(), mapper.table);
    String token = keyset.token();
    List<Object> after =
        token == null
            ? List.of()
            : KeysetToken.read(sort, token).stream()
                .map(
                    cell -> Conversions.bind(planners.grammar().comparable(cell), planners.rules()))
                .toList();
    AtomicReference<@Nullable String> next = new AtomicReference<>();
    return planners
        .selects()
        .list(
            call,
            mapper.statement("selectList"),
            Arguments.of(Constants.WRAPPER, wrapper),
            (own, select) -> {
              SelectText text = planners.selects().text(select);
              KeysetSort.check(text);
              return table(call, KeysetSort.tableOf(text))
                  .then(
                      table -> {
                        check(call, sort, table);
                        long rows = keyset.size() + 1L;
                        return planners
                            .dialect()
                            .run(
                                sort.query(
                                    select, text, after, rows, column -> whole(column, table)),
                                null);
                      })
                  .map(result -> cut(call, result, sort, keyset.size(), next));
            })
        .map(records -> new KeysetPage<>(records, next.get()));
  }

  private void check(MapperCall call, KeysetSort sort, Table table) {
    for (KeysetSort.Key key : sort.keys()) {
      Known column = table.get(key.column());
      if (column == null || key.column().equals(mapper.table.getKeyColumn())) {
        continue;
      }
      if (column.nullable() || !planners.grammar().comparesAsItSorts(column.type())) {
        String reason =
            column.nullable()
                ? "is nullable: rows with NULL would be skipped; make it NOT NULL"
                : "is of type " + column.type() + " and compares otherwise than it sorts";
        throw new MappingException(
            call.origin(), "a keyset cannot sort by " + key.column() + ", which " + reason, null);
      }
    }
  }

  private String whole(String column, Table table) {
    Known known = table.get(column);
    return known == null ? column : planners.grammar().whole(column, known.type());
  }

  /** Drops the row beyond the page and the sort's columns, from which it makes the next token. */
  private static Result cut(
      MapperCall call,
      Result result,
      KeysetSort sort,
      int size,
      AtomicReference<@Nullable String> next) {
    int width = Math.max(0, result.columns().size() - sort.keys().size());
    if (result.rows().size() > size) {
      List<@Nullable Object> last = Arrays.asList(result.rows().get(size - 1));
      try {
        next.set(KeysetToken.write(sort, last.subList(width, last.size())));
      } catch (BadInputException e) {
        throw PlanningFailures.of(call.caller(), e);
      }
    }
    List<@Nullable Object[]> rows =
        result.rows().stream().limit(size).map(row -> Arrays.copyOf(row, width)).toList();
    return new Result(
        List.copyOf(result.columns().subList(0, width)), rows, rows.size(), List.of(), null);
  }

  private Step<Table> table(MapperCall call, List<String> name) {
    Table known = catalog.get(name);
    if (known != null && System.nanoTime() - known.readAt() < CATALOG_NANOS) {
      return Step.done(known);
    }
    if (name.isEmpty()) {
      throw new BadInputException("a keyset needs a select from one table");
    }
    Grammar grammar = planners.grammar();
    Object[] values = {
      name.size() > 1 ? grammar.fold(name.get(name.size() - 2)) : "",
      grammar.fold(name.get(name.size() - 1))
    };
    return planners
        .dialect()
        .run(new RenderedStatement(call.caller(), grammar.columnsQuery(), values, false, 0), null)
        .map(
            columns -> {
              Table table = new Table(known(columns), System.nanoTime());
              if (!columns.rows().isEmpty()) {
                catalog.put(name, table);
              }
              return table;
            });
  }

  private Map<String, Known> known(Result columns) {
    Map<String, Known> known = new HashMap<>();
    for (@Nullable Object[] row : columns.rows()) {
      IntFunction<String> cell =
          i ->
              String.valueOf(
                  Conversions.read(
                      row[i], columns.columns().get(i), String.class, planners.rules()));
      known.put(
          cell.apply(0).toLowerCase(Locale.ROOT),
          new Known(cell.apply(1).equals("YES"), cell.apply(2)));
    }
    return known;
  }
}
