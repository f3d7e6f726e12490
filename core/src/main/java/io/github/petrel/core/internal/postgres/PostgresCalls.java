package io.github.petrel.core.internal.postgres;

import io.github.petrel.core.internal.dialect.ProcedureCall;
import io.github.petrel.core.internal.dialect.ProcedureResult;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import java.sql.Types;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Calls procedures and functions. The server gives their OUT parameters as one row. */
final class PostgresCalls {
  /** Oracle's number for a cursor, which MyBatis's {@code jdbcType=CURSOR} has. */
  private static final int CURSOR = -10;

  private static final String IS_PROCEDURE =
      "SELECT bool_and(prokind = 'p') FROM pg_catalog.pg_proc WHERE proname = (parse_ident(?))[cardinality(parse_ident(?))]"
          + " AND CASE WHEN cardinality(parse_ident(?)) = 1 THEN pg_function_is_visible(oid)"
          + " ELSE pronamespace::regnamespace::text = quote_ident((parse_ident(?))[1]) END";

  private final Function<RenderedStatement, Step<Result>> run;
  private final BoundedCache<String, Boolean> procedures = new BoundedCache<>(1024);

  PostgresCalls(Function<RenderedStatement, Step<Result>> run) {
    this.run = run;
  }

  Step<ProcedureResult> call(
      RenderedStatement rendered, ProcedureCall text, SortedMap<Integer, Integer> outputs) {
    Step<ProcedureResult> called =
        isProcedure(rendered, text)
            .then(
                procedure -> {
                  String absent = procedure ? "NULL" : "";
                  return run.apply(
                      text.write(
                          rendered,
                          procedure ? "CALL" : "SELECT * FROM",
                          index -> rendered.values()[index] == null ? absent : null));
                })
            .map(
                result ->
                    outputs.isEmpty()
                        ? new ProcedureResult(result, ProcedureResult.NOTHING)
                        : new ProcedureResult(ProcedureResult.NOTHING, result));
    List<Integer> types = List.copyOf(outputs.values());
    // A cursor lives as long as its transaction.
    return types.stream().anyMatch(PostgresCalls::mayBeCursor)
        ? Step.onOneConnection(called.then(outcome -> fetchCursors(rendered, outcome, types)))
        : called;
  }

  /** The braces do not tell, and the server takes no other form than the right one. */
  private Step<Boolean> isProcedure(RenderedStatement rendered, ProcedureCall text) {
    if (!text.escaped() || text.returns()) {
      return Step.done(!text.escaped());
    }
    Boolean known = procedures.get(text.name());
    if (known != null) {
      return Step.done(known);
    }
    Object[] names = Collections.nCopies(4, text.name()).toArray();
    return run.apply(new RenderedStatement(rendered.caller(), IS_PROCEDURE, names, false, 0))
        .map(
            answer -> {
              if (!(answer.rows().get(0)[0] instanceof Boolean procedure)) {
                return false;
              }
              procedures.put(text.name(), procedure);
              return procedure;
            });
  }

  private static boolean mayBeCursor(int type) {
    return type == CURSOR || type == Types.REF_CURSOR || type == Types.OTHER;
  }

  private Step<ProcedureResult> fetchCursors(
      RenderedStatement rendered, ProcedureResult called, List<Integer> types) {
    Step<ProcedureResult> all = Step.done(called);
    for (@Nullable Object[] row : called.outputs().rows()) {
      for (int i = 0; i < Math.min(row.length, types.size()); i++) {
        if (mayBeCursor(types.get(i)) && row[i] instanceof String name) {
          int column = i;
          all =
              all.then(
                  same ->
                      fetch(rendered, name)
                          .map(
                              rows -> {
                                row[column] = rows == null ? name : rows;
                                return same;
                              }));
        }
      }
    }
    return all;
  }

  /** Null if no cursor has that name. It is taken as the server quotes it. */
  @SuppressWarnings("NullAway") // It misreads the nullable type argument of done.
  private Step<@Nullable Result> fetch(RenderedStatement rendered, String name) {
    String find = "SELECT quote_ident(name) FROM pg_catalog.pg_cursors WHERE name = ?";
    return run.apply(RenderedStatements.with(rendered, find, new Object[] {name}))
        .then(
            found -> {
              if (found.rows().isEmpty()) {
                return Step.<@Nullable Result>done(null);
              }
              Object quoted = found.rows().get(0)[0];
              return RenderedStatements.ask(rendered, "FETCH ALL IN " + quoted)
                  .then(
                      rows ->
                          RenderedStatements.ask(rendered, "CLOSE " + quoted)
                              .<@Nullable Result>map(closed -> rows));
            });
  }
}
