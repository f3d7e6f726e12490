package io.github.petrel.core.internal.statement;

import java.util.Set;
import org.apache.ibatis.executor.keygen.Jdbc3KeyGenerator;
import org.apache.ibatis.executor.keygen.NoKeyGenerator;
import org.apache.ibatis.executor.keygen.SelectKeyGenerator;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ResultMapping;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.mapping.StatementType;
import org.jspecify.annotations.Nullable;

/** Finds the statements that only a session can run, and those that could never run. */
public final class StatementChecks {
  private static final Set<Class<?>> KEY_GENERATORS =
      Set.of(NoKeyGenerator.class, Jdbc3KeyGenerator.class, SelectKeyGenerator.class);

  private StatementChecks() {}

  /** What the statement has that only MyBatis's own executor handles; null if nothing. */
  public static @Nullable String sessionFeature(MappedStatement statement) {
    if (statement.getStatementType() == StatementType.CALLABLE) {
      return "a callable statement";
    }
    if (!KEY_GENERATORS.contains(statement.getKeyGenerator().getClass())) {
      return "a custom KeyGenerator";
    }
    String[] resultSets = statement.getResultSets();
    boolean several =
        statement.getResultMaps().size() > 1
            || (resultSets != null && resultSets.length > 1)
            || NestedMappings.of(statement).stream()
                .anyMatch(mapping -> mapping.getResultSet() != null);
    return several ? "a statement with several result sets" : null;
  }

  /** Why the statement cannot run; null if it can. */
  static @Nullable String faultOf(MappedStatement statement, boolean sessions) {
    try {
      String feature = sessionFeature(statement);
      if (feature != null) {
        return sessions ? null : feature + " needs petrel-blocking on the class path";
      }
      return statement.getSqlCommandType() == SqlCommandType.SELECT
          ? faultOfSelect(statement)
          : null;
    } catch (IllegalArgumentException unknownResultMap) {
      return unknownResultMap.getMessage();
    }
  }

  private static @Nullable String faultOfSelect(MappedStatement select) {
    if (select.getResultMaps().isEmpty()) {
      return "the select has neither a resultType nor a resultMap";
    }
    for (ResultMapping mapping : NestedMappings.of(select)) {
      String nested = mapping.getNestedQueryId();
      if (nested != null && !select.getConfiguration().hasStatement(nested, false)) {
        return "its result map names the select " + nested + ", which does not exist";
      }
    }
    return null;
  }
}
