package io.github.petrel.core.internal.rows;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ResultMap;
import org.apache.ibatis.mapping.ResultMapping;
import org.apache.ibatis.session.Configuration;

/** How a statement's result map makes objects of joined rows. */
enum Folding {
  /** Each row is one object. */
  NONE,
  /** Each row holds a whole object, and rows with its id are dropped. */
  ASSOCIATIONS,
  /** An object may need many rows. */
  COLLECTIONS;

  static Folding of(MappedStatement statement) {
    if (statement.getResultMaps().stream().noneMatch(ResultMap::hasNestedResultMaps)) {
      return NONE;
    }
    Configuration configuration = statement.getConfiguration();
    Deque<ResultMap> open = new ArrayDeque<>(statement.getResultMaps());
    Set<ResultMap> seen = new HashSet<>();
    while (!open.isEmpty()) {
      ResultMap map = open.pop();
      if (!seen.add(map)) {
        continue;
      }
      for (ResultMapping mapping : map.getPropertyResultMappings()) {
        if (mapping.getNestedResultMapId() != null) {
          if (mayCollect(mapping.getJavaType(), configuration)) {
            return COLLECTIONS;
          }
          open.push(configuration.getResultMap(mapping.getNestedResultMapId()));
        }
      }
      if (map.getDiscriminator() != null) {
        map.getDiscriminator().getDiscriminatorMap().values().stream()
            .filter(configuration::hasResultMap)
            .forEach(id -> open.push(configuration.getResultMap(id)));
      }
    }
    return ASSOCIATIONS;
  }

  /** MyBatis also adds to a collection that a property of a wider type already holds. */
  private static boolean mayCollect(Class<?> type, Configuration configuration) {
    return type.isAssignableFrom(Collection.class)
        || configuration.getObjectFactory().isCollection(type);
  }
}
