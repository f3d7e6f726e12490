package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.metadata.TableInfoHelper;
import com.baomidou.mybatisplus.core.toolkit.LambdaUtils;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.ibatis.builder.MapperBuilderAssistant;
import org.jspecify.annotations.Nullable;

/**
 * MyBatis-Plus's JVM-wide caches of tables and columns. Lambda wrappers and fill handlers need an
 * entry there, but one of stock's stays, as its ids, {@code Db} and {@code Model} depend on it.
 */
final class SharedTables {
  private final Map<Object, Object> byEntity = cache(TableInfoHelper.class, "TABLE_INFO_CACHE");
  private final Map<Object, Object> byName = cache(TableInfoHelper.class, "TABLE_NAME_INFO_CACHE");
  private final Map<Object, Object> columns = cache(LambdaUtils.class, "COLUMN_CACHE_MAP");
  private final Map<Object, Object> namesBefore = new HashMap<>(byName);

  /** Reads an entity's table. */
  TableInfo init(MapperBuilderAssistant assistant, Class<?> entity) {
    return keepingStocks(entity, () -> TableInfoHelper.initTableInfo(assistant, entity));
  }

  /** Runs work that looks the table up. */
  void with(TableInfo table, Runnable work) {
    keepingStocks(
        table.getEntityType(),
        () -> {
          byEntity.put(table.getEntityType(), table);
          work.run();
          return table;
        });
  }

  private TableInfo keepingStocks(Class<?> entity, Supplier<TableInfo> work) {
    Object table = byEntity.get(entity);
    Object names = columns.get(entity.getName());
    try {
      TableInfo own = work.get();
      if (isStocks(namesBefore.get(own.getTableName()))) {
        byName.put(own.getTableName(), namesBefore.get(own.getTableName()));
      }
      return own;
    } finally {
      if (isStocks(table)) {
        byEntity.put(entity, table);
        columns.compute(entity.getName(), (name, ours) -> names);
      }
    }
  }

  @SuppressWarnings("deprecation") // Nothing else tells whose table it is.
  private static boolean isStocks(@Nullable Object table) {
    return table instanceof TableInfo known
        && !(known.getConfiguration() instanceof PetrelConfiguration);
  }

  @SuppressWarnings("unchecked") // Only what came out of a cache goes back in.
  private static Map<Object, Object> cache(Class<?> owner, String name) {
    return Internals.get(owner, name, owner, Map.class);
  }
}
