package io.github.petrel.blocking.internal.jdbc;

import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.MainClause;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.SqlScript;
import io.github.petrel.core.internal.dialect.Tokens;
import io.github.petrel.core.internal.plan.Batches;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.plan.PlanningFailures;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.PastedText;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.proxy.BlockingGateway;
import io.github.petrel.internal.proxy.RowCursor;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.jspecify.annotations.Nullable;

/** Turns what a JDBC statement was given into statements, and chooses how the dialect runs them. */
final class StatementSender {
  private final SessionConnection connection;
  private final Planners planners;
  private final MapperCall call;
  private final @Nullable Execution execution;

  StatementSender(SessionConnection connection) {
    this.connection = connection;
    this.planners = connection.planners;
    this.execution = connection.execution();
    this.call =
        execution != null
            ? execution.call
            : planners.renderer().call(connection.caller(), null, connection.tenant(), null);
  }

  /** The statement's own run; null if a plugin or the user sends something on the side. */
  @Nullable Execution execution(boolean mapped) {
    return mapped ? execution : null;
  }

  /** The SQL as it was given, with its values. */
  RenderedStatement given(
      String sql, @Nullable Object[] values, int seconds, @Nullable Execution run) {
    MappedStatement statement = run == null ? null : run.definition.statement();
    boolean write =
        statement == null
            ? !MainClause.of(new Tokens(sql, planners.grammar())).reads()
            : statement.getSqlCommandType() != SqlCommandType.SELECT || statement.isDirtySelect();
    return new RenderedStatement(call.caller(), sql, values, write, seconds * 1000L);
  }

  RenderedStatement finish(RenderedStatement given) throws SQLException {
    return connection.attempt(
        () -> {
          try {
            return planners
                .renderer()
                .finish(
                    call, execution == null ? "" : execution.definition.statement().getId(), given);
          } catch (RuntimeException e) {
            throw PlanningFailures.of(call.caller(), e);
          }
        });
  }

  /** Runs a statement, for its keys if their columns are given. */
  Result run(RenderedStatement rendered, @Nullable List<String> keyColumns, @Nullable Execution run)
      throws SQLException {
    return connection.read(await(() -> step(rendered, keyColumns, run)));
  }

  private Step<Result> step(
      RenderedStatement rendered, @Nullable List<String> keyColumns, @Nullable Execution run) {
    Dialect dialect = planners.dialect();
    if (run != null && run.fetch != null) {
      return run.fetch.rows(call, rendered);
    }
    if (run != null && run.definition.statement().getSqlCommandType() == SqlCommandType.SELECT) {
      return select(rendered, run.definition);
    }
    List<RenderedStatement> parts =
        run == null ? List.of(rendered) : planners.writes().parts(run.definition, rendered);
    Step<Result> first =
        keyColumns == null
            ? dialect.run(parts.get(0), null)
            : dialect.insert(parts.get(0), keyColumns);
    return parts.size() == 1
        ? first
        : new Step.Atomic<>(
            first.then(
                result ->
                    dialect
                        .runAll(parts.subList(1, parts.size()), Constants.DEFAULT_BATCH_SIZE)
                        .map(rest -> result)));
  }

  private Step<Result> select(RenderedStatement rendered, Definition select) {
    MappedStatement statement = select.statement();
    if (select.isStock() && statement.getId().endsWith(".selectCount")) {
      return planners.selects().unsorted().rows(call, rendered);
    }
    boolean several = statement.getResultMaps().size() > 1 || statement.getResultSets() != null;
    if (!several
        || !planners.grammar().takesOneStatementAtATime()
        || PastedText.possibleIn(statement.getSqlSource())) {
      return planners.dialect().run(rendered, planners.sessions().sharing(rendered));
    }

    List<Result> results = new ArrayList<>();
    Step<?> all = Step.done(true);
    for (RenderedStatement part : SqlScript.statements(rendered, planners.grammar())) {
      all = all.then(previous -> planners.dialect().run(part, null).map(results::add));
    }
    return Step.onOneConnection(
        all.map(done -> new Result(List.of(), List.of(), 0, List.of(), null, results)));
  }

  /** Null if the rows must be read at once, as the transaction is taken by the call that asks. */
  @Nullable RowCursor open(RenderedStatement rendered, int fetchSize) throws SQLException {
    BlockingGateway gateway = connection.gateway();
    return gateway.isWithinCall()
        ? null
        : connection.attempt(
            () ->
                gateway.open(
                    call.caller(), planners.dialect().prepare(rendered), Math.max(fetchSize, 0)));
  }

  /**
   * Runs a batch. Its result has a count for each statement, and their keys if those are wanted.
   */
  Result runAll(List<RenderedStatement> statements, @Nullable List<String> keyColumns)
      throws SQLException {
    int size = Constants.DEFAULT_BATCH_SIZE;
    boolean merges =
        execution != null
            && execution.definition.isStock()
            && execution.definition.statement().getSqlCommandType() == SqlCommandType.INSERT
            && (keyColumns == null || keyColumns.size() == 1);
    if (merges) {
      String key = keyColumns == null ? null : keyColumns.get(0);
      return await(() -> Step.onOneConnection(planners.dialect().insertAll(statements, key, size)));
    }
    if (keyColumns == null
        && statements.stream().noneMatch(rendered -> rendered.sql().indexOf(';') >= 0)) {
      return await(() -> Step.onOneConnection(planners.dialect().runAll(statements, size)));
    }
    List<Result> results = new ArrayList<>();
    return await(
        () ->
            Step.onOneConnection(
                Batches.sum(
                        statements.size(),
                        i ->
                            step(statements.get(i), keyColumns, execution)
                                .map(result -> results.add(result) ? 1 : 0))
                    .map(done -> Result.sum(results))));
  }

  /** Waits for the step, after which the statement's cache is flushed if it asks for that. */
  <T> T await(Supplier<Step<T>> planned) throws SQLException {
    Step<T> step = Step.defer(planned);
    return connection.await(
        execution == null
            ? step
            : planners.router().flushing(execution.definition.statement(), step));
  }
}
