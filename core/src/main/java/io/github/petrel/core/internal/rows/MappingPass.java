package io.github.petrel.core.internal.rows;

import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.value.ResultView;
import io.github.petrel.core.internal.value.ValueRules;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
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
  /** A nested select with its parameter. */
  record Select(MappedStatement statement, Object parameter, CacheKey key) {}

  /** A property that waits for a select. */
  record Load(Select select, MetaObject owner, String property, Class<?> type) {}

  /** How much had been read and made when the last parent began. */
  record Mark(int rows, int objects, int loads) {}

  /** Leaves a row whose object cannot be constructed yet. */
  private static final class ArgumentMissing extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ArgumentMissing() {
      super(null, null, false, false);
    }
  }

  final List<Object> objects = new ArrayList<>();
  final List<Load> loads = new ArrayList<>();

  /** Selects that constructors need. If there are any, run them and map the rows again. */
  final List<Select> missing = new ArrayList<>();

  private final Function<Select, @Nullable List<Object>> known;
  private Mark lastParent = new Mark(0, 0, 0);
  private @Nullable Select asked;

  MappingPass(Configuration configuration, Function<Select, @Nullable List<Object>> known) {
    super(configuration, null);
    this.known = known;
  }

  /** Meaningful for a folding map with {@code resultOrdered}. */
  Mark lastParent() {
    return lastParent;
  }

  void run(MappedStatement statement, Result result, ValueRules rules) throws SQLException {
    if (statement.getResultMaps().isEmpty()) {
      throw new ExecutorException("it has neither a resultType nor a resultMap");
    }
    ResultSet rows = ResultView.of(result.columns(), result.rows(), rules);
    try {
      boolean finished = false;
      while (!finished) {
        finished = mapRemaining(statement, rows);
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
    } catch (ArgumentMissing e) {
      // Go on with the next row, so that one pass finds the selects of all rows.
      return false;
    }
  }

  /** MyBatis hands over an ordered parent while it stands on the first row of the next. */
  private void add(Object object, int row) {
    objects.add(object);
    if (row > 0) {
      lastParent = new Mark(row - 1, objects.size(), loads.size());
    }
  }

  private static int position(ResultSet rows) {
    try {
      return rows.getRow();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public CacheKey createCacheKey(
      MappedStatement statement, @Nullable Object parameter, RowBounds bounds, BoundSql sql) {
    CacheKey key = super.createCacheKey(statement, parameter, bounds, sql);
    asked = parameter == null ? null : new Select(statement, parameter, key);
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
    loads.add(new Load(Objects.requireNonNull(asked), owner, property, type));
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
    Select select = new Select(statement, parameter, key);
    List<Object> found = known.apply(select);
    if (found == null) {
      missing.add(select);
      throw new ArgumentMissing();
    }
    return (List<E>) found;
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
