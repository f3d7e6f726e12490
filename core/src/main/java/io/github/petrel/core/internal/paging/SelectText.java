package io.github.petrel.core.internal.paging;

import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.sql.Clauses;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.PlainReads;
import io.github.petrel.core.internal.sql.SqlLexer;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.sql.Token.Kind;
import io.github.petrel.core.internal.step.Sharing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A select, cut into the parts from which its count and its pages are put together. */
public final class SelectText {
  private static final String LIMIT = " LIMIT ? OFFSET ?";
  private static final String[] REGROUPING = {
    "DISTINCT", "DISTINCTROW", "GROUP BY", "HAVING", "UNION", "INTERSECT", "EXCEPT", "WINDOW"
  };

  /** MySQL takes these in the outermost select only. */
  private static final String[] OUTER_OPTIONS = {
    "SQL_CALC_FOUND_ROWS", "SQL_BUFFER_RESULT", "SQL_NO_CACHE", "SQL_CACHE", "HIGH_PRIORITY"
  };

  final Clauses clauses;
  final int from;
  final int order;
  final int limit;
  final int lock;

  /** Whether each row of its FROM and WHERE gives one row. */
  final boolean rowForRow;

  private final @Nullable Sharing whole;
  private final @Nullable Sharing paged;
  private final String counted;
  private final String count;
  private final String plainPage;
  private final int countedMarkers;
  private final int markersBeforeLock;
  private final Map<String, String> names = new HashMap<>();

  public SelectText(String sql, Grammar grammar) {
    clauses = new Clauses(sql, grammar);
    List<Token> tokens = grammar.tokens(sql);
    String lane = PlainReads.includes(tokens) ? withoutValues(tokens) : null;
    whole = lane == null ? null : new Sharing.Search(lane);
    paged = lane == null ? null : new Sharing.Search("page of " + lane);
    from = clauses.find(0, "FROM");
    lock =
        clauses.find(0, "FOR UPDATE", "FOR SHARE", "FOR NO KEY", "FOR KEY SHARE", "LOCK IN SHARE");
    limit = Math.min(lock, findLimit());
    order = Math.min(limit, clauses.find(0, "ORDER BY"));
    rowForRow =
        clauses.is(0, "SELECT")
            && from < order
            && clauses.find(0, REGROUPING) == clauses.end()
            && clauses.tokens().subList(0, from).stream()
                .noneMatch(token -> token.is("(") || token.is("?"));
    int countedEnd = limit < lock ? lock : order;
    counted = nested(countedEnd);
    countedMarkers = clauses.markersBefore(countedEnd);
    markersBeforeLock = clauses.markersBefore(lock);
    count =
        rowForRow && limit == lock
            ? clauses.text(0, 1) + " COUNT(*) AS total " + clauses.text(from, order)
            : "SELECT COUNT(*) AS total FROM (" + counted + ") petrel_count";
    plainPage = compose("", LIMIT);
    for (Token token : clauses.tokens()) {
      String name = SqlLexer.unquote(token.text()).toLowerCase(Locale.ROOT);
      if (token.kind() == Kind.QUOTED_NAME) {
        names.put(name, token.text());
      } else if (token.kind() == Kind.WORD) {
        names.putIfAbsent(name, token.text());
      }
    }
  }

  /** The text up to a token, fit to be a subquery. */
  private String nested(int to) {
    StringBuilder text = new StringBuilder(clauses.text(0, to));
    for (int at = clauses.find(0, OUTER_OPTIONS);
        at < to;
        at = clauses.find(at + 1, OUTER_OPTIONS)) {
      Token option = clauses.tokens().get(at);
      text.replace(option.start(), option.end(), " ".repeat(option.text().length()));
    }
    return text.toString();
  }

  /** OFFSET may also name a column, but is then not followed by a value. */
  private int findLimit() {
    int first = clauses.find(0, "LIMIT", "FETCH FIRST", "FETCH NEXT");
    for (int at = clauses.find(0, "OFFSET"); at + 1 < first; at = clauses.find(at + 1, "OFFSET")) {
      Kind next = clauses.tokens().get(at + 1).kind();
      if (next == Kind.NUMBER || next == Kind.MARKER) {
        return at;
      }
    }
    return first;
  }

  /** Counts the rows that the select gives. */
  public RenderedStatement count(RenderedStatement select) {
    return with(select, count, Arrays.copyOf(select.values(), countedMarkers));
  }

  /** The rows that {@link #count} counts. */
  public RenderedStatement counted(RenderedStatement select) {
    return with(select, counted, Arrays.copyOf(select.values(), countedMarkers));
  }

  /** The select sorted first by these items, if there are any. */
  public RenderedStatement sorted(RenderedStatement select, String orderItems) {
    return orderItems.isEmpty() ? select : with(select, compose(orderItems, ""), select.values());
  }

  /** A select of one aggregate without its order, which PostgreSQL would refuse. */
  public RenderedStatement unsorted(RenderedStatement select) {
    if (order == limit || clauses.find(0, REGROUPING) < clauses.end()) {
      return select;
    }
    List<@Nullable Object> values = new ArrayList<>(Arrays.asList(select.values()));
    values.subList(clauses.markersBefore(order), clauses.markersBefore(limit)).clear();
    return with(
        select,
        (clauses.text(0, order) + " " + clauses.text(limit, clauses.end())).strip(),
        values.toArray());
  }

  /** One page of {@link #sorted}. */
  public RenderedStatement page(
      RenderedStatement select, String orderItems, long offset, long size) {
    List<@Nullable Object> values = new ArrayList<>(Arrays.asList(select.values()));
    values.addAll(limit < lock ? values.size() : markersBeforeLock, List.of(size, offset));
    return with(
        select, orderItems.isEmpty() ? plainPage : compose(orderItems, LIMIT), values.toArray());
  }

  /** How the select writes this name, in any case and perhaps quoted; null if it does not. */
  @Nullable String spelling(String name) {
    return names.get(name.toLowerCase(Locale.ROOT));
  }

  /** Null if it may lock or change something. A page's count and rows are one lane. */
  public @Nullable Sharing sharing(boolean ofPage) {
    return ofPage ? paged : whole;
  }

  /** Selects that differ in a literal, as a permission rule's do, are as alike as bound ones. */
  private static String withoutValues(List<Token> tokens) {
    return tokens.stream()
        .map(
            token ->
                token.kind() == Kind.NUMBER || token.kind() == Kind.STRING ? "?" : token.text())
        .collect(Collectors.joining(" "));
  }

  /** The lock clause, to be appended. */
  String locking() {
    return lock < clauses.end() ? " " + clauses.text(lock, clauses.end()) : "";
  }

  private String compose(String orderItems, String limiting) {
    if (limit < lock) {
      return "SELECT * FROM ("
          + nested(clauses.end())
          + ") petrel_page"
          + (orderItems.isEmpty() ? "" : " ORDER BY " + orderItems)
          + limiting;
    }
    String own = clauses.text(order + 2, limit);
    String items =
        orderItems.isEmpty() || own.isEmpty() ? orderItems + own : orderItems + ", " + own;
    return clauses.text(0, order)
        + (items.isEmpty() ? "" : " ORDER BY " + items)
        + limiting
        + locking();
  }

  static RenderedStatement with(RenderedStatement select, String sql, @Nullable Object[] values) {
    return new RenderedStatement(
        select.caller(), sql, values, select.write(), select.timeoutMillis());
  }
}
