package io.github.petrel.blocking.internal.reactive;

import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.plugins.IgnoreStrategy;
import io.github.petrel.blocking.internal.executor.ExecutorFactory;
import io.github.petrel.blocking.internal.executor.Handover;
import io.github.petrel.blocking.internal.executor.WrapperGuard;
import io.github.petrel.blocking.internal.jdbc.SessionConnection;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.dialect.CursorCommand;
import io.github.petrel.core.internal.dialect.ProcedureResult;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.plan.PlanningFailures;
import io.github.petrel.core.internal.plan.Selects;
import io.github.petrel.core.internal.plan.SessionRouter;
import io.github.petrel.core.internal.plan.SessionSteps;
import io.github.petrel.core.internal.plugin.IgnoreSwitch;
import io.github.petrel.core.internal.rows.Folding;
import io.github.petrel.core.internal.sql.Bounds;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.EagerMapping;
import io.github.petrel.core.internal.statement.StatementChecks;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.RowSource;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.internal.proxy.BlockingGateway;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.apache.ibatis.executor.ErrorContext;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.reflection.ParamNameResolver;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/** Runs a reactive call's statement in a session, on a worker thread. */
public final class SessionRunner implements SessionRouter.Runner {
  private final ExecutorFactory executors;
  private final Planners planners;
  private final SessionSteps steps;
  private final BlockingGateway root;

  public SessionRunner(ExecutorFactory executors, BlockingGateway root) {
    this.executors = executors;
    this.planners = executors.planners();
    this.steps = planners.sessions();
    this.root = root;
  }

  @FunctionalInterface
  private interface Work<T> {
    T run(Executor executor) throws SQLException;
  }

  @Override
  public Step<List<Object>> select(
      MapperCall call,
      Definition select,
      @Nullable Object parameter,
      Selects.@Nullable Fetch fetch) {
    Runnable paging = PageHelperState.take(executors.interceptors());
    return query(
        handOver(call, select, Collections.singletonList(parameter)),
        select,
        parameter,
        fetch,
        paging);
  }

  private Step<List<Object>> query(
      MapperCall call,
      Definition select,
      @Nullable Object parameter,
      Selects.@Nullable Fetch fetch,
      Runnable first) {
    return inSession(
        new Handover(call, select.statement(), fetch, false),
        ExecutorType.SIMPLE,
        executor -> {
          first.run();
          return EagerMapping.of(
              () ->
                  executor.query(select.statement(), wrapped(parameter), RowBounds.DEFAULT, null));
        });
  }

  /**
   * Interceptors know only whole results. So they run once to give the SQL, and then once for each
   * fetch, which they take for a result. Rows that fold into one object must not be parted, and so
   * are all read at once.
   */
  @Override
  public Step<RowSource> stream(
      MapperCall given, Definition select, @Nullable Object parameter, int fetchSize) {
    Runnable paging = PageHelperState.take(executors.interceptors());
    MapperCall call = handOver(given, select, Collections.singletonList(parameter));
    MappedStatement statement = select.statement();
    boolean whole =
        Folding.of(statement) != Folding.NONE || StatementChecks.sessionFeature(statement) != null;
    List<RenderedStatement> sent = new ArrayList<>(1);
    Selects.Fetch noting =
        (same, rendered) -> {
          IPage<?> page = steps.page(parameter);
          sent.add(page == null ? rendered : steps.uncounted(select, page, rendered));
          return Step.done(ProcedureResult.NOTHING);
        };
    return query(call, select, parameter, whole ? null : noting, paging)
        .then(
            objects -> {
              if (sent.isEmpty()) {
                RenderedStatement nothing =
                    new RenderedStatement(
                        call.caller(), "SELECT 1 LIMIT 0", new Object[0], false, 0);
                return planners
                    .dialect()
                    .prepare(nothing)
                    .map(prepared -> fetches(prepared, fetchSize, rows -> Step.done(objects)));
              }
              return planners
                  .dialect()
                  .prepare(sent.get(sent.size() - 1))
                  .map(
                      prepared ->
                          fetches(
                              prepared,
                              fetchSize,
                              rows ->
                                  query(
                                      call,
                                      select,
                                      parameter,
                                      (same, rendered) -> Step.done(rows),
                                      () -> {})));
            });
  }

  private static RowSource fetches(
      CursorCommand prepared, int fetchSize, Function<Result, Step<List<Object>>> mapping) {
    Origin origin = Origin.of(prepared.command().caller().method());
    return new RowSource.Of(
        prepared.command(),
        fetchSize,
        (fetched, last) ->
            mapping
                .apply(prepared.restore().apply(fetched))
                .map(objects -> RowSource.withoutNulls(objects, origin)));
  }

  @Override
  public Step<Integer> write(MapperCall given, Definition write, @Nullable Object parameter) {
    boolean filled = steps.fillNow(given, write, parameter);
    MapperCall call = handOver(given, write, Collections.singletonList(parameter));
    return inSession(
        new Handover(call, write.statement(), null, filled),
        ExecutorType.SIMPLE,
        executor -> executor.update(write.statement(), wrapped(parameter)));
  }

  @Override
  public Step<Integer> batch(
      MapperCall given, Definition write, List<Object> parameters, int batchSize) {
    boolean filled = true;
    for (Object parameter : parameters) {
      filled &= steps.fillNow(given, write, parameter);
    }
    MapperCall call = handOver(given, write, parameters);
    return inSession(
        new Handover(call, write.statement(), null, filled),
        ExecutorType.BATCH,
        executor -> {
          int count = 0;
          for (int i = 1; i <= parameters.size(); i++) {
            executor.update(write.statement(), parameters.get(i - 1));
            if (i % batchSize == 0 || i == parameters.size()) {
              count +=
                  executor.flushStatements().stream()
                      .flatMapToInt(result -> Arrays.stream(result.getUpdateCounts()))
                      .sum();
            }
          }
          return count;
        });
  }

  private MapperCall handOver(
      MapperCall call, Definition definition, List<? extends @Nullable Object> parameters) {
    parameters.forEach(WrapperGuard::settle);
    return steps.handOver(call, definition, parameters);
  }

  private static @Nullable Object wrapped(@Nullable Object parameter) {
    return ParamNameResolver.wrapToMapIfCollection(parameter, null);
  }

  private <T> Step<T> inSession(Handover handover, ExecutorType type, Work<T> work) {
    MapperCall call = handover.call();
    return new Step.Blocking<>(
        () -> {
          SessionConnection connection =
              new SessionConnection(
                  planners,
                  root.ofRunningStep(call.tenant()),
                  SessionConnection.Kind.REACTIVE,
                  true);
          Executor executor = executors.executor(connection, type, handover);
          IgnoreStrategy before = IgnoreSwitch.swap(call.ignore());
          try {
            return work.run(executor);
          } catch (SQLException | RuntimeException e) {
            throw failure(call.caller(), e);
          } finally {
            executor.close(false);
            IgnoreSwitch.swap(before);
            PageHelperState.take(executors.interceptors());
            ErrorContext.instance().reset();
          }
        });
  }

  /** The error that the call would have had without a session. */
  private static PetrelException failure(Caller caller, Exception thrown) {
    Throwable cause = thrown;
    for (int depth = 0;
        cause != null && depth < Bounds.DEEPEST;
        depth++, cause = cause.getCause()) {
      if (cause instanceof PetrelException own) {
        return own;
      }
    }
    return PlanningFailures.of(
        caller,
        thrown instanceof RuntimeException unchecked
            ? unchecked
            : new BadInputException("an interceptor or handler failed", thrown));
  }
}
