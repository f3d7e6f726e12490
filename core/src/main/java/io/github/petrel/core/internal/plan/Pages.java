package io.github.petrel.core.internal.plan;

import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.StringUtils;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.paging.OrderItems;
import io.github.petrel.core.internal.paging.SelectText;
import io.github.petrel.core.internal.rows.Folding;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Sharing;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.ibatis.mapping.SqlCommandType;
import org.jspecify.annotations.Nullable;

/** Fetches a page's rows and its total, and changes the page as the stock plugin does. */
final class Pages {
  static final Result NO_ROWS = new Result(List.of(), List.of(), 0, List.of(), null);

  /** The most joined rows that are read to cut a page of parents from. */
  private static final int MOST_JOINED = 10_000;

  /** After this many full pages in a row, a statement's count and rows are sent together. */
  private static final int PROOF = 4;

  private final Definitions definitions;
  private final Function<String, SelectText> parse;
  private final Dialect dialect;
  private final StatementRenderer renderer;
  private final PaginationInnerInterceptor settings;
  private final BoundedCache<String, SelectText> texts = new BoundedCache<>(1024);

  private final BoundedCache<String, AtomicInteger> streaks = new BoundedCache<>(1024);

  Pages(
      Definitions definitions,
      Grammar grammar,
      Dialect dialect,
      StatementRenderer renderer,
      PaginationInnerInterceptor settings) {
    this.definitions = definitions;
    this.parse = sql -> new SelectText(sql, grammar);
    this.dialect = dialect;
    this.renderer = renderer;
    this.settings = settings;
  }

  static @Nullable IPage<?> among(@Nullable Object parameter) {
    if (parameter instanceof Map<?, ?> named) {
      for (Object argument : named.values()) {
        if (argument instanceof IPage<?> page) {
          return page;
        }
      }
    }
    return parameter instanceof IPage<?> page ? page : null;
  }

  SelectText text(RenderedStatement select) {
    return texts.get(select.sql(), parse);
  }

  @Nullable Sharing sharing(RenderedStatement select, boolean ofPage) {
    return select.write() ? null : text(select).sharing(ofPage);
  }

  /** The page's rows alone. */
  RenderedStatement uncounted(Definition definition, IPage<?> page, RenderedStatement select) {
    Window window = new Window(definition, page, select);
    window.clamp();
    return window.rows(window.offset);
  }

  Step<Result> fetch(
      MapperCall call,
      Definition definition,
      @Nullable Object parameter,
      IPage<?> page,
      RenderedStatement select) {
    if (page.getSize() < 0 || !page.searchCount()) {
      return dialect.run(uncounted(definition, page, select), sharing(select, true));
    }
    Window window = new Window(definition, page, select);
    if (StringUtils.isNotBlank(page.countId())) {
      RenderedStatement count =
          renderer.render(call, countStatement(definition, page.countId()), parameter);
      return (count == null ? Step.done(0L) : total(count, null)).then(window::rowsGiven);
    }
    return window.sharing != null && window.size > 0 && window.fullPages.get() >= PROOF
        ? new Step.InTransaction().then(inside -> inside ? window.inTurn() : window.together())
        : window.inTurn();
  }

  /**
   * A page of a select whose rows a collection folds. A limit on the rows would cut a parent's
   * children and count them as parents, so the page is cut from all the parents.
   */
  Step<List<Object>> ofParents(
      Definition definition,
      IPage<?> page,
      RenderedStatement select,
      Function<Selects.Fetch, Step<List<Object>>> parents) {
    Window window = new Window(definition, page, select);
    RenderedStatement all =
        window.size < 0
            ? window.rows(0)
            : window.text.page(select, window.order, 0, MOST_JOINED + 1L);
    Selects.Fetch bounded =
        (call, unpaged) ->
            dialect
                .run(all, null)
                .then(
                    rows ->
                        window.size < 0 || rows.rows().size() <= MOST_JOINED
                            ? Step.done(rows)
                            : Step.fail(tooManyJoined(call.origin(all))));
    return parents.apply(bounded).map(window::cut);
  }

  /** As {@link #fetch} and {@link #ofParents}, for a caller that runs each statement itself. */
  List<Object> fetchNow(
      Definition definition,
      IPage<?> page,
      RenderedStatement select,
      boolean counts,
      SessionSteps.PageQueries queries)
      throws SQLException {
    Window window = new Window(definition, page, select);
    if (counts && Folding.of(definition.statement()) == Folding.COLLECTIONS) {
      if (window.size >= 0 && window.countNow(queries) > MOST_JOINED) {
        throw tooManyJoined(new Origin(select.caller().method(), select.sql(), null));
      }
      return window.cut(queries.rows(window.text.sorted(select, window.order)));
    }
    if (!counts || page.getSize() < 0 || !page.searchCount()) {
      return queries.rows(uncounted(definition, page, select));
    }
    long total =
        StringUtils.isNotBlank(page.countId())
            ? number(
                queries.count(countStatement(definition, page.countId())).stream()
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null))
            : window.countNow(queries);
    long from = window.startGiven(total);
    return from < 0 ? new ArrayList<>() : queries.rows(window.rows(from));
  }

  private static MappingException tooManyJoined(Origin origin) {
    return new MappingException(
        origin,
        "a <collection> folds this select's rows into parents, and it has more than 10,000 to cut a page from;"
            + " page the parents alone, and load the collection with a nested select",
        null);
  }

  private static long number(@Nullable Object cell) {
    return cell instanceof Number number
        ? number.longValue()
        : cell == null ? 0 : Long.parseLong(cell.toString());
  }

  private Definition countStatement(Definition select, String countId) {
    String id = select.statement().getId();
    String full =
        countId.contains(".") ? countId : id.substring(0, id.lastIndexOf('.') + 1) + countId;
    Definition count = definitions.byId().get(full);
    if (count == null || count.statement().getSqlCommandType() != SqlCommandType.SELECT) {
      throw new BadInputException(
          "the page's countId names " + full + ", but there is no such select");
    }
    return count;
  }

  private Step<Long> total(RenderedStatement count, @Nullable Sharing sharing) {
    return dialect
        .run(count, sharing)
        .map(result -> number(result.rows().isEmpty() ? null : result.rows().get(0)[0]));
  }

  /** Whether a statement got no connection while its twin did, which has now given it back. */
  private static boolean crowdedOut(Step<?> ended, Step<?> twin) {
    return ended instanceof Step.Failed<?> failed
        && failed.error() instanceof PoolExhaustedException
        && twin instanceof Step.Done;
  }

  /** What one call asks for, read when it is made. */
  private final class Window {
    private final IPage<?> page;
    private final RenderedStatement select;
    private final SelectText text;
    private final @Nullable Sharing sharing;
    private final AtomicInteger fullPages;
    private final String order;
    private final long size;
    private final long offset;

    Window(Definition definition, IPage<?> page, RenderedStatement select) {
      this.page = page;
      this.select = select;
      this.text = text(select);
      this.fullPages = streaks.get(select.sql(), sql -> new AtomicInteger());
      this.sharing = sharing(select, true);
      TableInfo table =
          definition.isStock()
              ? definition.table()
              : definitions.tableOf(definition.statement().getResultMaps().get(0).getType());
      this.order = OrderItems.toSql(page.orders(), text, table);
      Long most = page.maxLimit() != null ? page.maxLimit() : settings.getMaxLimit();
      boolean clamped = most != null && most > 0 && (page.getSize() > most || page.getSize() < 0);
      this.size = clamped ? Objects.requireNonNull(most) : page.getSize();
      this.offset =
          clamped ? Math.max(Math.max(page.getCurrent() - 1, 0) * size, 0) : page.offset();
    }

    void clamp() {
      if (page.getSize() != size) {
        page.setSize(size);
      }
    }

    RenderedStatement rows(long from) {
      return size < 0 ? text.sorted(select, order) : text.page(select, order, from, size);
    }

    Step<Long> count() {
      return total(text.count(select), sharing)
          .recover(
              error ->
                  error instanceof PetrelException refused
                          && Grammar.DUPLICATE_COLUMN.equals(refused.sqlState())
                      ? dialect.run(text.counted(select), null).map(all -> (long) all.rows().size())
                      : Step.fail(error));
    }

    /** Sends the second statement only if the first one's answer calls for it. */
    Step<Result> inTurn() {
      return (isFirst()
              ? dialect.run(rows(0), sharing).then(first -> totalGiven(first, this::count))
              : count().then(this::rowsGiven))
          .map(this::noted);
    }

    /**
     * As {@link #inTurn}. The second statement has run already, and counts only if it is needed.
     */
    Step<Result> together() {
      boolean first = isFirst();
      Step<Long> count = count();
      Step<Result> rows = dialect.run(rows(first ? 0 : offset), sharing);
      return new Step.Both<>(count, rows)
          .then(
              both -> {
                Step<Long> counted = crowdedOut(both.first(), both.second()) ? count : both.first();
                Step<Result> fetched =
                    crowdedOut(both.second(), both.first()) ? rows : both.second();
                return first
                    ? fetched.then(found -> totalGiven(found, () -> counted))
                    : counted.then(total -> rowsGiven(total, fetched));
              })
          .map(this::noted);
    }

    private boolean isFirst() {
      return page.getCurrent() <= 1 && offset <= 0 && size != 0;
    }

    private Result noted(Result rows) {
      if (rows.rows().size() < size) {
        fullPages.set(0);
      } else if (fullPages.get() < PROOF) {
        fullPages.incrementAndGet();
      }
      return rows;
    }

    Step<Result> rowsGiven(long total) {
      return rowsGiven(total, null);
    }

    private Step<Result> rowsGiven(long total, @Nullable Step<Result> fetched) {
      long from = startGiven(total);
      if (from < 0) {
        return Step.done(NO_ROWS);
      }
      return fetched != null && from == offset ? fetched : dialect.run(rows(from), sharing);
    }

    /** Tells the page its total, and gives the offset of its rows; -1 if it has none. */
    long startGiven(long total) {
      page.setTotal(total);
      boolean beyond = page.getCurrent() > page.getPages();
      if (total <= 0 || (beyond && !settings.isOverflow())) {
        return -1;
      }
      if (beyond) {
        page.setCurrent(1);
      }
      clamp();
      return beyond ? 0 : Math.max(offset, 0);
    }

    long countNow(SessionSteps.PageQueries queries) throws SQLException {
      try {
        return number(queries.count(text.count(select)).get(0));
      } catch (SQLException e) {
        if (!Grammar.DUPLICATE_COLUMN.equals(e.getSQLState())) {
          throw e;
        }
        return queries.count(text.counted(select)).size();
      }
    }

    List<Object> cut(List<Object> all) {
      boolean counts = page.getSize() >= 0 && page.searchCount();
      if (counts) {
        page.setTotal(all.size());
      }
      boolean back =
          counts && !all.isEmpty() && page.getCurrent() > page.getPages() && settings.isOverflow();
      if (back) {
        page.setCurrent(1);
      }
      clamp();
      return size < 0
          ? all
          : all.stream()
              .skip(back ? 0 : offset)
              .limit(size)
              .collect(Collectors.toCollection(ArrayList::new));
    }

    /** A first page that is not full holds all rows, and needs no count. */
    private Step<Result> totalGiven(Result first, Supplier<Step<Long>> count) {
      long rows = first.rows().size();
      return (rows < size ? Step.done(rows) : count.get())
          .map(
              total -> {
                page.setTotal(total);
                if (total > 0) {
                  clamp();
                }
                return first;
              });
    }
  }
}
