package io.github.petrel.blocking.internal.jdbc;

import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.dialect.Outline;
import io.github.petrel.core.internal.dialect.Script;
import io.github.petrel.core.internal.dialect.Tokens;
import io.github.petrel.core.internal.plan.Batches;
import io.github.petrel.core.internal.plan.Call;
import io.github.petrel.core.internal.plan.Failures;
import io.github.petrel.core.internal.plan.Plans;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.PastedText;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.proxy.Gateway;
import io.github.petrel.internal.proxy.RowCursor;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.jspecify.annotations.Nullable;

/** Turns what a JDBC statement was given into drafts, and chooses how the dialect runs them. */
final class Sending {
  private final SessionConnection connection;
  private final Plans plans;
  private final Call call;
  private final @Nullable Execution execution;

  Sending(SessionConnection connection) {
    this.connection = connection;
    this.plans = connection.plans;
    this.execution = connection.execution();
    this.call =
        execution != null
            ? execution.call
            : plans.drafter().call(connection.caller(), null, connection.tenant(), null);
  }

  /** The statement's own run; null if a plugin or the user sends something on the side. */
  @Nullable Execution execution(boolean mapped) {
    return mapped ? execution : null;
  }

  /** The SQL as it was given, with its values. */
  Draft given(String sql, @Nullable Object[] values, int seconds, @Nullable Execution run) {
    MappedStatement statement = run == null ? null : run.definition.statement();
    boolean write =
        statement == null
            ? !Outline.of(new Tokens(sql, plans.grammar())).reads()
            : statement.getSqlCommandType() != SqlCommandType.SELECT || statement.isDirtySelect();
    return new Draft(call.caller(), sql, values, write, seconds * 1000L);
  }

  Draft finish(Draft given) throws SQLException {
    return connection.attempt(
        () -> {
          try {
            return plans
                .drafter()
                .finish(
                    call, execution == null ? "" : execution.definition.statement().getId(), given);
          } catch (RuntimeException e) {
            throw Failures.of(call.caller(), e);
          }
        });
  }

  /** Runs a draft, for its keys if their columns are given. */
  Result run(Draft draft, @Nullable List<String> keyColumns, @Nullable Execution run)
      throws SQLException {
    return connection.read(await(() -> step(draft, keyColumns, run)));
  }

  private Step<Result> step(
      Draft draft, @Nullable List<String> keyColumns, @Nullable Execution run) {
    Dialect dialect = plans.dialect();
    if (run != null && run.fetch != null) {
      return run.fetch.rows(call, draft);
    }
    if (run != null && run.definition.statement().getSqlCommandType() == SqlCommandType.SELECT) {
      return select(draft, run.definition);
    }
    List<Draft> parts = run == null ? List.of(draft) : plans.writes().parts(run.definition, draft);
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

  private Step<Result> select(Draft draft, Definition select) {
    MappedStatement statement = select.statement();
    if (select.isStock() && statement.getId().endsWith(".selectCount")) {
      return plans.selects().unsorted().rows(call, draft);
    }
    boolean several = statement.getResultMaps().size() > 1 || statement.getResultSets() != null;
    if (!several
        || !plans.grammar().takesOneStatementAtATime()
        || PastedText.possibleIn(statement.getSqlSource())) {
      return plans.dialect().run(draft, plans.sessions().sharing(draft));
    }

    List<Result> results = new ArrayList<>();
    Step<?> all = Step.done(true);
    for (Draft part : Script.statements(draft, plans.grammar())) {
      all = all.then(previous -> plans.dialect().run(part, null).map(results::add));
    }
    return Step.onOneConnection(
        all.map(done -> new Result(List.of(), List.of(), 0, List.of(), null, results)));
  }

  /** Null if the rows must be read at once, as the transaction is taken by the call that asks. */
  @Nullable RowCursor open(Draft draft, int fetchSize) throws SQLException {
    Gateway gateway = connection.gateway();
    return gateway.isWithinCall()
        ? null
        : connection.attempt(
            () ->
                gateway.open(
                    call.caller(), plans.dialect().prepare(draft), Math.max(fetchSize, 0)));
  }

  /** Runs a batch. Its result has a count for each draft, and their keys if those are wanted. */
  Result runAll(List<Draft> drafts, @Nullable List<String> keyColumns) throws SQLException {
    int size = Constants.DEFAULT_BATCH_SIZE;
    boolean merges =
        execution != null
            && execution.definition.isStock()
            && execution.definition.statement().getSqlCommandType() == SqlCommandType.INSERT
            && (keyColumns == null || keyColumns.size() == 1);
    if (merges) {
      String key = keyColumns == null ? null : keyColumns.get(0);
      return await(() -> Step.onOneConnection(plans.dialect().insertAll(drafts, key, size)));
    }
    if (keyColumns == null && drafts.stream().noneMatch(draft -> draft.sql().indexOf(';') >= 0)) {
      return await(() -> Step.onOneConnection(plans.dialect().runAll(drafts, size)));
    }
    List<Result> results = new ArrayList<>();
    return await(
        () ->
            Step.onOneConnection(
                Batches.sum(
                        drafts.size(),
                        i ->
                            step(drafts.get(i), keyColumns, execution)
                                .map(result -> results.add(result) ? 1 : 0))
                    .map(done -> Result.sum(results))));
  }

  /** Waits for the step, after which the statement's cache is flushed if it asks for that. */
  <T> T await(Supplier<Step<T>> planned) throws SQLException {
    Step<T> step = Step.defer(planned);
    return connection.await(
        execution == null ? step : plans.detour().flushing(execution.definition.statement(), step));
  }
}
