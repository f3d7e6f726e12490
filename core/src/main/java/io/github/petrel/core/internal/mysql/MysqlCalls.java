package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.dialect.CallText;
import io.github.petrel.core.internal.dialect.Called;
import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.dialect.Drafts;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;

/** Calls procedures. Their OUT parameters travel in variables of the session. */
final class MysqlCalls {
  private final Function<Draft, Step<Result>> run;

  MysqlCalls(Function<Draft, Step<Result>> run) {
    this.run = run;
  }

  Step<Called> call(Draft draft, CallText text, SortedMap<Integer, Integer> outputs) {
    if (text.returns()) {
      return run.apply(text.write(draft, "SELECT", index -> null))
          .map(row -> new Called(Called.NOTHING, row));
    }
    Draft call =
        text.write(draft, "CALL", index -> outputs.containsKey(index) ? variable(index) : null);
    if (outputs.isEmpty()) {
      return run.apply(call).map(result -> new Called(result, Called.NOTHING));
    }
    List<String> variables = outputs.keySet().stream().map(MysqlCalls::variable).toList();
    Draft set =
        Drafts.with(
            draft,
            "SET " + String.join(" = ?, ", variables) + " = ?",
            outputs.keySet().stream().map(index -> draft.values()[index]).toArray());
    Draft read = Drafts.with(draft, "SELECT " + String.join(", ", variables), new Object[0]);
    return Step.onOneConnection(
        run.apply(set)
            .then(done -> run.apply(call))
            .then(result -> run.apply(read).map(row -> new Called(result, row))));
  }

  private static String variable(int index) {
    return "@petrel_out_" + index;
  }
}
