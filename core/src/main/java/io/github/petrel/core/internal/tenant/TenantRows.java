package io.github.petrel.core.internal.tenant;

import io.github.petrel.core.internal.value.BadInputException;
import java.util.List;
import java.util.stream.IntStream;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.operators.relational.ExpressionList;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.statement.insert.ConflictActionType;
import net.sf.jsqlparser.statement.insert.Insert;
import net.sf.jsqlparser.statement.insert.InsertConflictAction;
import net.sf.jsqlparser.statement.select.AllColumns;
import net.sf.jsqlparser.statement.select.ParenthesedSelect;
import net.sf.jsqlparser.statement.select.PlainSelect;
import net.sf.jsqlparser.statement.select.Select;
import net.sf.jsqlparser.statement.select.SelectItem;
import net.sf.jsqlparser.statement.select.SetOperationList;
import net.sf.jsqlparser.statement.select.Values;
import net.sf.jsqlparser.statement.update.UpdateSet;

/** Makes the rows that a statement writes the tenant's. */
final class TenantRows {
  private final TenantRules rules;

  TenantRows(TenantRules rules) {
    this.rules = rules;
  }

  void confine(Insert insert) {
    InsertConflictAction conflict = insert.getConflictAction();
    if (insert.getDuplicateUpdateSets() != null
        || (conflict != null
            && conflict.getConflictActionType() != ConflictActionType.DO_NOTHING)) {
      throw new BadInputException(
          "an insert that updates on conflict could change another tenant's row; use the mapper's upsert");
    }
    List<UpdateSet> assignments = insert.getSetUpdateSets();
    if (assignments != null) {
      if (assignments.stream().filter(this::checkAssignment).count() == 0) {
        assignments.add(new UpdateSet(rules.column(), rules.tenant()));
      }
      return;
    }
    if (insert.getColumns() == null || insert.getSelect() == null) {
      throw TenantRules.cannot("an insert without a column list");
    }
    int index = indexIn(insert.getColumns());
    confine(insert.getSelect(), index);
    if (index < 0) {
      insert.getColumns().add(rules.column());
    }
  }

  /** Whether this sets the tenant column, which it then may set to the tenant only. */
  boolean checkAssignment(UpdateSet assignment) {
    int index = indexIn(assignment.getColumns());
    if (index >= 0) {
      if (assignment.getValues().size() != assignment.getColumns().size()) {
        throw TenantRules.cannot("a subquery for the tenant column");
      }
      rules.claim(assignment.getValues().get(index));
    }
    return index >= 0;
  }

  private int indexIn(List<Column> columns) {
    return IntStream.range(0, columns.size())
        .filter(i -> rules.isTenantColumn(columns.get(i)))
        .findFirst()
        .orElse(-1);
  }

  /** Checks the tenant column's value at this index, or adds one at the end for -1. */
  private void confine(Select rows, int index) {
    if (rows instanceof Values values) {
      ExpressionList<?> all = values.getExpressions();
      if (all instanceof ParenthesedExpressionList) {
        confineRow(all, index);
      } else {
        all.forEach(row -> confineRow(row, index));
      }
    } else if (rows instanceof PlainSelect select) {
      confineItems(select.getSelectItems(), index);
    } else if (rows instanceof ParenthesedSelect group) {
      confine(group.getSelect(), index);
    } else if (rows instanceof SetOperationList union) {
      union.getSelects().forEach(part -> confine(part, index));
    } else {
      throw TenantRules.cannot("this insert");
    }
  }

  @SuppressWarnings("unchecked") // A row holds expressions of any kind.
  private void confineRow(Expression row, int index) {
    if (!(row instanceof ParenthesedExpressionList<?> cells) || index >= cells.size()) {
      throw TenantRules.cannot("this VALUES list");
    }
    if (index < 0) {
      ((List<Expression>) cells).add(rules.tenant());
    } else {
      rules.claim(cells.get(index));
    }
  }

  private void confineItems(List<SelectItem<?>> items, int index) {
    if (index < 0) {
      items.add(new SelectItem<>(rules.tenant()));
    } else if (index >= items.size()
        || items.stream().anyMatch(item -> item.getExpression() instanceof AllColumns)) {
      throw TenantRules.cannot("an insert of * into the tenant column");
    } else if (items.get(index).getExpression() instanceof Column column
        && rules.isTenantColumn(column)) {
      items.set(index, new SelectItem<>(rules.tenant()));
    } else {
      rules.claim(items.get(index).getExpression());
    }
  }
}
