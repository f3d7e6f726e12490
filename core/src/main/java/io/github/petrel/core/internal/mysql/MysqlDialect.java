package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.dialect.Chunks;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.dialect.Drafts;
import io.github.petrel.core.internal.dialect.Prepared;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Sharing;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.ValueRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs drafts on MySQL and MariaDB. */
public final class MysqlDialect implements Dialect {
  private final MysqlColumns columns = new MysqlColumns();
  private final MysqlWrittenInsert written = new MysqlWrittenInsert(columns);
  private final MysqlValues values;
  private final MysqlInserts inserts;

  public MysqlDialect(ValueRules rules) {
    this.values = new MysqlValues(rules);
    this.inserts = new MysqlInserts(columns, values, draft -> run(draft, null));
  }

  @Override
  public Step<Result> run(Draft draft, @Nullable Sharing sharing) {
    return bind(draft, sharing, Step.Execute::new);
  }

  @Override
  public Step<Prepared> prepare(Draft draft) {
    return bind(draft, null, command -> Step.done(new Prepared(command, UnaryOperator.identity())));
  }

  private <T> Step<T> bind(
      Draft draft, @Nullable Sharing sharing, Function<Command, Step<T>> send) {
    return columns.use(
        draft,
        (template, storages) -> {
          MysqlStatement statement = MysqlStatement.of(draft, template, storages, values);
          List<@Nullable Object[]> rows = Collections.singletonList(statement.values());
          return send.apply(Drafts.command(draft, statement.sql(), rows, sharing));
        });
  }

  @Override
  public Step<Result> runAll(List<Draft> drafts, int batchSize) {
    return Chunks.run(drafts, batchSize, this::batch);
  }

  /** Runs the first drafts that have the same text once they are bound. */
  private Step<Result> batch(List<Draft> window) {
    Draft first = window.get(0);
    return columns.use(
        first,
        (template, storages) -> {
          MysqlStatement lead = MysqlStatement.of(first, template, storages, values);
          List<@Nullable Object[]> rows = new ArrayList<>();
          rows.add(lead.values());
          while (rows.size() < window.size() && window.get(rows.size()).sql().equals(first.sql())) {
            MysqlStatement next =
                MysqlStatement.of(window.get(rows.size()), template, storages, values);
            if (!next.sql().equals(lead.sql())) {
              break;
            }
            rows.add(next.values());
          }
          return Drafts.execute(first, lead.sql(), rows);
        });
  }

  @Override
  public Step<Result> insert(Draft draft, List<String> keyColumns) {
    return run(draft, null).then(result -> written.keyed(draft, keyColumns, result));
  }

  @Override
  public Step<Result> insertAll(List<Draft> drafts, @Nullable String keyColumn, int batchSize) {
    return inserts.all(drafts, keyColumn, batchSize, this::batch);
  }
}
