package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.dialect.Chunks;
import io.github.petrel.core.internal.dialect.CursorCommand;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.Escapes;
import io.github.petrel.core.internal.dialect.ParsedSql;
import io.github.petrel.core.internal.dialect.ProcedureCall;
import io.github.petrel.core.internal.dialect.ProcedureResult;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.sql.Server;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Sharing;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.ValueRules;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs statements on MySQL and MariaDB. */
public final class MysqlDialect implements Dialect {
  private static final Escapes ESCAPES = new MysqlEscapes();

  private final MysqlColumns columns;
  private final MysqlWrittenInsert written;
  private final MysqlValues values;
  private final MysqlInserts inserts;
  private final MysqlCalls calls =
      new MysqlCalls(
          rendered ->
              run(
                  RenderedStatements.with(rendered, unescape(rendered.sql()), rendered.values()),
                  null));
  private final boolean stacks;

  public MysqlDialect(ValueRules rules, Server server) {
    this.columns = new MysqlColumns(rules.exact());
    this.written = new MysqlWrittenInsert(columns);
    this.values = new MysqlValues(rules, server.fractions());
    this.inserts =
        new MysqlInserts(columns, values, server.mostBytes(), rendered -> run(rendered, null));
    this.stacks = server.stacks();
  }

  @Override
  public Step<Result> run(RenderedStatement rendered, @Nullable Sharing sharing) {
    return bind(rendered, sharing, Step.Execute::new);
  }

  @Override
  public Step<CursorCommand> prepare(RenderedStatement rendered) {
    return bind(
        rendered, null, command -> Step.done(new CursorCommand(command, UnaryOperator.identity())));
  }

  private <T> Step<T> bind(
      RenderedStatement rendered, @Nullable Sharing sharing, Function<Command, Step<T>> send) {
    return columns.use(
        rendered,
        (template, storages) -> {
          List<@Nullable Object[]> rows =
              Collections.singletonList(values.of(rendered, template, storages));
          Step<T> sent =
              send.apply(RenderedStatements.command(rendered, rendered.sql(), rows, sharing));
          return isScript(rendered, template) ? new Step.Atomic<>(sent) : sent;
        });
  }

  private boolean isScript(RenderedStatement rendered, ParsedSql template) {
    if (!template.script().isEmpty() && !stacks) {
      throw RenderedStatements.refuse(
          rendered,
          "MySQL takes one statement in a call; use a batch method, or allowMultiQueries=true in the URL",
          null);
    }
    return !template.script().isEmpty();
  }

  @Override
  public Step<Result> runAll(List<RenderedStatement> statements, int batchSize) {
    return Chunks.run(statements, batchSize, this::batch);
  }

  /** Runs the first statements that have the same text. */
  private Step<Result> batch(List<RenderedStatement> window) {
    RenderedStatement first = window.get(0);
    return columns.use(
        first,
        (template, storages) -> {
          List<@Nullable Object[]> rows =
              window.stream()
                  .takeWhile(rendered -> rendered.sql().equals(first.sql()))
                  .map(rendered -> values.of(rendered, template, storages))
                  .toList();
          return RenderedStatements.execute(first, first.sql(), rows);
        });
  }

  @Override
  public Step<Result> insert(RenderedStatement rendered, List<String> keyColumns) {
    return run(rendered, null).then(result -> written.keyed(rendered, keyColumns, result));
  }

  @Override
  public Step<Result> insertAll(
      List<RenderedStatement> statements, @Nullable String keyColumn, int batchSize) {
    return inserts.all(statements, keyColumn, batchSize, this::batch);
  }

  @Override
  public String unescape(String sql) {
    return ESCAPES.replace(sql);
  }

  @Override
  public Step<ProcedureResult> call(
      RenderedStatement rendered, ProcedureCall text, SortedMap<Integer, Integer> outputs) {
    return calls.call(rendered, text, outputs);
  }
}
