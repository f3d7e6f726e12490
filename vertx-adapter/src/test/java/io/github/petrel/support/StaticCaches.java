package io.github.petrel.support;

import com.baomidou.mybatisplus.core.metadata.TableInfoHelper;
import com.baomidou.mybatisplus.core.toolkit.LambdaUtils;
import java.util.Map;
import org.apache.ibatis.reflection.Reflector;

/**
 * A copy of MyBatis-Plus's JVM-wide tables and lambda columns. They hold whichever configuration
 * read an entity last, so the oracle and each test's Petrel put their own back before they work.
 */
final class StaticCaches {
  private static final Map<Object, Object> TABLES =
      cache(TableInfoHelper.class, "TABLE_INFO_CACHE");
  private static final Map<Object, Object> COLUMNS = cache(LambdaUtils.class, "COLUMN_CACHE_MAP");

  private final Map<Object, Object> tables = Map.copyOf(TABLES);
  private final Map<Object, Object> columns = Map.copyOf(COLUMNS);

  void install() {
    TABLES.putAll(tables);
    COLUMNS.putAll(columns);
  }

  @SuppressWarnings("unchecked")
  private static Map<Object, Object> cache(Class<?> owner, String field) {
    try {
      return (Map<Object, Object>) new Reflector(owner).getGetInvoker(field).invoke(null, null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(field, e);
    }
  }
}
