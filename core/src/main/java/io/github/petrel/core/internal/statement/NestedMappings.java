package io.github.petrel.core.internal.statement;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ResultMap;
import org.apache.ibatis.mapping.ResultMapping;

/** Follows a statement's result maps to their ends. */
public final class NestedMappings {
  private NestedMappings() {}

  /** The selects that mapping this statement's rows may run, and those that theirs may. */
  public static Set<MappedStatement> selectsOf(MappedStatement statement) {
    Set<MappedStatement> selects = new LinkedHashSet<>();
    addSelects(statement, selects);
    return selects;
  }

  private static void addSelects(MappedStatement statement, Set<MappedStatement> selects) {
    for (ResultMapping mapping : of(statement)) {
      if (mapping.getNestedQueryId() != null) {
        MappedStatement select =
            statement.getConfiguration().getMappedStatement(mapping.getNestedQueryId(), false);
        if (selects.add(select)) {
          addSelects(select, selects);
        }
      }
    }
  }

  /** The mappings of its result maps, the nested ones and the discriminator's cases. */
  public static List<ResultMapping> of(MappedStatement statement) {
    List<ResultMap> maps = new ArrayList<>(statement.getResultMaps());
    List<ResultMapping> mappings = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < maps.size(); i++) {
      ResultMap map = maps.get(i);
      mappings.addAll(map.getResultMappings());
      Stream<String> cases =
          map.getDiscriminator() == null
              ? Stream.empty()
              : map.getDiscriminator().getDiscriminatorMap().values().stream()
                  .filter(statement.getConfiguration()::hasResultMap);
      Stream.concat(
              cases, map.getResultMappings().stream().map(ResultMapping::getNestedResultMapId))
          .filter(id -> id != null && seen.add(id))
          .forEach(id -> maps.add(statement.getConfiguration().getResultMap(id)));
    }
    return mappings;
  }
}
