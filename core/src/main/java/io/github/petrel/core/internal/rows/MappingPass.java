package io.github.petrel.core.internal.rows;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.statement.EagerMapping;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.value.ResultView;
import io.github.petrel.core.internal.value.ValueRules;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.ibatis.cache.CacheKey;
import org.apache.ibatis.cursor.Cursor;
import org.apache.ibatis.executor.BaseExecutor;
import org.apache.ibatis.executor.BatchResult;
import org.apache.ibatis.executor.ErrorContext;
import org.apache.ibatis.executor.ExecutorException;
import org.apache.ibatis.executor.resultset.DefaultResultSetHandler;
import org.apache.ibatis.executor.resultset.ResultSetWrapper;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.reflection.MetaObject;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/**
 * One run of MyBatis's result handling over rows in memory. It stands in for the executor, and
 * notes the nested selects that MyBatis would have waited for.
 */
final class MappingPass extends BaseExecutor {
  /** Gives the one {@link NestedSelect} for all that share a key. */
  @FunctionalInterface
  interface Selects {
    NestedSelect find(MappedStatement statement, Object parameter, CacheKey key);
  }

  /** The objects before the last parent, and the count of rows that they came from. */
  record Parents(List<Object> objects, int rows) {}

  /** Leaves a row whose object cannot be constructed yet. */
  private static final class ArgumentMissing extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ArgumentMissing() {
      super(null, null, false, false);
    }
  }

  final List<Object> objects = new ArrayList<>();

  /** Properties that lead back to a select which is still being mapped. */
  final List<NestedProperty> cyclic = new ArrayList<>();

  /** Selects that have not run. If there are any, run them and make a new pass. */
  final List<NestedSelect> missing = new ArrayList<>();

  private final Selects selects;
  private final Origin origin;
  private int finishedObjects;
  private int finishedRows;
  private @Nullable NestedSelect asked;

  MappingPass(Configuration configuration, Selects selects, Origin origin) {
    super(configuration, null);
    this.selects = selects;
    this.origin = origin;
  }

  /** Meaningful for a folding map with {@code resultOrdered}. */
  Parents finishedParents() {
    return new Parents(new ArrayList<>(objects.subList(0, finishedObjects)), finishedRows);
  }

  void run(MappedStatement statement, Result result, ValueRules rules) throws SQLException {
    if (statement.getResultMaps().isEmpty()) {
      throw new ExecutorException("it has neither a resultType nor a resultMap");
    }
    ResultSet rows = ResultView.of(result.columns(), result.rows(), rules);

    try {
      boolean finished = false;
      while (!finished) {
        finished = EagerMapping.of(() -> mapRemaining(statement, rows));
      }
    } finally {

      ErrorContext.instance().reset();
    }
  }

  private boolean mapRemaining(MappedStatement statement, ResultSet rows) throws SQLException {
    try {
      new DefaultResultSetHandler(this, statement, null, null, null, RowBounds.DEFAULT)
          .handleRowValues(
              new ResultSetWrapper(rows, configuration),
              statement.getResultMaps().get(0),
              context ->
                  add(context.getResultObject(), statement.isResultOrdered() ? position(rows) : 0),
              RowBounds.DEFAULT,
              null);
      return true;
    } catch (RuntimeException e) {
      if (missing.isEmpty()) {
        throw e;
      }
      // The row may only lack a select; if not, it fails the last pass too. Go on with the next
      // row, so that one pass finds the selects of all rows.
      return position(rows) == 0;
    }
  }

  /** MyBatis hands over an ordered parent while it stands on the first row of the next. */
  private void add(Object object, int row) {
    objects.add(object);
    if (row > 0) {
      finishedObjects = objects.size();
      finishedRows = row - 1;
    }
  }

  private static int position(ResultSet rows) {
    try {
      return rows.getRow();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The key by which MyBatis tells selects apart: their SQL and values. */
  CacheKey keyOf(NestedSelect select) {
    return super.createCacheKey(
        select.statement,
        select.parameter,
        RowBounds.DEFAULT,
        select.statement.getBoundSql(select.parameter));
  }

  /** The one call that shows a property's select together with its parameter. */
  @Override
  public CacheKey createCacheKey(
      MappedStatement statement, Object parameter, RowBounds bounds, BoundSql sql) {
    CacheKey key = super.createCacheKey(statement, parameter, bounds, sql);
    asked = selects.find(statement, parameter, key);
    return key;
  }

  /** Always, so that MyBatis leaves every property, lazy or not, to {@link #deferLoad}. */
  @Override
  public boolean isCached(MappedStatement statement, CacheKey key) {
    return true;
  }

  @Override
  public void deferLoad(
      MappedStatement statement, MetaObject owner, String property, CacheKey key, Class<?> type) {
    NestedSelect select = Objects.requireNonNull(asked);
    NestedProperty load = new NestedProperty(select, owner, property, type);
    if (select.objects != null) {
      load.apply(origin);
    } else if (select.begun) {
      cyclic.add(load);
    } else {
      missing.add(select);
    }
  }

  /** Reached for constructor arguments only. */
  @Override
  @SuppressWarnings({"unchecked", "rawtypes"})
  public <E> List<E> query(
      MappedStatement statement,
      Object parameter,
      RowBounds bounds,
      ResultHandler handler,
      CacheKey key,
      BoundSql sql) {
    NestedSelect select = Objects.requireNonNull(asked);
    if (select.objects != null) {
      return (List<E>) select.objects;
    }
    if (select.begun) {
      throw new MappingException(
          origin,
          "a constructor needs the result of "
              + statement.getId()
              + ", which it is a part of; map the way back to a property",
          null);
    }
    missing.add(select);
    throw new ArgumentMissing();
  }

  @Override
  protected int doUpdate(MappedStatement statement, Object parameter) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected List<BatchResult> doFlushStatements(boolean rollback) {
    throw new UnsupportedOperationException();
  }

  @Override
  @SuppressWarnings("rawtypes")
  protected <E> List<E> doQuery(
      MappedStatement statement,
      Object parameter,
      RowBounds bounds,
      ResultHandler handler,
      BoundSql sql) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected <E> Cursor<E> doQueryCursor(
      MappedStatement statement, Object parameter, RowBounds bounds, BoundSql sql) {
    throw new UnsupportedOperationException();
  }
}
