package io.github.petrel.core.internal.tenant;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import net.sf.jsqlparser.expression.Alias;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.schema.Table;
import net.sf.jsqlparser.statement.delete.Delete;
import net.sf.jsqlparser.statement.select.AllColumns;
import net.sf.jsqlparser.statement.select.FromItem;
import net.sf.jsqlparser.statement.select.Join;
import net.sf.jsqlparser.statement.select.ParenthesedFromItem;
import net.sf.jsqlparser.statement.select.ParenthesedSelect;
import net.sf.jsqlparser.statement.select.PlainSelect;
import net.sf.jsqlparser.statement.update.Update;
import org.jspecify.annotations.Nullable;

/** Confines the tables that one select, update or delete reads. */
final class TenantTables {
  private final TenantRules rules;
  private final Set<String> queries;
  private final Set<Object> handled;

  TenantTables(TenantRules rules, Set<String> queries, Set<Object> handled) {
    this.rules = rules;
    this.queries = queries;
    this.handled = handled;
  }

  void confine(PlainSelect select) {
    List<Join> joins = orNone(select.getJoins());
    if (takeConditions(select.getFromItem(), joins)) {
      select.setWhere(joined(filtered(select.getWhere(), select.getFromItem(), queries), joins));
    } else {
      select.setFromItem(subquery(select.getFromItem()));
      joins.forEach(join -> join.setFromItem(subquery(join.getFromItem())));
    }
  }

  void confine(ParenthesedFromItem group) {
    group.setFromItem(subquery(group.getFromItem()));
    orNone(group.getJoins()).forEach(join -> join.setFromItem(subquery(join.getFromItem())));
  }

  void confine(Update update) {
    Expression where =
        written(update.getWhere(), update.getTable(), update.getStartJoins(), Set.of());
    update.setWhere(written(where, update.getFromItem(), update.getJoins(), queries));
  }

  void confine(Delete delete) {
    handled.addAll(orNone(delete.getTables()));
    Expression where = written(delete.getWhere(), delete.getTable(), delete.getJoins(), Set.of());
    for (Table table : orNone(delete.getUsingList())) {
      where = written(where, table, null, queries);
    }
    delete.setWhere(where);
  }

  /** A subquery cannot be written to, so a write has only conditions to work with. */
  private @Nullable Expression written(
      @Nullable Expression where,
      @Nullable FromItem first,
      @Nullable List<Join> joins,
      Set<String> visible) {
    if (!takeConditions(first, orNone(joins))) {
      throw TenantRules.cannot("a write with this kind of join");
    }
    return joined(filtered(where, first, visible), orNone(joins));
  }

  /** Whether a condition in WHERE, or in a left join's ON, filters each table and no more. */
  private static boolean takeConditions(@Nullable FromItem first, List<Join> joins) {
    return !renamesColumns(first)
        && joins.stream()
            .noneMatch(
                join ->
                    join.isRight()
                        || join.isFull()
                        || renamesColumns(join.getFromItem())
                        || join.getOnExpressions().size() > 1
                        || ((join.isLeft() || join.isOuter())
                            && join.getOnExpressions().isEmpty()));
  }

  private static boolean renamesColumns(@Nullable FromItem item) {
    return item instanceof Table
        && item.getAlias() != null
        && item.getAlias().getAliasColumns() != null;
  }

  private @Nullable Expression joined(@Nullable Expression where, List<Join> joins) {
    Expression result = where;
    for (Join join : joins) {
      if (join.isLeft()) {
        Expression on = join.getOnExpressions().iterator().next();
        join.setOnExpressions(Collections.singletonList(filtered(on, join.getFromItem(), queries)));
      } else {
        result = filtered(result, join.getFromItem(), queries);
      }
    }
    return result;
  }

  private @Nullable Expression filtered(
      @Nullable Expression condition, @Nullable FromItem item, Set<String> visible) {
    if (item instanceof Table table && rules.owns(table, visible)) {
      handled.add(table);
      return rules.and(condition, table);
    }
    return condition;
  }

  /** The walk confines the new select when it comes to it. */
  private @Nullable FromItem subquery(@Nullable FromItem item) {
    if (!(item instanceof Table table) || !rules.owns(table, queries)) {
      return item;
    }
    Alias alias = table.getAlias() != null ? table.getAlias() : new Alias(table.getName(), false);
    table.setAlias(null);
    ParenthesedSelect own = new ParenthesedSelect();
    own.setSelect(new PlainSelect().addSelectItems(new AllColumns()).withFromItem(table));
    own.setAlias(alias);
    return own;
  }

  private static <T> List<T> orNone(@Nullable List<T> items) {
    return items == null ? List.of() : items;
  }
}
