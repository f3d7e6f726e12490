package io.github.petrel.internal.execute;

import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Description;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.pool.PendingCall;
import io.vertx.core.Future;
import java.util.List;

/** Asks the server for a statement's types. */
final class Describer {
  private Describer() {}

  /** In a unit of its own, so that a failure spoils nothing and a pooler keeps to one session. */
  static Future<Description> describe(Step.Describe step, CallSession session, PendingCall call) {
    Command command = new Command(step.caller(), step.sql(), List.of(), false, 0, null);
    return session
        .begin(call)
        .compose(
            unit ->
                unit.send(command, call, physical -> physical.describe(step.sql(), call.context()))
                    .transform(outcome -> unit.end(outcome.cause()).map(outcome.result())));
  }
}
