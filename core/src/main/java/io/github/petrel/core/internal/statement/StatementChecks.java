package io.github.petrel.core.internal.statement;

import java.util.Set;
import org.apache.ibatis.executor.keygen.Jdbc3KeyGenerator;
import org.apache.ibatis.executor.keygen.NoKeyGenerator;
import org.apache.ibatis.executor.keygen.SelectKeyGenerator;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ResultMapping;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.mapping.StatementType;
import org.apache.ibatis.scripting.defaults.RawSqlSource;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/** Finds the statements that cannot run without JDBC, and those that could never run. */
final class StatementChecks {
  private static final Set<Class<?>> KEY_GENERATORS =
      Set.of(NoKeyGenerator.class, Jdbc3KeyGenerator.class, SelectKeyGenerator.class);

  private StatementChecks() {}

  /** JDBC's <code>{call p()}</code>, which Connector/J also takes in a plain statement. */
  private static boolean isCallEscape(MappedStatement statement) {
    return statement.getSqlSource() instanceof RawSqlSource fixed
        && fixed.getBoundSql(null).getSql().stripLeading().startsWith("{");
  }

  /** Why the statement cannot run; null if it can. */
  static @Nullable String faultOf(MappedStatement statement) {
    if (statement.getStatementType() == StatementType.CALLABLE || isCallEscape(statement)) {
      return "callable statements are not supported; select from a function instead, or write"
          + " CALL as a plain statement without OUT parameters";
    }
    String[] resultSets = statement.getResultSets();
    if (statement.getResultMaps().size() > 1 || (resultSets != null && resultSets.length > 1)) {
      return "several result sets are not supported; use one statement for each, or a nested select";
    }
    if (!KEY_GENERATORS.contains(statement.getKeyGenerator().getClass())) {
      return "a custom KeyGenerator needs JDBC; use useGeneratedKeys, <selectKey> or an"
          + " IdentifierGenerator instead";
    }
    if (statement.getSqlCommandType() != SqlCommandType.SELECT) {
      return null;
    }
    if (statement.getResultMaps().isEmpty()) {
      return "the select has neither a resultType nor a resultMap";
    }
    Configuration configuration = statement.getConfiguration();
    try {
      for (ResultMapping mapping : NestedMappings.of(statement)) {
        if (mapping.getResultSet() != null) {
          return "several result sets are not supported; use a nested select for "
              + mapping.getProperty();
        }
        String select = mapping.getNestedQueryId();
        if (select != null && !configuration.hasStatement(select, false)) {
          return "its result map names the select " + select + ", which does not exist";
        }
      }
    } catch (IllegalArgumentException unknownResultMap) {
      return unknownResultMap.getMessage();
    }
    return null;
  }
}
