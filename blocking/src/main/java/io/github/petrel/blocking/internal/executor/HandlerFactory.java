package io.github.petrel.blocking.internal.executor;

import com.baomidou.mybatisplus.core.MybatisParameterHandler;
import io.github.petrel.blocking.internal.jdbc.Execution;
import io.github.petrel.blocking.internal.jdbc.SessionConnection;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.SessionSteps;
import io.github.petrel.core.internal.plugin.HookArguments;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.NestedMappings;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.ibatis.executor.ErrorContext;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.parameter.ParameterHandler;
import org.apache.ibatis.executor.resultset.DefaultResultSetHandler;
import org.apache.ibatis.executor.resultset.ResultSetHandler;
import org.apache.ibatis.executor.statement.RoutingStatementHandler;
import org.apache.ibatis.executor.statement.StatementHandler;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ResultMap;
import org.apache.ibatis.scripting.LanguageDriver;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/** Makes MyBatis's three handlers for a statement, each inside the interceptors. */
public final class HandlerFactory {
  private final ExecutorFactory shared;
  private final SessionSteps steps;

  public HandlerFactory(ExecutorFactory shared) {
    this.shared = shared;
    this.steps = shared.steps;
  }

  /** Stock's, for interceptors that expect its class. The entities are filled by then. */
  private static final class FilledParameters extends MybatisParameterHandler {
    FilledParameters(MappedStatement statement, @Nullable Object parameter, BoundSql sql) {
      super(statement, parameter, sql);
    }

    @Override
    public void processParameter(Object parameter) {}
  }

  /** The SQL is null for a write, which is rendered, filled and given to the plugins here. */
  public StatementHandler statement(
      Executor executor,
      MappedStatement statement,
      @Nullable Object parameter,
      RowBounds bounds,
      @Nullable ResultHandler<?> results,
      @Nullable BoundSql sql) {
    StatementHandler handler =
        sql == null
            ? ofWrite(executor, statement, parameter)
            : new RoutingStatementHandler(executor, statement, parameter, bounds, results, sql);
    return shared.interceptors().around(StatementHandler.class, handler);
  }

  private StatementHandler ofWrite(
      Executor executor, MappedStatement statement, @Nullable Object parameter) {
    SessionConnection connection = SessionConnection.of(executor.getTransaction());
    Definition write = steps.definition(statement);
    Execution execution =
        Objects.requireNonNullElseGet(
            connection.execution(),
            () ->
                new Execution(
                    shared
                        .planners
                        .renderer()
                        .call(shared.caller(statement), null, connection.tenant(), null),
                    write));
    ErrorContext.instance().store();
    statement.getKeyGenerator().processBefore(executor, statement, null, parameter);
    ErrorContext.instance().recall();
    BoundSql sql = steps.render(write, parameter, execution.isFilled());
    if (connection.kind() == SessionConnection.Kind.REACTIVE) {
      steps.applyFieldHandlers(write, sql);
    }
    StatementHandler handler =
        new RoutingStatementHandler(
            executor, statement, sql.getParameterObject(), RowBounds.DEFAULT, null, sql);
    if (execution.isBatched()) {
      steps.beforeBatch(execution.call(), write, handler);
    }
    steps.rewrite(
        execution.call(),
        write,
        sql,
        new HookArguments(executor, connection.getConnection(), RowBounds.DEFAULT, null));
    return handler;
  }

  public ParameterHandler parameters(
      MappedStatement statement, @Nullable Object parameter, BoundSql sql) {
    ParameterHandler handler =
        hasOwnHandler(statement.getLang())
            ? statement.getLang().createParameterHandler(statement, parameter, sql)
            : new FilledParameters(statement, parameter, sql);
    return shared.interceptors().around(ParameterHandler.class, handler);
  }

  private static boolean hasOwnHandler(LanguageDriver language) {
    return !isStocks(language.getClass())
        && Arrays.stream(language.getClass().getMethods())
            .anyMatch(
                method ->
                    method.getName().equals("createParameterHandler")
                        && !isStocks(method.getDeclaringClass()));
  }

  private static boolean isStocks(Class<?> type) {
    String name = type.getName();
    return name.startsWith("com.baomidou.")
        || name.startsWith("org.apache.ibatis.")
        || name.startsWith("io.github.petrel.core.");
  }

  public ResultSetHandler results(
      Executor executor,
      MappedStatement statement,
      RowBounds bounds,
      ParameterHandler parameters,
      @Nullable ResultHandler<?> results,
      BoundSql sql) {
    List<ResultMap> maps = statement.getResultMaps();
    boolean records =
        maps.size() == 1
            && maps.get(0).getType().isRecord()
            && results == null
            && bounds == RowBounds.DEFAULT
            && NestedMappings.selectsOf(statement).isEmpty();
    @SuppressWarnings(
        "unchecked") // The override has the raw result of the method that it overrides.
    ResultSetHandler handler =
        !records
            ? new DefaultResultSetHandler(executor, statement, parameters, results, sql, bounds)
            : new DefaultResultSetHandler(executor, statement, parameters, null, sql, bounds) {
              @Override
              public List<Object> handleResultSets(Statement sent) throws SQLException {
                return byName(
                    SessionConnection.of(executor.getTransaction()),
                    statement,
                    sql,
                    sent.unwrap(Result.class));
              }
            };
    return shared.interceptors().around(ResultSetHandler.class, handler);
  }

  /** MyBatis would fill a record's components by position. */
  private List<Object> byName(
      SessionConnection connection, MappedStatement statement, BoundSql sql, Result rows)
      throws SQLException {
    MapperCall call = Objects.requireNonNull(connection.execution()).call();
    RenderedStatement sent =
        new RenderedStatement(call.caller(), sql.getSql(), new Object[0], false, 0);
    return connection.await(
        shared
            .planners
            .selects()
            .objects(
                call,
                steps.definition(statement),
                sql.getParameterObject(),
                sent,
                (same, rendered) -> Step.done(rows)));
  }
}
