package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.dialect.ProcedureCall;
import io.github.petrel.core.internal.dialect.ProcedureResult;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;

/** Calls procedures. Their OUT parameters travel in variables of the session. */
final class MysqlCalls {
  private final Function<RenderedStatement, Step<Result>> run;

  MysqlCalls(Function<RenderedStatement, Step<Result>> run) {
    this.run = run;
  }

  Step<ProcedureResult> call(
      RenderedStatement rendered, ProcedureCall text, SortedMap<Integer, Integer> outputs) {
    if (text.returns()) {
      return run.apply(text.write(rendered, "SELECT", index -> null))
          .map(row -> new ProcedureResult(ProcedureResult.NOTHING, row));
    }
    RenderedStatement call =
        text.write(rendered, "CALL", index -> outputs.containsKey(index) ? variable(index) : null);
    if (outputs.isEmpty()) {
      return run.apply(call).map(result -> new ProcedureResult(result, ProcedureResult.NOTHING));
    }
    List<String> variables = outputs.keySet().stream().map(MysqlCalls::variable).toList();
    RenderedStatement set =
        RenderedStatements.with(
            rendered,
            "SET " + String.join(" = ?, ", variables) + " = ?",
            outputs.keySet().stream().map(index -> rendered.values()[index]).toArray());
    RenderedStatement read =
        RenderedStatements.with(rendered, "SELECT " + String.join(", ", variables), new Object[0]);
    return Step.onOneConnection(
        run.apply(set)
            .then(done -> run.apply(call))
            .then(result -> run.apply(read).map(row -> new ProcedureResult(result, row))));
  }

  private static String variable(int index) {
    return "@petrel_out_" + index;
  }
}
