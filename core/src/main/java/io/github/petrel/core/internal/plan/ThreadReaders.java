package io.github.petrel.core.internal.plan;

import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import io.github.petrel.core.internal.plugin.Plugins;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.ibatis.type.TypeHandlerRegistry;
import org.jspecify.annotations.Nullable;

/** Knows where rendering a write may run code of the user's that reads the caller's thread. */
final class ThreadReaders {
  private static final Pattern STOCK =
      Pattern.compile(
          "(org\\.apache\\.ibatis|com\\.baomidou\\.mybatisplus|io\\.github\\.petrel(\\.core)?\\.internal)\\..*");

  private final boolean everywhere;
  private final boolean elsewhere;
  private final Set<TableInfo> tables = Collections.newSetFromMap(new IdentityHashMap<>());

  /** With request state propagated, such code may run at any time. */
  ThreadReaders(Definitions definitions, Plugins plugins, boolean propagates) {
    GlobalConfig global = definitions.global();
    boolean fills = global.getMetaObjectHandler() != null;
    this.everywhere =
        !propagates && (plugins.readThread() || isUsers(global.getIdentifierGenerator()));
    this.elsewhere = !propagates && fills;
    TypeHandlerRegistry handlers = definitions.configuration().getTypeHandlerRegistry();
    for (TableInfo table : definitions.tables().values()) {
      boolean handled =
          table.getFieldList().stream()
              .anyMatch(
                  field ->
                      field.getTypeHandler() != null
                          ? isUsers(field.getTypeHandler())
                          : isUsers(handlers.getTypeHandler(field.getPropertyType())));
      if (!propagates
          && (handled || (fills && (table.isWithInsertFill() || table.isWithUpdateFill())))) {
        tables.add(table);
      }
    }
  }

  boolean mayRunFor(Definition write) {
    return everywhere || tables.contains(write.table()) || (elsewhere && !write.isStock());
  }

  private static boolean isUsers(@Nullable Object code) {
    return code != null
        && !STOCK
            .matcher((code instanceof Class<?> type ? type : code.getClass()).getName())
            .matches();
  }
}
