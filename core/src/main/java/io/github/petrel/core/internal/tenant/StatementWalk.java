package io.github.petrel.core.internal.tenant;

import io.github.petrel.core.internal.statement.Internals;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.schema.Table;
import net.sf.jsqlparser.statement.Statement;
import net.sf.jsqlparser.statement.delete.Delete;
import net.sf.jsqlparser.statement.insert.Insert;
import net.sf.jsqlparser.statement.select.AllTableColumns;
import net.sf.jsqlparser.statement.select.ParenthesedFromItem;
import net.sf.jsqlparser.statement.select.PlainSelect;
import net.sf.jsqlparser.statement.select.Select;
import net.sf.jsqlparser.statement.select.WithItem;
import net.sf.jsqlparser.statement.update.Update;
import org.jspecify.annotations.Nullable;

/**
 * Confines every part of a statement. It follows the tree's fields and not a visitor, which would
 * skip the kinds of node that it does not know; a table that no rule has handled is refused.
 */
final class StatementWalk {
  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (Class<?> at = type;
              at.getName().startsWith("net.sf.jsqlparser.");
              at = at.getSuperclass()) {
            for (Field field : at.getDeclaredFields()) {
              if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
                fields.add(Internals.field(at, field.getName()));
              }
            }
          }
          return fields;
        }
      };

  private final TenantRules rules;
  private final Set<Object> handled = Collections.newSetFromMap(new IdentityHashMap<>());

  StatementWalk(TenantRules rules) {
    this.rules = rules;
  }

  void confine(Statement statement) {
    if (!(statement instanceof Select
        || statement instanceof Insert
        || statement instanceof Update
        || statement instanceof Delete)) {
      throw TenantRules.cannot("a statement other than SELECT, INSERT, UPDATE and DELETE");
    }
    walk(statement, Set.of());
  }

  private void walk(@Nullable Object node, Set<String> outer) {
    if (node == null || node instanceof Enum || !handled.add(node)) {
      return;
    }
    if (node instanceof Table table && rules.owns(table, outer)) {
      throw TenantRules.cannot("this use of the table " + table.getName());
    }
    Set<String> queries = walkWith(node, outer);
    rewrite(node, queries);
    if (node instanceof Collection<?> items) {
      items.forEach(item -> walk(item, queries));
    } else if (node instanceof Object[] items) {
      walk(Arrays.asList(items), queries);
    } else if (node instanceof Map<?, ?> entries) {
      walk(entries.entrySet(), queries);
    } else if (node instanceof Map.Entry<?, ?> entry) {
      walk(Arrays.asList(entry.getKey(), entry.getValue()), queries);
    }
    for (Field field : FIELDS.get(node.getClass())) {
      walk(Internals.get(field, node), queries);
    }
  }

  /** Walks the node's WITH queries, and gives the names that its body sees. */
  private Set<String> walkWith(Object node, Set<String> outer) {
    List<WithItem<?>> items = withItems(node);
    if (items == null) {
      return outer;
    }
    Set<String> names = new HashSet<>(outer);
    if (items.stream().anyMatch(WithItem::isRecursive)) {
      items.forEach(item -> names.add(rules.fold(item.getAliasName())));
    }
    for (WithItem<?> item : items) {
      walk(item, names);
      names.add(rules.fold(item.getAliasName()));
    }
    return names;
  }

  private static @Nullable List<WithItem<?>> withItems(Object node) {
    if (node instanceof Select select) {
      return select.getWithItemsList();
    }
    if (node instanceof Insert insert) {
      return insert.getWithItemsList();
    }
    if (node instanceof Update update) {
      return update.getWithItemsList();
    }
    return node instanceof Delete delete ? delete.getWithItemsList() : null;
  }

  private void rewrite(Object node, Set<String> queries) {
    TenantTables sources = new TenantTables(rules, queries, handled);
    if (node instanceof Column column) {
      handled.add(column.getTable());
    } else if (node instanceof AllTableColumns columns) {
      handled.add(columns.getTable());
    } else if (node instanceof PlainSelect select) {
      handled.add(select.getForUpdateTable());
      sources.confine(select);
    } else if (node instanceof ParenthesedFromItem group) {
      sources.confine(group);
    } else if (node instanceof Update update && update.getTable() != null) {
      sources.confine(update);
      update.getUpdateSets().forEach(new TenantRows(rules)::checkAssignment);
    } else if (node instanceof Delete delete && delete.getTable() != null) {
      sources.confine(delete);
    } else if (node instanceof Insert insert && insert.getTable() != null) {
      handled.add(insert.getTable());
      if (rules.owns(insert.getTable(), Set.of())) {
        new TenantRows(rules).confine(insert);
      }
    }
  }
}
