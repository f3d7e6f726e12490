package io.github.petrel.core.internal.tenant;

import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.JdbcParameter;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.StringValue;
import net.sf.jsqlparser.expression.operators.conditional.AndExpression;
import net.sf.jsqlparser.expression.operators.relational.EqualsTo;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.schema.Table;
import org.jspecify.annotations.Nullable;

/** What belongs to a tenant, and what one statement's rewrite has met so far. */
final class TenantRules {
  private final Grammar grammar;
  private final String column;
  private final Set<String> shared;
  private final int tenantMarker;
  private final Set<Integer> claimedMarkers = new HashSet<>();
  private final List<String> claimedLiterals = new ArrayList<>();
  private boolean reachedTable;

  TenantRules(Grammar grammar, String column, Set<String> shared, int tenantMarker) {
    this.grammar = grammar;
    this.column = column;
    this.shared = shared;
    this.tenantMarker = tenantMarker;
  }

  static String plain(String name) {
    return name.replace("\"", "").replace("`", "").toLowerCase(Locale.ROOT);
  }

  static BadInputException cannot(String what) {
    return new BadInputException(what + " cannot be confined to a tenant");
  }

  String fold(String name) {
    return grammar.fold(name);
  }

  /** Whether the table has tenants' rows, and is not shared or one of these WITH queries. */
  boolean owns(Table table, Set<String> queries) {
    boolean virtual =
        table.getSchemaName() == null
            && (queries.contains(fold(table.getName())) || grammar.isBuiltInTable(table.getName()));
    return !virtual
        && !shared.contains(plain(table.getName()))
        && !shared.contains(plain(table.getFullyQualifiedName()));
  }

  boolean isTenantColumn(Column candidate) {
    return plain(candidate.getColumnName()).equals(plain(column));
  }

  Column column() {
    return new Column(column);
  }

  Expression tenant() {
    reachedTable = true;
    return new JdbcParameter(tenantMarker, true, "?");
  }

  /** The condition, and that the table's row is the tenant's. */
  Expression and(@Nullable Expression condition, Table table) {
    String name = table.getAlias() == null ? table.getName() : table.getAlias().getName();
    Expression own = new EqualsTo(new Column(name + "." + column), tenant());
    return condition == null
        ? own
        : new AndExpression(new ParenthesedExpressionList<>(condition), own);
  }

  /** Notes a value for the tenant column, which each call checks against its tenant. */
  void claim(Expression value) {
    reachedTable = true;
    if (value instanceof JdbcParameter marker) {
      claimedMarkers.add(marker.getIndex());
    } else if (value instanceof LongValue number) {
      claimedLiterals.add(number.getStringValue());
    } else if (value instanceof StringValue text) {
      claimedLiterals.add(text.getValue());
    } else {
      throw cannot("an expression for " + column);
    }
  }

  boolean reachedTable() {
    return reachedTable;
  }

  Set<Integer> claimedMarkers() {
    return claimedMarkers;
  }

  List<String> claimedLiterals() {
    return claimedLiterals;
  }
}
