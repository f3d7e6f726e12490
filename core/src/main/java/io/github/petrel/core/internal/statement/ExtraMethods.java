package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.injector.AbstractMethod;
import com.baomidou.mybatisplus.core.injector.methods.Insert;
import com.baomidou.mybatisplus.core.metadata.TableFieldInfo;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import com.baomidou.mybatisplus.core.toolkit.sql.SqlScriptUtils;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.ibatis.executor.keygen.KeyGenerator;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlSource;

/** The statements that Petrel's mappers have and {@code BaseMapper} has not. */
@SuppressWarnings("serial") // Injector methods are Serializable only through their constants.
public final class ExtraMethods {
  public static final String INSERT_ALL = "insertAllColumn";
  public static final String UPDATE_ALL = "updateAllColumnById";

  /** What an upsert does to a row that exists. Its first assignment is of the key to itself. */
  public static final String UPSERT_UPDATE = "upsert!update";

  /** The upsert's parameter for a version that is a time. */
  public static final String NEXT_VERSION = "nextVersion";

  /** As stock's. From 3.5.18 on, MyBatis-Plus does not give its scripts out. */
  static final String UPDATE_BY_ID = "<script>\nUPDATE %s %s WHERE %s=#{%s} %s\n</script>";

  private static final Set<Class<?>> COUNTERS =
      Set.of(int.class, long.class, Integer.class, Long.class);

  private ExtraMethods() {}

  static List<AbstractMethod> of(TableInfo table, GlobalConfig.DbConfig settings) {
    AbstractMethod insert = new InsertAll(table, settings.isInsertIgnoreAutoIncrementColumn());
    return table.havePK() ? List.of(insert, new UpdateAll(), new UpsertUpdate()) : List.of(insert);
  }

  /** A null in these would hide the row or switch its lock off. */
  private static boolean keepsDefault(TableFieldInfo field) {
    return field.isVersion() || field.isLogicDelete();
  }

  private static String assignments(
      TableInfo table, Predicate<TableFieldInfo> wanted, Function<TableFieldInfo, String> text) {
    return table.getFieldList().stream()
        .filter(field -> !field.isLogicDelete() && wanted.test(field))
        .map(text)
        .filter(Objects::nonNull)
        .collect(Collectors.joining("\n"));
  }

  private static String update(TableInfo table, String assignments, String condition) {
    return String.format(
        UPDATE_BY_ID,
        table.getTableName(),
        SqlScriptUtils.convertSet(assignments),
        table.getKeyColumn(),
        Constants.ENTITY_DOT + table.getKeyProperty(),
        condition + table.getLogicDeleteSql(true, true));
  }

  /** Stock's insert with its key generator, and without its tests for null. */
  private static final class InsertAll extends Insert {
    private final String script;

    InsertAll(TableInfo table, boolean ignoreAutoIncrement) {
      super(INSERT_ALL, ignoreAutoIncrement);
      String columns = table.getAllInsertSqlColumnMaybeIf(null, ignoreAutoIncrement);
      String values = table.getAllInsertSqlPropertyMaybeIf(null, ignoreAutoIncrement);
      for (TableFieldInfo field : table.getFieldList()) {
        String column = field.getInsertSqlColumnMaybeIf(null);
        if (column != null && !keepsDefault(field)) {
          columns = columns.replace(column, field.getInsertSqlColumn());
          values =
              values.replace(
                  field.getInsertSqlPropertyMaybeIf(null), field.getInsertSqlProperty(null));
        }
      }
      script =
          String.format(
              "<script>\nINSERT INTO %s %s VALUES %s\n</script>",
              table.getTableName(),
              SqlScriptUtils.convertTrim(columns, "(", ")", null, ","),
              "(" + SqlScriptUtils.convertTrim(values, null, null, null, ",") + ")");
    }

    @Override
    protected MappedStatement addInsertMappedStatement(
        Class<?> mapper,
        Class<?> entity,
        String id,
        SqlSource stock,
        KeyGenerator keys,
        String keyProperty,
        String keyColumn) {
      SqlSource all = createSqlSource(configuration, script, entity);
      return super.addInsertMappedStatement(mapper, entity, id, all, keys, keyProperty, keyColumn);
    }
  }

  private static final class UpdateAll extends AbstractMethod {
    UpdateAll() {
      super(UPDATE_ALL);
    }

    @Override
    public MappedStatement injectMappedStatement(
        Class<?> mapper, Class<?> entity, TableInfo table) {
      String assignments =
          assignments(
              table,
              field -> field.getSqlSet(ENTITY_DOT) != null,
              field -> field.getSqlSet(!keepsDefault(field), ENTITY_DOT));
      String script = update(table, assignments, optlockVersion(table));
      return addUpdateMappedStatement(
          mapper, entity, createSqlSource(configuration, script, entity));
    }
  }

  private static final class UpsertUpdate extends AbstractMethod {
    UpsertUpdate() {
      super(UPSERT_UPDATE);
    }

    @Override
    public MappedStatement injectMappedStatement(
        Class<?> mapper, Class<?> entity, TableInfo table) {
      String assignments =
          assignments(
              table,
              field -> field.isVersion() || field.getFieldFill() != FieldFill.INSERT,
              field -> field.isVersion() ? raise(field) : field.getSqlSet(ENTITY_DOT));
      String key = table.getKeyColumn();
      String script = update(table, key + "=" + key + "," + assignments, "");
      return addUpdateMappedStatement(
          mapper, entity, createSqlSource(configuration, script, entity));
    }

    private static String raise(TableFieldInfo version) {
      String column = version.getColumn();
      return COUNTERS.contains(version.getPropertyType())
          ? column + "=" + column + "+1,"
          : SqlScriptUtils.convertIf(
              column + "=#{" + NEXT_VERSION + "},", NEXT_VERSION + " != null", false);
    }
  }
}
