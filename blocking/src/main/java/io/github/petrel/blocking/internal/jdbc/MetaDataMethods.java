package io.github.petrel.blocking.internal.jdbc;

import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.plan.Plans;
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
final class MetaDataMethods implements JdbcProxy.Methods {
  private final SessionConnection connection;
  private final Plans plans;
  private @Nullable Result session;

  MetaDataMethods(SessionConnection connection) {
    this.connection = connection;
    this.plans = connection.plans;
  }

  @Override
  public @Nullable Object call(String name, Object[] arguments) throws SQLException {
    Driver.Facts facts = plans.rules().driver().facts();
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
              Objects.toString(arguments[plans.rules().has(Trait.SCHEMAS) ? 1 : 0], ""),
              arguments[2],
              (boolean) arguments[3]);
      default -> JdbcProxy.UNSUPPORTED;
    };
  }

  /** A column of the grammar's session query. */
  @Nullable Object ofSession(int column) throws SQLException {
    if (session == null) {
      session = ask(plans.grammar().sessionQuery());
    }
    return Conversions.read(
        session.rows().get(0)[column], session.columns().get(column), String.class, plans.rules());
  }

  private ResultSet indexes(String schema, Object table, boolean onlyUnique) throws SQLException {
    Result all = ask(plans.grammar().indexQuery(), schema, table);
    List<@Nullable Object[]> rows = new ArrayList<>(all.rows());
    rows.removeIf(
        row ->
            onlyUnique
                && Boolean.TRUE.equals(
                    Conversions.read(row[3], all.columns().get(3), Boolean.class, plans.rules())));
    return ResultView.of(all.columns(), rows, plans.rules());
  }

  private Result ask(String sql, Object... values) throws SQLException {
    return connection.await(
        Step.defer(
            () ->
                plans.dialect().run(new Draft(connection.caller(), sql, values, false, 0), null)));
  }
}
