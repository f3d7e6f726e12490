package io.github.petrel.blocking.internal.jdbc;

import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.Conversions;
import io.github.petrel.core.internal.value.Driver;
import io.github.petrel.core.internal.value.Driver.Trait;
import io.github.petrel.core.internal.value.JdbcProxy;
import io.github.petrel.core.internal.value.ResultView;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** As much of {@link DatabaseMetaData} as plugins ask for to find their dialect and indexes. */
final class JdbcMetaData implements JdbcProxy.Methods {
  private final SessionConnection connection;
  private final Planners planners;
  private @Nullable Result session;

  JdbcMetaData(SessionConnection connection) {
    this.connection = connection;
    this.planners = connection.planners;
  }

  @Override
  public @Nullable Object call(String name, Object[] arguments) throws SQLException {
    Driver.Facts facts = planners.rules().driver().facts();
    return switch (name) {
      case "getDatabaseProductName" -> facts.product();
      case "getURL" -> facts.jdbcUrl();
      case "getDriverName" -> "Petrel";
      case "getDatabaseProductVersion" -> ofSession(2);
      case "getDatabaseMajorVersion" ->
          Integer.valueOf(String.valueOf(ofSession(2)).replaceFirst("\\D.*", ""));
      case "getUserName" -> ofSession(3);
      case "getIdentifierQuoteString" -> facts.quote();
      case "supportsMultipleResultSets",
          "supportsBatchUpdates",
          "supportsGetGeneratedKeys",
          "supportsTransactions" ->
          true;
      case "getConnection" -> connection.getConnection();
      case "getIndexInfo" ->
          indexes(
              Objects.toString(arguments[planners.rules().has(Trait.SCHEMAS) ? 1 : 0], ""),
              arguments[2],
              (boolean) arguments[3]);
      default -> JdbcProxy.UNSUPPORTED;
    };
  }

  /** A column of the grammar's session query. */
  @Nullable Object ofSession(int column) throws SQLException {
    if (session == null) {
      session = ask(planners.grammar().sessionQuery());
    }
    return Conversions.read(
        session.rows().get(0)[column],
        session.columns().get(column),
        String.class,
        planners.rules());
  }

  private ResultSet indexes(String schema, Object table, boolean onlyUnique) throws SQLException {
    Result all = ask(planners.grammar().indexQuery(), schema, table);
    List<@Nullable Object[]> rows = new ArrayList<>(all.rows());
    rows.removeIf(
        row ->
            onlyUnique
                && Boolean.TRUE.equals(
                    Conversions.read(
                        row[3], all.columns().get(3), Boolean.class, planners.rules())));
    return ResultView.of(all.columns(), rows, planners.rules());
  }

  private Result ask(String sql, Object... values) throws SQLException {
    return connection.await(
        Step.defer(
            () ->
                planners
                    .dialect()
                    .run(new RenderedStatement(connection.caller(), sql, values, false, 0), null)));
  }
}
