package io.github.petrel.blocking.internal.executor;

import io.github.petrel.blocking.internal.jdbc.Execution;
import io.github.petrel.blocking.internal.jdbc.SessionConnection;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.StatementRenderer;
import io.github.petrel.core.internal.plugin.HookArguments;
import io.github.petrel.core.internal.plugin.IgnoreSwitch;
import io.github.petrel.internal.proxy.BlockingGateway;
import java.sql.SQLException;
import java.util.List;
import org.apache.ibatis.cache.CacheKey;
import org.apache.ibatis.cursor.Cursor;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.executor.BaseExecutor;
import org.apache.ibatis.executor.BatchResult;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.ExecutorException;
import org.apache.ibatis.executor.SimpleExecutor;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.reflection.MetaObject;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.apache.ibatis.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * The executor inside a session's interceptors. A statement with nothing to intercept or cache
 * takes the way of reactive calls; any other goes through MyBatis's own executor. Not thread-safe.
 */
@SuppressWarnings({"rawtypes", "unchecked"}) // As MyBatis declares its methods.
final class SessionExecutor implements Executor {
  final ExecutorFactory shared;
  final SessionConnection connection;
  final @Nullable Handover handover;
  final BaseExecutor stock;
  private final SessionQueries queries;
  private final SessionUpdates updates;

  SessionExecutor(
      ExecutorFactory shared,
      SessionConnection connection,
      ExecutorType type,
      @Nullable Handover handover) {
    this.shared = shared;
    this.connection = connection;
    this.handover = handover;
    this.queries = new SessionQueries(this);
    this.updates = new SessionUpdates(this, type == ExecutorType.BATCH);
    // The client keeps prepared statements anyway, so there is nothing for REUSE to add.
    this.stock =
        type == ExecutorType.BATCH
            ? updates.batchExecutor()
            : new SimpleExecutor(shared.configuration, connection);
    stock.setExecutorWrapper(this);
  }

  /** The call for a statement that starts now. */
  MapperCall call(MappedStatement statement) {
    if (isClosed()) {
      throw new ExecutorException("Executor was closed.");
    }
    if (BlockingGateway.onEventLoop()) {
      throw new PersistenceException(
          shared.caller(statement).method() + ": " + BlockingGateway.ON_EVENT_LOOP);
    }
    if (handover != null) {
      return handover.call();
    }
    StatementRenderer renderer = shared.planners.renderer();
    return renderer.call(
        shared.caller(statement),
        null,
        connection.tenant(),
        renderer.switchMatters() ? IgnoreSwitch.current() : null);
  }

  /** Runs the work with the JDBC statements that it prepares belonging to the execution. */
  <T> T as(Execution execution, SessionConnection.Work<T> work) throws SQLException {
    Execution outer = connection.swap(execution);
    try {
      return work.run();
    } finally {
      connection.swap(outer);
    }
  }

  HookArguments hookArguments(RowBounds bounds, @Nullable ResultHandler<?> results) {
    return new HookArguments(stock, connection.getConnection(), bounds, results);
  }

  @Override
  public int update(MappedStatement statement, @Nullable Object parameter) throws SQLException {
    MapperCall call = call(statement);
    clearLocalCache();
    return updates.run(call, shared.steps.definition(statement), parameter);
  }

  @Override
  public <E> List<E> query(
      MappedStatement statement,
      @Nullable Object parameter,
      RowBounds bounds,
      @Nullable ResultHandler results)
      throws SQLException {
    return (List<E>)
        queries.list(
            call(statement), shared.steps.definition(statement), parameter, bounds, results);
  }

  @Override
  public <E> List<E> query(
      MappedStatement statement,
      @Nullable Object parameter,
      RowBounds bounds,
      @Nullable ResultHandler results,
      CacheKey key,
      BoundSql sql)
      throws SQLException {
    return (List<E>)
        queries.list(
            call(statement),
            shared.steps.definition(statement),
            parameter,
            bounds,
            results,
            key,
            sql);
  }

  @Override
  public <E> Cursor<E> queryCursor(
      MappedStatement statement, @Nullable Object parameter, RowBounds bounds) throws SQLException {
    return queries.cursor(call(statement), shared.steps.definition(statement), parameter, bounds);
  }

  /** Every select comes by here before it runs, nested ones too, so the plugins are asked now. */
  @Override
  public CacheKey createCacheKey(
      MappedStatement statement, @Nullable Object parameter, RowBounds bounds, BoundSql sql) {
    return queries.key(call(statement), shared.steps.definition(statement), parameter, bounds, sql);
  }

  @Override
  public List<BatchResult> flushStatements() throws SQLException {
    return stock.flushStatements();
  }

  @Override
  public void commit(boolean required) throws SQLException {
    queries.forget();
    stock.commit(required);
  }

  @Override
  public void rollback(boolean required) throws SQLException {
    queries.forget();
    stock.rollback(required);
  }

  @Override
  public void close(boolean forceRollback) {
    connection.leaveJoined();
    stock.close(forceRollback);
  }

  @Override
  public void clearLocalCache() {
    queries.forget();
    stock.clearLocalCache();
  }

  @Override
  public boolean isCached(MappedStatement statement, CacheKey key) {
    return stock.isCached(statement, key);
  }

  @Override
  public void deferLoad(
      MappedStatement statement, MetaObject owner, String property, CacheKey key, Class<?> type) {
    stock.deferLoad(statement, owner, property, key, type);
  }

  @Override
  public Transaction getTransaction() {
    return stock.getTransaction();
  }

  @Override
  public boolean isClosed() {
    return stock.isClosed();
  }

  @Override
  public void setExecutorWrapper(Executor wrapper) {
    stock.setExecutorWrapper(wrapper);
  }
}
