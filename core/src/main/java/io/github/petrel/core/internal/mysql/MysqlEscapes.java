package io.github.petrel.core.internal.mysql;

import io.github.petrel.core.internal.dialect.Escapes;
import io.github.petrel.core.internal.dialect.ProcedureCall;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The JDBC escapes that Connector/J accepts. The server has their functions, but for a cast. */
final class MysqlEscapes extends Escapes {
  MysqlEscapes() {
    super(MysqlGrammar.INSTANCE);
  }

  @Override
  protected @Nullable String function(String name, List<String> arguments) {
    if (!name.equals("convert") || arguments.size() != 2) {
      return null;
    }
    String type = arguments.get(1).toUpperCase(Locale.ROOT).replaceFirst("^SQL_", "");
    return switch (type) {
      case "BIGINT", "BIT", "INTEGER", "SMALLINT", "TINYINT" ->
          fill("CAST({0} AS SIGNED)", arguments);
      case "DECIMAL", "DOUBLE", "FLOAT", "REAL" -> fill("(0.0 + {0})", arguments);
      case "CHAR", "VARCHAR", "LONGVARCHAR" -> fill("CAST({0} AS CHAR)", arguments);
      case "BINARY", "VARBINARY", "LONGVARBINARY" -> fill("CAST({0} AS BINARY)", arguments);
      case "DATE", "TIME" -> fill("CAST({0} AS " + type + ")", arguments);
      case "TIMESTAMP" -> fill("CAST({0} AS DATETIME)", arguments);
      default -> null;
    };
  }

  @Override
  protected String call(ProcedureCall call) {
    return "CALL " + call.invocation();
  }

  @Override
  protected String literal(String type, String quoted) {
    return quoted;
  }
}
