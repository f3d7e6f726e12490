package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.PluginUtils;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.SqlCommandType;

/** Stock's insert and update for an entity of nulls, which would be syntax errors. */
public final class EmptyWrites {
  private static final Pattern NO_VALUES = Pattern.compile("\\sVALUES\\s*\\(\\s*\\)\\s*$");
  private static final Pattern SET = Pattern.compile("\\sSET\\s");

  private EmptyWrites() {}

  /** Makes such an insert a row of defaults, and refuses such an update. */
  public static void check(Definition definition, BoundSql sql) {
    TableInfo table = definition.table();
    if (table == null || !definition.isStock()) {
      return;
    }
    SqlCommandType type = definition.statement().getSqlCommandType();
    if (type == SqlCommandType.UPDATE && !SET.matcher(sql.getSql()).find()) {
      throw new BadInputException(
          "there is nothing to set: no field has a value, and no wrapper assigns one");
    }
    if (type == SqlCommandType.INSERT) {
      Matcher empty = NO_VALUES.matcher(sql.getSql());
      if (empty.find()) {
        // Tenancy adds its column only to an insert that has a column list.
        String column =
            table.havePK() ? table.getKeyColumn() : table.getFieldList().get(0).getColumn();
        PluginUtils.mpBoundSql(sql)
            .sql(sql.getSql().substring(0, empty.start()) + " (" + column + ") VALUES (DEFAULT)");
      }
    }
  }
}
