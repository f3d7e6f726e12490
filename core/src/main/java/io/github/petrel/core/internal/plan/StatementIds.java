package io.github.petrel.core.internal.plan;

import static java.util.Objects.requireNonNullElse;

import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.ExtraMethods;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.ibatis.executor.keygen.SelectKeyGenerator;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/**
 * The ids under which plugins see a statement of a base mapper. Rules are written for ids, so one
 * that Petrel has added goes by that of the stock statement in whose place it runs.
 */
final class StatementIds {
  private static final Map<String, String> IN_PLACE_OF =
      Map.of(
          ExtraMethods.INSERT_ALL, "insert",
          ExtraMethods.UPDATE_ALL, "updateById",
          ExtraMethods.UPSERT_UPDATE, "updateById");

  /** These have, or once had, a statement of their own name. */
  private static final Set<String> OWN_STATEMENT =
      Set.of(
          ExtraMethods.INSERT_ALL,
          ExtraMethods.UPDATE_ALL,
          "selectBatchIds",
          "deleteBatchIds",
          "selectByMap",
          "deleteByMap",
          "selectOne",
          "selectPage",
          "selectMapsPage");

  private record Key(MappedStatement statement, @Nullable String redeclared) {}

  private final BoundedCache<Key, List<MappedStatement>> known = new BoundedCache<>(16_384);

  /** The statement as every plugin sees it, and then as data-permission plugins also do. */
  List<MappedStatement> of(MapperCall call, Definition definition) {
    MappedStatement statement = definition.statement();
    boolean ofBase =
        definition.table() != null && (definition.isStock() || call.redeclared() != null);
    return ofBase && !statement.getId().endsWith(SelectKeyGenerator.SELECT_KEY_SUFFIX)
        ? known.get(new Key(statement, call.redeclared()), StatementIds::guises)
        : List.of(statement);
  }

  private static List<MappedStatement> guises(Key key) {
    String id = key.statement.getId();
    String namespace = id.substring(0, id.lastIndexOf('.') + 1);
    String name = id.substring(namespace.length());
    Set<String> names = new LinkedHashSet<>();
    if (key.redeclared != null && OWN_STATEMENT.contains(key.redeclared)) {
      names.add(key.redeclared);
    }
    names.add(IN_PLACE_OF.getOrDefault(name, name));
    names.add(name);
    names.add(requireNonNullElse(key.redeclared, name));
    return names.stream()
        .map(
            other -> other.equals(name) ? key.statement : renamed(key.statement, namespace + other))
        .toList();
  }

  private static MappedStatement renamed(MappedStatement statement, String id) {
    return new MappedStatement.Builder(
            statement.getConfiguration(),
            id,
            statement.getSqlSource(),
            statement.getSqlCommandType())
        .resource(statement.getResource())
        .parameterMap(statement.getParameterMap())
        .resultMaps(statement.getResultMaps())
        .keyGenerator(statement.getKeyGenerator())
        .lang(statement.getLang())
        .build();
  }
}
