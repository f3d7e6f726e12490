package io.github.petrel.core.internal.plan;

import com.baomidou.mybatisplus.core.metadata.IPage;
import io.github.petrel.core.error.TooManyResultsException;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.paging.SelectText;
import io.github.petrel.core.internal.rows.Folding;
import io.github.petrel.core.internal.rows.Reading;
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
  private final Drafter drafter;
  private final Pages pages;
  private final RowMappers mappers;
  private final Detour detour;
  private final Set<MappedStatement> collecting =
      Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<MappedStatement, Set<MappedStatement>> nested =
      new IdentityHashMap<>();

  Selects(
      Definitions definitions,
      ValueRules rules,
      Dialect dialect,
      Drafter drafter,
      Pages pages,
      Detour detour) {
    this.detour = detour;
    this.definitions = definitions;
    this.dialect = dialect;
    this.drafter = drafter;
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

  /** Gets the rows for a select's draft. */
  @FunctionalInterface
  public interface Fetch {
    Step<Result> rows(Call call, Draft draft);
  }

  /** The select's objects; those of one page if there is a page among the arguments. */
  public Step<List<Object>> list(Call call, Definition select, @Nullable Object parameter) {
    Detour.Way way = detour.wayOf(select.statement());
    if (way != null) {
      return way.select(call, select, parameter, null);
    }
    IPage<?> page = collecting.contains(select.statement()) ? Pages.among(parameter) : null;
    if (page == null) {
      return list(call, select, parameter, paged(select, parameter));
    }
    Call own = forNested(call, select);
    Draft draft = drafter.draft(own, select, parameter);
    return draft == null
        ? Step.done(new ArrayList<>())
        : pages.ofParents(
            select, page, draft, fetch -> objects(own, select, parameter, draft, fetch));
  }

  public Step<List<Object>> list(
      Call call, Definition select, @Nullable Object parameter, Fetch fetch) {
    Detour.Way way = detour.wayOf(select.statement());
    if (way != null) {
      return way.select(call, select, parameter, fetch);
    }
    Call own = forNested(call, select);
    return objects(own, select, parameter, drafter.draft(own, select, parameter), fetch);
  }

  /** The one object of {@link #list}, or null. */
  public Step<@Nullable Object> one(Call call, Definition select, @Nullable Object parameter) {
    return isDirect(select)
        ? one(call, select, parameter, paged(select, parameter))
        : only(call, null, list(call, select, parameter));
  }

  public Step<@Nullable Object> one(
      Call call, Definition select, @Nullable Object parameter, Fetch fetch) {
    if (!isDirect(select)) {
      return only(call, null, list(call, select, parameter, fetch));
    }
    Call own = forNested(call, select);
    Draft draft = drafter.draft(own, select, parameter);
    return only(call, draft, objects(own, select, parameter, draft, fetch));
  }

  /** Whether the select takes no {@link Detour}. */
  public boolean isDirect(Definition select) {
    return detour.wayOf(select.statement()) == null;
  }

  /** Whether mapping its rows runs no further select and folds none. */
  public boolean isFlat(Definition select) {
    return !nested.containsKey(select.statement()) && !collecting.contains(select.statement());
  }

  private static Step<@Nullable Object> only(
      Call call, @Nullable Draft draft, Step<List<Object>> objects) {
    return objects.map(
        found -> {
          if (found.size() > 1) {
            throw new TooManyResultsException(
                call.origin(draft), "expected at most one result, but found " + found.size(), null);
          }
          return found.isEmpty() ? null : found.get(0);
        });
  }

  /** A fetch size of 0 stands for the statement's own. */
  public Step<RowSource> stream(
      Call call, Definition select, @Nullable Object parameter, int fetchSize) {
    int rows = fetchSize > 0 ? fetchSize : fetchSizeOf(select.statement());
    Detour.Way way = detour.wayOf(select.statement());
    if (way != null) {
      return way.stream(call, select, parameter, rows);
    }
    Call own = forNested(call, select);
    Draft draft = drafter.draft(own, select, parameter);
    IPage<?> page = Pages.among(parameter);
    if (draft == null) {
      draft = new Draft(call.caller(), "SELECT 1 LIMIT 0", new Object[0], false, 0);
    } else if (page != null) {
      draft = pages.uncounted(select, page, draft);
    }
    Reading reading = reading(own, select, draft, parameter);
    return dialect
        .prepare(draft)
        .map(
            prepared -> {
              RowSource mapped = mappers.stream(reading, prepared.command(), rows);
              return new RowSource.Of(
                  mapped.command(),
                  mapped.fetchSize(),
                  (fetched, last) -> mapped.read(prepared.restore().apply(fetched), last));
            });
  }

  /** Gets the one row of a count, whatever order its wrapper has. */
  public Fetch unsorted() {
    return (call, draft) -> dialect.run(text(draft).unsorted(draft), pages.sharing(draft, false));
  }

  /** The parts of a select's text. */
  public SelectText text(Draft select) {
    return pages.text(select);
  }

  /** Gets the rows, or those of the page among the arguments. */
  public Fetch paged(Definition select, @Nullable Object parameter) {
    IPage<?> page = Pages.among(parameter);
    return (call, draft) ->
        page == null
            ? dialect.run(draft, pages.sharing(draft, false))
            : pages.fetch(call, select, parameter, page, draft);
  }

  /** The objects for a draft, which is null if a plugin has stopped it. */
  public Step<List<Object>> objects(
      Call call,
      Definition select,
      @Nullable Object parameter,
      @Nullable Draft draft,
      Fetch fetch) {
    if (draft == null) {
      return Step.done(new ArrayList<>());
    }
    Step<Result> rows = fetch.rows(call, draft);
    Reading reading = reading(call, select, draft, parameter);
    return rows.then(result -> mappers.read(reading, result));
  }

  /** Connector/J's {@code Integer.MIN_VALUE} only asks for a stream. */
  private static int fetchSizeOf(MappedStatement statement) {
    Integer rows =
        statement.getFetchSize() != null
            ? statement.getFetchSize()
            : statement.getConfiguration().getDefaultFetchSize();
    return rows == null ? 0 : Math.max(rows, 0);
  }

  private Call forNested(Call call, Definition select) {
    return nested.containsKey(select.statement()) ? drafter.pinned(call) : call;
  }

  private Reading reading(Call call, Definition select, Draft sent, @Nullable Object parameter) {
    if (!nested.isEmpty()) {
      for (MappedStatement later : nested.getOrDefault(select.statement(), Set.of())) {
        drafter.rehearse(call, definitions.of(later), () -> later.getBoundSql(null));
      }
    }
    return new Reading(
        call.caller(),
        sent.sql(),
        select.statement(),
        parameter,
        (statement, argument) -> {
          Draft draft = drafter.draft(call, definitions.of(statement), argument);
          return draft == null ? Step.done(Pages.NO_ROWS) : dialect.run(draft, null);
        });
  }
}
