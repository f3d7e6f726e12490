package io.github.petrel.blocking.internal.session;

import io.github.petrel.blocking.internal.executor.ExecutorFactory;
import io.github.petrel.blocking.internal.executor.HandlerFactory;
import io.github.petrel.blocking.internal.jdbc.SessionConnection;
import io.github.petrel.core.internal.call.MapperModel;
import io.github.petrel.core.internal.statement.SessionParts;
import io.github.petrel.internal.proxy.BlockingGateway;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.ibatis.binding.BindingException;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.parameter.ParameterHandler;
import org.apache.ibatis.executor.resultset.ResultSetHandler;
import org.apache.ibatis.executor.statement.StatementHandler;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/** Puts Petrel's executors and mappers into a configuration. One for each instance. */
public final class Sessions implements SessionParts {
  final ExecutorFactory executors;
  final Configuration configuration;
  private final HandlerFactory handlers;
  private final Map<Class<?>, MapperModel> models;
  private final Map<Class<?>, Map<Method, Object>> methods = new ConcurrentHashMap<>();
  private final BlockingGateway root;

  public Sessions(
      ExecutorFactory executors, Map<Class<?>, MapperModel> models, BlockingGateway root) {
    this.executors = executors;
    this.configuration = executors.planners().definitions().configuration();
    this.handlers = new HandlerFactory(executors);
    this.models = models;
    this.root = root;
  }

  @Override
  public Executor executor(Transaction transaction, ExecutorType type) {
    return executors.executor(SessionConnection.of(transaction), type, null);
  }

  @Override
  public StatementHandler statementHandler(
      Executor executor,
      MappedStatement statement,
      @Nullable Object parameter,
      RowBounds bounds,
      @Nullable ResultHandler<?> results,
      @Nullable BoundSql sql) {
    return handlers.statement(executor, statement, parameter, bounds, results, sql);
  }

  @Override
  public ParameterHandler parameterHandler(
      MappedStatement statement, @Nullable Object parameter, BoundSql sql) {
    return handlers.parameters(statement, parameter, sql);
  }

  @Override
  public ResultSetHandler resultSetHandler(
      Executor executor,
      MappedStatement statement,
      RowBounds bounds,
      ParameterHandler parameters,
      @Nullable ResultHandler<?> results,
      BoundSql sql) {
    return handlers.results(executor, statement, bounds, parameters, results, sql);
  }

  @Override
  public boolean hasMapper(Class<?> type) {
    return models.containsKey(type);
  }

  @Override
  public <T> T mapper(Class<T> type, SqlSession session) {
    MapperModel model = models.get(type);
    if (model == null) {
      throw new BindingException(
          type.getName()
              + " was not given to the builder; add it with mappers(...) or scanBlocking(...)");
    }
    RoutedSession route = session instanceof RoutedSession own ? own : () -> root;
    if (!model.blocking()) {
      return route.gateway().mapper(type);
    }
    MapperHandler<T> handler =
        new MapperHandler<>(
            session,
            route,
            model,
            type,
            methods.computeIfAbsent(type, first -> new ConcurrentHashMap<>()));
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
