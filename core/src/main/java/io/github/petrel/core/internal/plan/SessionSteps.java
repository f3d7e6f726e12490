package io.github.petrel.core.internal.plan;

import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.plugin.HookArguments;
import io.github.petrel.core.internal.plugin.PluginSettings;
import io.github.petrel.core.internal.render.Arguments;
import io.github.petrel.core.internal.render.EmptyWrites;
import io.github.petrel.core.internal.render.Sizes;
import io.github.petrel.core.internal.render.Versions;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.statement.NestedMappings;
import io.github.petrel.core.internal.step.Sharing;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.executor.statement.StatementHandler;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/**
 * The steps of rendering, one by one, for a session. There MyBatis's executor and interceptors run
 * between them, on a thread that may block.
 */
public final class SessionSteps {
  /** The most ids that are sent as one value. */
  private static final int MOST_IDS = 16_384;

  private final Definitions definitions;
  private final StatementRenderer renderer;
  private final Versions versions;
  private final Pages pages;
  private final Selects selects;
  private final PluginSettings settings;

  SessionSteps(
      Definitions definitions,
      StatementRenderer renderer,
      Versions versions,
      Pages pages,
      Selects selects,
      PluginSettings settings) {
    this.selects = selects;
    this.definitions = definitions;
    this.renderer = renderer;
    this.versions = versions;
    this.pages = pages;
    this.settings = settings;
  }

  /** Runs the statements of a page. A statement's values are whatever those of the select were. */
  public interface PageQueries {
    /** The first column of each row. */
    List<Object> count(RenderedStatement count) throws SQLException;

    /** As above, for the statement that a page's {@code countId} names. */
    List<Object> count(Definition count) throws SQLException;

    List<Object> rows(RenderedStatement rows) throws SQLException;
  }

  public PluginSettings settings() {
    return settings;
  }

  /** Also for an interceptor's copy of a statement, which has the original's id. */
  public Definition definition(MappedStatement statement) {
    Definition known = definitions.of(statement);
    if (known.statement() == statement) {
      return known;
    }
    boolean sameSql = known.statement().getSqlSource() == statement.getSqlSource();
    return new Definition(
        statement, known.table(), sameSql ? known.source() : Definition.Source.USER);
  }

  /**
   * Whether {@link StatementRenderer#render} gives for a session's parameter what stock would send.
   */
  public boolean rendersAsStock(Definition definition, @Nullable Object parameter) {
    if (!settings.plugins().onlyRewrite()
        || renderer.fieldHandlers().matter(definition, parameter)) {
      return false;
    }
    Object ids = definition.isStock() ? Arguments.get(parameter, Constants.COLL) : null;
    return ids == null
        || (ids instanceof Collection<?> all
            && !all.isEmpty()
            && all.size() <= MOST_IDS
            && all.stream().allMatch(id -> id != null && renderer.binder().isValue(id)));
  }

  /** Checks the arguments, and makes their wrappers safe to read. */
  public void settle(Definition definition, @Nullable Object parameter) {
    if (!definition.isStock()) {
      renderer.check(definition.statement(), parameter);
    }
    renderer.settle(definition, parameter);
  }

  /** Asks the handlers that may read this thread, for a statement that another will run. */
  public MapperCall handOver(
      MapperCall call, Definition definition, List<? extends @Nullable Object> parameters) {
    MapperCall pinned = renderer.pinned(call);
    if (!renderer.propagates() && !parameters.isEmpty()) {
      MappedStatement statement = definition.statement();
      renderer.renderEarly(pinned, definition, () -> statement.getBoundSql(parameters.get(0)));
      for (MappedStatement nested : NestedMappings.selectsOf(statement)) {
        renderer.renderEarly(pinned, definitions.of(nested), () -> nested.getBoundSql(null));
      }
    }
    return pinned;
  }

  /** Fills a write's entities now if the handler may read this thread, and tells whether it did. */
  public boolean fillNow(MapperCall call, Definition write, @Nullable Object parameter) {
    if (parameter == null || !renderer.needsCallersThread(write) || recordIn(parameter) != null) {
      return false;
    }
    EarlyWrites.Take take =
        call.earlyWrites() == null ? null : call.earlyWrites().take(write.statement(), parameter);
    if (take != null) {
      take.changes().apply();
    } else {
      renderer.filler().fill(write.statement(), parameter);
    }
    return true;
  }

  /** The plugins' hooks before a write is rendered. False if one stops it. */
  public boolean beforeUpdate(
      MapperCall call, Definition write, @Nullable Object parameter, HookArguments given) {
    return call.plugins().onlyRewrite()
        || call.plugins().beforeUpdate(renderer.guises(call, write), parameter, given);
  }

  /** Adds the version's condition to the parameter, and gives the change, not yet applied. */
  public Versions.@Nullable Change lock(Definition write, @Nullable Object parameter) {
    return versions.lock(write, parameter);
  }

  /** A write's SQL, whose parameter object is a copy if the entity is a record. */
  public BoundSql render(Definition write, @Nullable Object given, boolean filled) {
    MappedStatement statement = write.statement();
    Object entity = recordIn(given);
    Object parameter =
        entity == null || given == null
            ? given
            : Arguments.replace(given, entity, renderer.filler().filled(statement, entity));
    boolean fills = !filled && entity == null;
    boolean fillsFirst = write.source() == Definition.Source.LOGICAL_DELETE;
    if (fills && fillsFirst) {
      renderer.filler().fill(statement, parameter);
    }
    BoundSql sql = statement.getBoundSql(parameter);
    EmptyWrites.check(write, sql);
    if (fills && !fillsFirst) {
      renderer.filler().fill(statement, parameter);
    }
    return sql;
  }

  private static @Nullable Object recordIn(@Nullable Object parameter) {
    Object entity =
        parameter instanceof Map ? Arguments.get(parameter, Constants.ENTITY) : parameter;
    return entity instanceof Record ? entity : null;
  }

  /** Gives a lambda wrapper's values their fields' type handlers, as reactive calls have it. */
  public void applyFieldHandlers(Definition definition, BoundSql sql) {
    renderer.fieldHandlers().apply(definition, sql.getParameterObject(), sql);
  }

  /** The plugins' hooks after rendering, which change the SQL in place. False if one stops it. */
  public boolean rewrite(
      MapperCall call, Definition definition, BoundSql sql, HookArguments given) {
    Sizes.checkText(sql.getSql());
    return call.plugins()
        .rewrite(renderer.guises(call, definition), sql.getParameterObject(), sql, given);
  }

  /** The plugins' hook before a batch looks at a write's SQL. */
  public void beforeBatch(MapperCall call, Definition write, StatementHandler handler) {
    call.plugins().beforeBatch(renderer.guises(call, write), handler);
  }

  public @Nullable IPage<?> page(@Nullable Object parameter) {
    return Pages.among(parameter);
  }

  /** A page's objects. As in stock there is no total if a result handler takes them. */
  public List<Object> fetch(
      Definition select,
      IPage<?> page,
      RenderedStatement rendered,
      boolean counts,
      PageQueries queries)
      throws SQLException {
    return pages.fetchNow(select, page, rendered, counts, queries);
  }

  /** How the select gets its rows where no executor runs it. */
  public Selects.Fetch fetch(Definition select, @Nullable Object parameter) {
    String name = select.isStock() ? select.statement().getId() : "";
    return name.endsWith(".selectCount") ? selects.unsorted() : selects.paged(select, parameter);
  }

  /** A page's rows alone. */
  public RenderedStatement uncounted(Definition select, IPage<?> page, RenderedStatement rendered) {
    return pages.uncounted(select, page, rendered);
  }

  public @Nullable Sharing sharing(RenderedStatement select) {
    return pages.sharing(select, false);
  }
}
