package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.mapper.Mapper;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.ReflectionKit;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * All that was loaded. Never changed afterwards.
 *
 * @param mappers the interfaces to implement
 * @param byId the statements by their full id
 * @param tables by entity. MyBatis-Plus's own cache holds one configuration's only
 * @param faults why a statement cannot run, by its id
 */
public record Definitions(
    Configuration configuration,
    GlobalConfig global,
    List<Class<?>> mappers,
    Map<String, Definition> byId,
    Map<Class<?>, TableInfo> tables,
    Map<String, String> faults) {

  /** The table of this class or its nearest superclass. */
  public @Nullable TableInfo tableOf(Class<?> type) {
    for (Class<?> at = type; at != null; at = at.getSuperclass()) {
      TableInfo table = tables.get(at);
      if (table != null) {
        return table;
      }
    }
    return null;
  }

  /** The statement of this name in the mapper's namespace or an inherited one. */
  public @Nullable Definition find(Class<?> mapper, String name) {
    Definition found = byId.get(mapper.getName() + "." + name);
    Class<?>[] parents = mapper.getInterfaces();
    for (int i = 0; found == null && i < parents.length; i++) {
      found = find(parents[i], name);
    }
    return found;
  }

  public Definition of(MappedStatement statement) {
    Definition known = byId.get(statement.getId());
    return known != null ? known : new Definition(statement, null, Definition.Source.USER);
  }

  /** The mapper's entity; null if it has no base interface, or a raw one. */
  public static @Nullable Class<?> entityOf(Class<?> mapper) {
    Class<?> entity =
        Mapper.class.isAssignableFrom(mapper)
            ? ReflectionKit.getSuperClassGenericType(mapper, Mapper.class, 0)
            : null;
    return entity == Object.class ? null : entity;
  }
}
