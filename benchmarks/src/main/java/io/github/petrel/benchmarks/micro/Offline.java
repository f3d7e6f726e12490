package io.github.petrel.benchmarks.micro;

import io.github.petrel.FutureMapper;
import io.github.petrel.benchmarks.contestant.FutureStore;
import io.github.petrel.benchmarks.contestant.ItemQueries;
import io.github.petrel.core.internal.call.Catalog;
import io.github.petrel.core.internal.call.MapperModel;
import io.github.petrel.core.internal.plan.SessionRouter;
import io.github.petrel.core.internal.postgres.Pgjdbc;
import io.github.petrel.core.internal.postgres.PostgresGrammar;
import io.github.petrel.core.internal.statement.LoaderSettings;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Description;
import io.github.petrel.core.internal.step.Operation;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.Column;
import io.github.petrel.core.internal.value.ValueRules;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.sql.JDBCType;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The item mapper for PostgreSQL, with no server: a call runs until it would send a statement. */
final class Offline {
  static final List<Column> COLUMNS =
      List.of(
          new Column("id", "INT8", JDBCType.BIGINT),
          new Column("name", "VARCHAR", JDBCType.VARCHAR),
          new Column("email", "VARCHAR", JDBCType.VARCHAR),
          new Column("category", "INT4", JDBCType.INTEGER),
          new Column("score", "INT4", JDBCType.INTEGER),
          new Column("price", "NUMERIC", JDBCType.NUMERIC),
          new Column("active", "BOOL", JDBCType.BOOLEAN),
          new Column("updated_at", "TIMESTAMP", JDBCType.TIMESTAMP),
          new Column("version", "INT4", JDBCType.INTEGER),
          new Column("deleted", "INT4", JDBCType.INTEGER));

  private static final Map<String, String> PARAMETER_TYPES =
      Map.of(
          "id",
          "bigint",
          "name",
          "character varying",
          "email",
          "character varying",
          "category",
          "integer",
          "score",
          "integer",
          "price",
          "numeric",
          "active",
          "boolean",
          "updated_at",
          "timestamp without time zone",
          "version",
          "integer");
  private static final Pattern COMPARED_MARKER = Pattern.compile("(\\w+)[\\s<>=(]+\\$\\d+");

  /** A call that waits for the server's answer, after which it goes on with the rest. */
  record Waiting(Command command, Function<Result, Step<?>> rest) {}

  private final MapperModel model =
      Objects.requireNonNull(
          Catalog.load(
                  new LoaderSettings(
                      PostgresGrammar.SERVER,
                      new ValueRules(ZoneOffset.UTC, Pgjdbc.INSTANCE, false),
                      new LoaderSettings.Api(
                          Set.of(Future.class),
                          Set.of(ReadStream.class),
                          Set.of(FutureMapper.class),
                          Set.of(),
                          false),
                      List.of(FutureStore.ItemMapper.class),
                      List.of(),
                      List.of(),
                      List.of(ItemQueries::configure),
                      List.of(),
                      null,
                      List.of(),
                      false),
                  SessionRouter.NONE)
              .models()
              .get(FutureStore.ItemMapper.class));

  Operation.Planner<?> method(String name, Class<?> parameter) {
    try {
      return ((Operation.Single)
              Objects.requireNonNull(
                  model.operations().get(model.type().getMethod(name, parameter))))
          .planner();
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(e);
    }
  }

  static Waiting start(Operation.Planner<?> method, Object... arguments) {
    return (Waiting) Objects.requireNonNull(advance(method.plan(arguments, null)));
  }

  /** The step's outcome, or a {@link Waiting}. */
  static @Nullable Object advance(Step<?> step) {
    if (step instanceof Step.Done<?> done) {
      return done.value();
    } else if (step instanceof Step.Execute execute) {
      return new Waiting(execute.command(), Step::done);
    } else if (step instanceof Step.Then<?, ?> then) {
      @SuppressWarnings("unchecked") // It is given the first step's outcome.
      var next = (Function<@Nullable Object, Step<?>>) then.next();
      Object first = advance(then.first());
      return first instanceof Waiting waiting
          ? new Waiting(
              waiting.command(),
              result -> waiting.rest().apply(result).then(value -> next.apply(value)))
          : advance(next.apply(first));
    } else if (step instanceof Step.Recover<?> recover) {
      return advance(recover.body());
    } else if (step instanceof Step.Describe describe) {
      return new Description(
          COMPARED_MARKER
              .matcher(describe.sql())
              .results()
              .map(marker -> PARAMETER_TYPES.getOrDefault(marker.group(1), "bigint"))
              .toList(),
          describe.sql().startsWith("SELECT") ? COLUMNS : List.of());
    } else if (step instanceof Step.InTransaction) {
      return false;
    } else if (step instanceof Step.OnRollback) {
      return null;
    }
    throw new IllegalStateException(
        "cannot run " + step, step instanceof Step.Failed<?> failed ? failed.error() : null);
  }
}
