package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.injector.AbstractMethod;
import com.baomidou.mybatisplus.core.injector.methods.DeleteById;
import com.baomidou.mybatisplus.core.injector.methods.DeleteByIds;
import com.baomidou.mybatisplus.core.metadata.TableFieldInfo;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.StringUtils;
import com.baomidou.mybatisplus.core.toolkit.sql.SqlScriptUtils;
import org.apache.ibatis.mapping.SqlSource;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/** The stock logical deletes, except that a fill field without a value keeps its column. */
final class LogicalDeletes {
  private LogicalDeletes() {}

  /** Null if the method is not one of them, or has no fill field to set. */
  static @Nullable AbstractMethod inPlaceOf(AbstractMethod stock, String name, TableInfo table) {
    if (!table.isWithLogicDelete() || !table.isWithUpdateFill()) {
      return null;
    }
    if (stock.getClass() == DeleteById.class) {
      return new DeleteById(name) {
        @Override
        public SqlSource createSqlSource(Configuration settings, String script, Class<?> type) {
          return super.createSqlSource(settings, keepUnfilled(script, table, ""), type);
        }
      };
    }
    if (stock.getClass() == DeleteByIds.class) {
      return new DeleteByIds(name) {
        @Override
        public SqlSource createSqlSource(Configuration settings, String script, Class<?> type) {
          return super.createSqlSource(
              settings, keepUnfilled(script, table, MP_FILL_ET + "."), type);
        }
      };
    }
    return null;
  }

  private static String keepUnfilled(String script, TableInfo table, String prefix) {
    String result = script;
    for (TableFieldInfo field : table.getFieldList()) {
      if (field.isWithUpdateFill() && StringUtils.isBlank(field.getUpdate())) {
        String assignment = field.getSqlSet(prefix);
        String test = prefix + field.getProperty() + " != null";
        result = result.replace(assignment, SqlScriptUtils.convertIf(assignment, test, false));
      }
    }
    return result;
  }
}
