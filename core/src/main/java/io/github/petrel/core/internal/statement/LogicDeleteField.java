package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.metadata.TableFieldInfo;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.apache.ibatis.logging.LogFactory;

/**
 * Checks the global {@code logic-delete-field}: where it misses, a delete removes rows for good.
 */
final class LogicDeleteField {
  private LogicDeleteField() {}

  static void warnIfMissed(GlobalConfig global, Collection<TableInfo> tables) {
    String name = global.getDbConfig().getLogicDeleteField();
    if (name == null || name.isBlank() || tables.isEmpty()) {
      return;
    }
    boolean matched =
        tables.stream()
            .flatMap(table -> table.getFieldList().stream())
            .anyMatch(field -> field.getProperty().equals(name));
    // An entity without such a field is usual. One with such a column was meant to be covered.
    List<String> near =
        tables.stream()
            .filter(table -> !table.isWithLogicDelete())
            .flatMap(
                table ->
                    table.getFieldList().stream()
                        .filter(field -> resembles(field, name))
                        .map(
                            field ->
                                table.getEntityType().getSimpleName() + "." + field.getProperty()))
            .sorted()
            .toList();
    if (!matched || !near.isEmpty()) {
      LogFactory.getLog(LogicDeleteField.class)
          .warn(
              "logic-delete-field: "
                  + (matched ? "some entities have no field" : "no entity has a field")
                  + " named "
                  + name
                  + ", so without @TableLogic a delete removes rows for good"
                  + (near.isEmpty() ? "" : ". It takes the exact Java name, and misses " + near));
    }
  }

  private static boolean resembles(TableFieldInfo field, String name) {
    return List.of(plain(field.getProperty()), plain(field.getColumn())).contains(plain(name));
  }

  private static String plain(String name) {
    return name.replaceAll("[_`\"\\s-]", "").toLowerCase(Locale.ROOT);
  }
}
