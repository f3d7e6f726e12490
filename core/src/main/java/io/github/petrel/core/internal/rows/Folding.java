package io.github.petrel.core.internal.rows;

import io.github.petrel.core.internal.statement.NestedMappings;
import java.util.Collection;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ResultMap;
import org.apache.ibatis.session.Configuration;

/** How a statement's result map makes objects of joined rows. */
public enum Folding {
  /** Each row is one object. */
  NONE,
  /** Each row holds a whole object, and rows with its id are dropped. */
  ASSOCIATIONS,
  /** An object may need many rows. */
  COLLECTIONS;

  public static Folding of(MappedStatement statement) {
    if (statement.getResultMaps().stream().noneMatch(ResultMap::hasNestedResultMaps)) {
      return NONE;
    }
    return NestedMappings.of(statement).stream()
            .filter(mapping -> mapping.getNestedResultMapId() != null)
            .anyMatch(mapping -> mayCollect(mapping.getJavaType(), statement.getConfiguration()))
        ? COLLECTIONS
        : ASSOCIATIONS;
  }

  /** MyBatis also adds to a collection that a property of a wider type already holds. */
  private static boolean mayCollect(Class<?> type, Configuration configuration) {
    return type.isAssignableFrom(Collection.class)
        || configuration.getObjectFactory().isCollection(type);
  }
}
