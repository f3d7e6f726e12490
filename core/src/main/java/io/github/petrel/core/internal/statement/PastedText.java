package io.github.petrel.core.internal.statement;

import java.util.List;
import org.apache.ibatis.mapping.SqlSource;
import org.apache.ibatis.scripting.defaults.RawSqlSource;
import org.apache.ibatis.scripting.xmltags.ChooseSqlNode;
import org.apache.ibatis.scripting.xmltags.DynamicSqlSource;
import org.apache.ibatis.scripting.xmltags.ForEachSqlNode;
import org.apache.ibatis.scripting.xmltags.IfSqlNode;
import org.apache.ibatis.scripting.xmltags.MixedSqlNode;
import org.apache.ibatis.scripting.xmltags.StaticTextSqlNode;
import org.apache.ibatis.scripting.xmltags.TrimSqlNode;
import org.apache.ibatis.scripting.xmltags.VarDeclSqlNode;
import org.jspecify.annotations.Nullable;

/** Tells whether a call's arguments can become SQL text, through <code>${}</code> or code. */
public final class PastedText {
  private static final List<Class<?>> WITH_CONTENTS =
      List.of(MixedSqlNode.class, IfSqlNode.class, ForEachSqlNode.class, TrimSqlNode.class);

  private PastedText() {}

  /** True for any source or tag that is not known to hold only its author's text. */
  public static boolean possibleIn(SqlSource source) {
    return source instanceof DynamicSqlSource
        ? possibleBelow(DynamicSqlSource.class, "rootSqlNode", source)
        : !(source instanceof RawSqlSource);
  }

  private static boolean possibleBelow(Class<?> owner, String field, Object node) {
    return possibleAt(Internals.get(Internals.field(owner, field), node));
  }

  private static boolean possibleAt(@Nullable Object node) {
    if (node == null || node instanceof StaticTextSqlNode || node instanceof VarDeclSqlNode) {
      return false;
    }
    if (node instanceof List<?> nodes) {
      return nodes.stream().anyMatch(PastedText::possibleAt);
    }
    if (node instanceof ChooseSqlNode) {
      return possibleBelow(ChooseSqlNode.class, "ifSqlNodes", node)
          || possibleBelow(ChooseSqlNode.class, "defaultSqlNode", node);
    }
    for (Class<?> tag : WITH_CONTENTS) {
      if (tag.isInstance(node)) {
        return possibleBelow(tag, "contents", node);
      }
    }
    return true;
  }
}
