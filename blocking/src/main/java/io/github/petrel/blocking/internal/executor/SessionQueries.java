package io.github.petrel.blocking.internal.executor;

import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.plugins.InterceptorIgnoreHelper;
import io.github.petrel.blocking.internal.jdbc.Execution;
import io.github.petrel.blocking.internal.jdbc.SessionConnection;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.Selects;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.transaction.TransactionState;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.ibatis.cache.CacheKey;
import org.apache.ibatis.cursor.Cursor;
import org.apache.ibatis.executor.statement.StatementHandler;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.mapping.StatementType;
import org.apache.ibatis.session.LocalCacheScope;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/** A session's selects: their plugins, pages and local cache. */
final class SessionQueries {
  /** The name under which a select's SQL carries its {@link Rewrite}. Copies of the SQL keep it. */
  private static final String REWRITE = "_petrel_rewrite";

  private final SessionExecutor session;
  private final ExecutorFactory shared;
  private final SessionConnection connection;
  private final LocalCache own = new LocalCache();
  private final CacheLookups lookups;
  private int depth;

  /** Says that the plugins have seen the SQL, in a call whose tenant a lazy load keeps. */
  private record Rewrite(MapperCall call, boolean stopped) {}

  SessionQueries(SessionExecutor session) {
    this.session = session;
    this.shared = session.shared;
    this.connection = session.connection;
    this.lookups = new CacheLookups(session);
  }

  List<Object> list(
      MapperCall call,
      Definition select,
      @Nullable Object parameter,
      RowBounds bounds,
      @Nullable ResultHandler<?> results)
      throws SQLException {
    MappedStatement statement = select.statement();
    boolean whole =
        results == null
            && bounds.getOffset() == RowBounds.NO_ROW_OFFSET
            && bounds.getLimit() == RowBounds.NO_ROW_LIMIT;
    if (whole
        && session.handover == null
        && statement.getSqlCommandType() == SqlCommandType.SELECT
        && !shared.caches().serves(statement)
        && shared.planners.selects().isFlat(select)
        && shared.isDirect(select, parameter)) {
      return session.as(new Execution(call, select), () -> direct(call, select, parameter));
    }
    BoundSql sql = render(select, parameter);
    rewrite(call, select, sql, bounds, results);
    return list(
        call, select, parameter, bounds, results, key(call, select, parameter, bounds, sql), sql);
  }

  List<Object> list(
      MapperCall call,
      Definition select,
      @Nullable Object parameter,
      RowBounds bounds,
      @Nullable ResultHandler<?> results,
      CacheKey given,
      BoundSql sql)
      throws SQLException {
    CacheKey key =
        sql.hasAdditionalParameter(REWRITE) ? given : key(call, select, parameter, bounds, sql);
    Rewrite rewrite = rewrite(call, select, sql, bounds, results);
    if (rewrite.stopped) {
      return new ArrayList<>();
    }
    Selects.Fetch fetch =
        session.handover == null ? null : session.handover.fetchFor(select.statement());
    IPage<?> page =
        fetch != null || shared.interceptors().pages() ? null : shared.steps.page(parameter);
    if (page == null) {
      return run(
          new Execution(rewrite.call, select).fetching(fetch),
          select.statement(),
          parameter,
          bounds,
          results,
          key,
          sql);
    }
    return new PagedSelect(shared, rewrite.call, select, parameter, sql)
        .fetch(
            page,
            results == null,
            (definition, paged, counts) -> {
              RowBounds within = counts ? RowBounds.DEFAULT : bounds;
              // A count with a statement of its own has not been through the plugins yet.
              CacheKey itsKey = key(rewrite.call, definition, parameter, within, paged);
              return run(
                  new Execution(rewrite.call, definition),
                  definition.statement(),
                  parameter,
                  within,
                  counts ? null : results,
                  itsKey,
                  paged);
            });
  }

  <E> Cursor<E> cursor(
      MapperCall call, Definition select, @Nullable Object parameter, RowBounds bounds)
      throws SQLException {
    BoundSql sql = render(select, parameter);
    if (rewrite(call, select, sql, bounds, null).stopped) {
      sql = new BoundSql(shared.configuration, "SELECT 1 LIMIT 0", List.of(), parameter);
    } else if (shared.steps.page(parameter) != null) {
      sql =
          new PagedSelect(shared, call, select, parameter, sql)
              .uncounted(Objects.requireNonNull(shared.steps.page(parameter)));
    }
    MappedStatement statement = select.statement();
    session.flushStatements();
    StatementHandler handler =
        shared.configuration.newStatementHandler(session, statement, parameter, bounds, null, sql);
    return session.as(
        new Execution(call, select).streaming(true),
        () -> {
          Statement prepared = handler.prepare(connection.getConnection(), null);
          try {
            handler.parameterize(prepared);
            return handler.queryCursor(prepared);
          } catch (SQLException | RuntimeException e) {
            prepared.close();
            throw e;
          }
        });
  }

  CacheKey key(
      MapperCall call,
      Definition select,
      @Nullable Object parameter,
      RowBounds bounds,
      BoundSql sql) {
    Rewrite rewrite = rewrite(call, select, sql, bounds, null);
    CacheKey key = session.stock.createCacheKey(select.statement(), parameter, bounds, sql);
    if (shared.planners.renderer().confinesTenants()) {
      key.update(rewrite.call.tenant());
      key.update(InterceptorIgnoreHelper.willIgnoreTenantLine(select.statement().getId()));
    }
    return key;
  }

  void forget() {
    own.clear();
    LocalCache local = local();
    if (local != null) {
      local.clear();
    }
  }

  private BoundSql render(Definition select, @Nullable Object parameter) {
    shared.steps.settle(select, parameter);
    return select.statement().getBoundSql(parameter);
  }

  private Rewrite rewrite(
      MapperCall call,
      Definition select,
      BoundSql sql,
      RowBounds bounds,
      @Nullable ResultHandler<?> results) {
    if (sql.hasAdditionalParameter(REWRITE)) {
      return (Rewrite) sql.getAdditionalParameter(REWRITE);
    }
    if (session.handover != null) {
      shared.steps.applyFieldHandlers(select, sql);
    }
    Execution outer = connection.swap(new Execution(call, select));
    try {
      Rewrite rewrite =
          new Rewrite(
              call,
              !shared.steps.rewrite(call, select, sql, session.hookArguments(bounds, results)));
      sql.setAdditionalParameter(REWRITE, rewrite);
      return rewrite;
    } finally {
      connection.swap(outer);
    }
  }

  private List<Object> direct(MapperCall call, Definition select, @Nullable Object parameter)
      throws SQLException {
    session.flushStatements();
    Selects selects = shared.planners.selects();
    RenderedStatement rendered =
        connection.<@Nullable RenderedStatement>attempt(
            () -> shared.planners.renderer().render(call, select, parameter));
    Selects.Fetch fetch = shared.steps.fetch(select, parameter);
    SessionConnection.Work<List<Object>> query =
        () ->
            connection.await(
                Step.defer(
                    () ->
                        selects.objects(
                            call,
                            select,
                            parameter,
                            rendered,
                            (same, sent) -> fetch.rows(same, sent).map(connection::read))));
    LocalCache local = fresh(select.statement());
    if (local == null
        || rendered == null
        || rendered.write()
        || shared.steps.page(parameter) != null) {
      return query.run();
    }
    return local.get(
        new CacheKey(new Object[] {select.statement().getId(), rendered.sql(), rendered.values()}),
        query);
  }

  private List<Object> run(
      Execution execution,
      MappedStatement statement,
      @Nullable Object parameter,
      RowBounds bounds,
      @Nullable ResultHandler<?> results,
      CacheKey key,
      BoundSql sql)
      throws SQLException {
    // As with the drivers, a result handler gets all rows at once unless a fetch size is set.
    execution.streaming(
        results != null
            && (statement.getFetchSize() != null
                || shared.configuration.getDefaultFetchSize() != null));
    SessionConnection.Work<List<Object>> query =
        () ->
            session.as(
                execution,
                () -> session.stock.query(statement, parameter, bounds, results, key, sql));
    session.flushStatements();
    LocalCache local = depth == 0 ? fresh(statement) : null;
    boolean ended = false;
    depth++;
    try {
      List<Object> found;
      if (results != null || statement.getStatementType() == StatementType.CALLABLE) {
        found = query.run();
      } else {
        SessionConnection.Work<List<Object>> cached =
            () -> lookups.get(execution, statement, key, sql, query);
        found = local == null ? cached.run() : local.get(key, cached);
      }
      ended = true;
      return found;
    } finally {
      if (--depth == 0) {
        lookups.end(ended);
      }
    }
  }

  /**
   * The local cache, without what a write or this statement has made stale; null if none is kept.
   */
  private @Nullable LocalCache fresh(MappedStatement statement) {
    LocalCache local = local();
    if (local != null
        && (local.refresh(connection.transaction()) || statement.isFlushCacheRequired())) {
      session.clearLocalCache();
    }
    return local;
  }

  private @Nullable LocalCache local() {
    if (shared.configuration.getLocalCacheScope() == LocalCacheScope.STATEMENT
        || session.handover != null) {
      return null;
    }
    if (connection.kind() != SessionConnection.Kind.ONE_CALL) {
      return own;
    }
    TransactionState transaction = connection.transaction();
    return transaction == null ? null : transaction.attached(LocalCache.class, LocalCache::new);
  }
}
