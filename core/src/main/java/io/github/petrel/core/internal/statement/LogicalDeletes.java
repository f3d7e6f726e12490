package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.enums.SqlMethod;
import com.baomidou.mybatisplus.core.injector.AbstractMethod;
import com.baomidou.mybatisplus.core.injector.methods.DeleteById;
import com.baomidou.mybatisplus.core.injector.methods.DeleteByIds;
import com.baomidou.mybatisplus.core.metadata.TableFieldInfo;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.StringUtils;
import com.baomidou.mybatisplus.core.toolkit.sql.SqlScriptUtils;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlSource;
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
        public MappedStatement injectMappedStatement(
            Class<?> mapper, Class<?> entity, TableInfo info) {
          SqlSource source = createSqlSource(configuration, byId(info), Object.class);
          return addUpdateMappedStatement(mapper, entity, name, source);
        }
      };
    }
    if (stock.getClass() == DeleteByIds.class) {
      return new DeleteByIds(name) {
        @Override
        public String logicDeleteScript(TableInfo info, SqlMethod method) {
          return String.format(
              "<script>\nUPDATE %s %s WHERE %s IN (%s) %s\n</script>",
              info.getTableName(),
              assignments(info, MP_FILL_ET + " != null", MP_FILL_ET + "."),
              info.getKeyColumn(),
              getConvertForeachScript(info),
              info.getLogicDeleteSql(true, true));
        }
      };
    }
    return null;
  }

  private static String byId(TableInfo table) {
    String isEntity =
        "@org.apache.ibatis.reflection.SystemMetaObject@forObject(_parameter).findProperty('"
            + table.getKeyProperty()
            + "', false) != null";
    return String.format(
        ExtraMethods.UPDATE_BY_ID,
        table.getTableName(),
        assignments(table, isEntity, ""),
        table.getKeyColumn(),
        table.getKeyProperty(),
        table.getLogicDeleteSql(true, true));
  }

  private static String assignments(TableInfo table, String hasEntity, String prefix) {
    StringBuilder filled = new StringBuilder();
    for (TableFieldInfo field : table.getFieldList()) {
      if (field.isWithUpdateFill() && !field.isLogicDelete()) {
        String assignment = field.getSqlSet(prefix);
        filled.append(
            StringUtils.isBlank(field.getUpdate())
                ? SqlScriptUtils.convertIf(
                    assignment, prefix + field.getProperty() + " != null", false)
                : assignment);
      }
    }
    return "SET "
        + SqlScriptUtils.convertIf(filled.toString(), hasEntity, true)
        + table.getLogicDeleteSql(false, false);
  }
}
