package io.github.petrel.core.internal.statement;

import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.parameter.ParameterHandler;
import org.apache.ibatis.executor.resultset.ResultSetHandler;
import org.apache.ibatis.executor.statement.StatementHandler;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/** What a configuration hands to MyBatis's sessions in place of its own parts. */
public interface SessionParts {
  Executor executor(Transaction transaction, ExecutorType type);

  /** The SQL is null for a write, which is rendered then. */
  StatementHandler statementHandler(
      Executor executor,
      MappedStatement statement,
      @Nullable Object parameter,
      RowBounds bounds,
      @Nullable ResultHandler<?> results,
      @Nullable BoundSql sql);

  ParameterHandler parameterHandler(
      MappedStatement statement, @Nullable Object parameter, BoundSql sql);

  ResultSetHandler resultSetHandler(
      Executor executor,
      MappedStatement statement,
      RowBounds bounds,
      ParameterHandler parameters,
      @Nullable ResultHandler<?> results,
      BoundSql sql);

  <T> T mapper(Class<T> type, SqlSession session);

  boolean hasMapper(Class<?> type);
}
