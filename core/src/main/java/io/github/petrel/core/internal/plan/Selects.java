package io.github.petrel.core.internal.plan;

import com.baomidou.mybatisplus.core.metadata.IPage;
import io.github.petrel.core.error.TooManyResultsException;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.paging.SelectText;
import io.github.petrel.core.internal.rows.Folding;
import io.github.petrel.core.internal.rows.MappedSelect;
import io.github.petrel.core.internal.rows.RowMappers;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.statement.NestedMappings;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.ValueRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/** Plans selects: whole, by page or as a stream. */
public final class Selects {

  private final Definitions definitions;
  private final Dialect dialect;
  private final StatementRenderer renderer;
  private final Pages pages;
  private final RowMappers mappers;
  private final SessionRouter router;
  private final Set<MappedStatement> collecting =
      Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<MappedStatement, Set<MappedStatement>> nested =
      new IdentityHashMap<>();

  Selects(
      Definitions definitions,
      ValueRules rules,
      Dialect dialect,
      StatementRenderer renderer,
      Pages pages,
      SessionRouter router) {
    this.router = router;
    this.definitions = definitions;
    this.dialect = dialect;
    this.renderer = renderer;
    this.pages = pages;
    this.mappers = new RowMappers(definitions.configuration(), rules);
    for (Definition definition : definitions.byId().values()) {
      if (definitions.faults().containsKey(definition.statement().getId())) {
        continue;
      }
      if (Folding.of(definition.statement()) == Folding.COLLECTIONS) {
        collecting.add(definition.statement());
      }
      Set<MappedStatement> selects = NestedMappings.selectsOf(definition.statement());
      if (!selects.isEmpty()) {
        nested.put(definition.statement(), selects);
      }
    }
  }

  /** Gets the rows for a select's statement. */
  @FunctionalInterface
  public interface Fetch {
    Step<Result> rows(MapperCall call, RenderedStatement rendered);
  }

  /** The select's objects; those of one page if there is a page among the arguments. */
  public Step<List<Object>> list(MapperCall call, Definition select, @Nullable Object parameter) {
    SessionRouter.Runner runner = router.runnerOf(select.statement());
    if (runner != null) {
      return runner.select(call, select, parameter, null);
    }
    IPage<?> page = collecting.contains(select.statement()) ? Pages.among(parameter) : null;
    if (page == null) {
      return list(call, select, parameter, paged(select, parameter));
    }
    MapperCall own = forNested(call, select);
    RenderedStatement rendered = renderer.render(own, select, parameter);
    return rendered == null
        ? Step.done(new ArrayList<>())
        : pages.ofParents(
            select, page, rendered, fetch -> objects(own, select, parameter, rendered, fetch));
  }

  public Step<List<Object>> list(
      MapperCall call, Definition select, @Nullable Object parameter, Fetch fetch) {
    SessionRouter.Runner runner = router.runnerOf(select.statement());
    if (runner != null) {
      return runner.select(call, select, parameter, fetch);
    }
    MapperCall own = forNested(call, select);
    return objects(own, select, parameter, renderer.render(own, select, parameter), fetch);
  }

  /** The one object of {@link #list}, or null. */
  public Step<@Nullable Object> one(
      MapperCall call, Definition select, @Nullable Object parameter) {
    return isDirect(select)
        ? one(call, select, parameter, paged(select, parameter))
        : only(call, null, list(call, select, parameter));
  }

  public Step<@Nullable Object> one(
      MapperCall call, Definition select, @Nullable Object parameter, Fetch fetch) {
    if (!isDirect(select)) {
      return only(call, null, list(call, select, parameter, fetch));
    }
    MapperCall own = forNested(call, select);
    RenderedStatement rendered = renderer.render(own, select, parameter);
    return only(call, rendered, objects(own, select, parameter, rendered, fetch));
  }

  /** Whether the select takes no {@link SessionRouter}. */
  public boolean isDirect(Definition select) {
    return router.runnerOf(select.statement()) == null;
  }

  /** Whether mapping its rows runs no further select and folds none. */
  public boolean isFlat(Definition select) {
    return !nested.containsKey(select.statement()) && !collecting.contains(select.statement());
  }

  private static Step<@Nullable Object> only(
      MapperCall call, @Nullable RenderedStatement rendered, Step<List<Object>> objects) {
    return objects.map(
        found -> {
          if (found.size() > 1) {
            throw new TooManyResultsException(
                call.origin(rendered),
                "expected at most one result, but found " + found.size(),
                null);
          }
          return found.isEmpty() ? null : found.get(0);
        });
  }

  /** A fetch size of 0 stands for the statement's own. */
  public Step<RowSource> stream(
      MapperCall call, Definition select, @Nullable Object parameter, int fetchSize) {
    int rows = fetchSize > 0 ? fetchSize : fetchSizeOf(select.statement());
    SessionRouter.Runner runner = router.runnerOf(select.statement());
    if (runner != null) {
      return runner.stream(call, select, parameter, rows);
    }
    MapperCall own = forNested(call, select);
    RenderedStatement rendered = renderer.render(own, select, parameter);
    IPage<?> page = Pages.among(parameter);
    if (rendered == null) {
      rendered = new RenderedStatement(call.caller(), "SELECT 1 LIMIT 0", new Object[0], false, 0);
    } else if (page != null) {
      rendered = pages.uncounted(select, page, rendered);
    }
    MappedSelect mappedSelect = mappedSelect(own, select, rendered, parameter);
    return dialect
        .prepare(rendered)
        .map(
            prepared -> {
              RowSource mapped = mappers.stream(mappedSelect, prepared.command(), rows);
              return new RowSource.Of(
                  mapped.command(),
                  mapped.fetchSize(),
                  (fetched, last) -> mapped.read(prepared.restore().apply(fetched), last));
            });
  }

  /** Gets the one row of a count, whatever order its wrapper has. */
  public Fetch unsorted() {
    return (call, rendered) ->
        dialect.run(text(rendered).unsorted(rendered), pages.sharing(rendered, false));
  }

  /** The parts of a select's text. */
  public SelectText text(RenderedStatement select) {
    return pages.text(select);
  }

  /** Gets the rows, or those of the page among the arguments. */
  public Fetch paged(Definition select, @Nullable Object parameter) {
    IPage<?> page = Pages.among(parameter);
    return (call, rendered) ->
        page == null
            ? dialect.run(rendered, pages.sharing(rendered, false))
            : pages.fetch(call, select, parameter, page, rendered);
  }

  /** The objects for a statement, which is null if a plugin has stopped it. */
  public Step<List<Object>> objects(
      MapperCall call,
      Definition select,
      @Nullable Object parameter,
      @Nullable RenderedStatement rendered,
      Fetch fetch) {
    if (rendered == null) {
      return Step.done(new ArrayList<>());
    }
    Step<Result> rows = fetch.rows(call, rendered);
    MappedSelect mappedSelect = mappedSelect(call, select, rendered, parameter);
    return rows.then(result -> mappers.read(mappedSelect, result));
  }

  /** Connector/J's {@code Integer.MIN_VALUE} only asks for a stream. */
  private static int fetchSizeOf(MappedStatement statement) {
    Integer rows =
        statement.getFetchSize() != null
            ? statement.getFetchSize()
            : statement.getConfiguration().getDefaultFetchSize();
    return rows == null ? 0 : Math.max(rows, 0);
  }

  private MapperCall forNested(MapperCall call, Definition select) {
    return nested.containsKey(select.statement()) ? renderer.pinned(call) : call;
  }

  private MappedSelect mappedSelect(
      MapperCall call, Definition select, RenderedStatement sent, @Nullable Object parameter) {
    if (!nested.isEmpty()) {
      for (MappedStatement later : nested.getOrDefault(select.statement(), Set.of())) {
        renderer.renderEarly(call, definitions.of(later), () -> later.getBoundSql(null));
      }
    }
    return new MappedSelect(
        call.caller(),
        sent.sql(),
        select.statement(),
        parameter,
        (statement, argument) -> {
          RenderedStatement rendered = renderer.render(call, definitions.of(statement), argument);
          return rendered == null ? Step.done(Pages.NO_ROWS) : dialect.run(rendered, null);
        });
  }
}
