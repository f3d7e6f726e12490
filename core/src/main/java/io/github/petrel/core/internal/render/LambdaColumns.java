package io.github.petrel.core.internal.render;

import com.baomidou.mybatisplus.core.conditions.AbstractLambdaWrapper;
import com.baomidou.mybatisplus.core.metadata.TableFieldInfo;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import com.baomidou.mybatisplus.core.toolkit.LambdaUtils;
import com.baomidou.mybatisplus.core.toolkit.support.ColumnCache;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.ibatis.binding.MapperMethod.ParamMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives a lambda wrapper this configuration's column names. It takes them from a JVM-wide cache,
 * which holds those of whichever configuration read the entity last.
 */
public final class LambdaColumns {
  /** What to rename while the cache holds this map. */
  private record Renaming(Map<String, ColumnCache> cached, Map<String, String> names) {}

  private static final Pattern MARKER_OR_STRING = Pattern.compile("#\\{[^}]*}|'[^']*'");

  private final Map<Class<?>, Renaming> renamings = new ConcurrentHashMap<>();

  /** Replaces the wrapper in the parameter, if its names are another configuration's. */
  public void localize(@Nullable Object parameter, @Nullable TableInfo table) {
    if (table == null
        || !(parameter instanceof ParamMap)
        || !(Arguments.get(parameter, Constants.WRAPPER)
            instanceof AbstractLambdaWrapper<?, ?> wrapper)) {
      return;
    }
    if (wrapper.getEntityClass() != null && wrapper.getEntityClass() != table.getEntityType()) {
      return;
    }
    Map<String, ColumnCache> cached = LambdaUtils.getColumnMap(table.getEntityType());
    Renaming renaming = renamings.get(table.getEntityType());
    if (renaming == null || renaming.cached() != cached) {
      renaming = new Renaming(cached, differences(cached, table));
      renamings.put(table.getEntityType(), renaming);
    }
    Map<String, String> names = renaming.names();
    if (!names.isEmpty()) {
      DerivedWrapper own = new DerivedWrapper(wrapper);
      own.rewrite(text -> rename(text, names));
      Arguments.named(parameter).put(Constants.WRAPPER, own);
    }
  }

  private static Map<String, String> differences(Map<String, ColumnCache> cached, TableInfo table) {
    Map<String, String> names = new HashMap<>();
    if (table.havePK()) {
      compare(cached, table.getKeyProperty(), table.getKeyColumn(), table.getKeySqlSelect(), names);
    }
    for (TableFieldInfo field : table.getFieldList()) {
      compare(cached, field.getProperty(), field.getColumn(), field.getSqlSelect(), names);
    }
    return names;
  }

  private static void compare(
      Map<String, ColumnCache> cached,
      String property,
      String column,
      String select,
      Map<String, String> names) {
    ColumnCache foreign = cached.get(LambdaUtils.formatKey(property));
    if (foreign != null && !foreign.getColumn().equals(column)) {
      names.put(foreign.getColumnSelect(), select);
      names.put(foreign.getColumn(), column);
    }
  }

  private static String rename(String text, Map<String, String> names) {
    String longestFirst =
        names.keySet().stream()
            .sorted((a, b) -> b.length() - a.length())
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    return Pattern.compile(MARKER_OR_STRING + "|(?<![\\w`\"])(?:" + longestFirst + ")(?![\\w`\"])")
        .matcher(text)
        .replaceAll(
            found -> Matcher.quoteReplacement(names.getOrDefault(found.group(), found.group())));
  }
}
