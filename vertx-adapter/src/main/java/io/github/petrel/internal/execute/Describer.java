package io.github.petrel.internal.execute;

import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Description;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.connect.Call;
import io.github.petrel.internal.connect.Wire;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.stream.Collectors;

/** Asks the server for a statement's types. */
final class Describer {
  private Describer() {}

  /** In a unit of its own, so that a failure spoils nothing and a pooler keeps to one session. */
  static Future<Description> describe(Step.Describe step, Session session, Call call) {
    Command command = new Command(step.caller(), step.sql(), List.of(), false, 0, null);
    return session
        .begin(call)
        .compose(
            unit ->
                unit.send(command, call, wire -> describe(unit, wire, step.sql(), call))
                    .transform(outcome -> unit.end(outcome.cause()).map(outcome.result())));
  }

  private static Future<Description> describe(Session.Unit unit, Wire wire, String sql, Call call) {
    SqlClient client = wire.client(call.context());
    String typesQuery = unit.sender().client().parameterTypesQuery();
    if (typesQuery == null) {
      // Only a select of no rows is described here, and running it tells its columns.
      return client
          .preparedQuery(sql)
          .execute()
          .map(rows -> new Description(List.of(), Layout.columns(rows.columnDescriptors())));
    }
    return wire.prepare(sql)
        .compose(
            prepared ->
                client
                    .preparedQuery(typesQuery)
                    .collecting(Collectors.mapping(row -> row.getString(0), Collectors.toList()))
                    .execute(Tuple.of(sql))
                    .andThen(outcome -> prepared.close())
                    .map(
                        types ->
                            new Description(types.value(), Layout.columns(prepared.columns()))));
  }
}
