package io.github.petrel.core.internal.call;

import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import com.baomidou.mybatisplus.core.toolkit.IdWorker;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.parser.JsqlParserGlobal;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.plugin.InlineParser;
import io.github.petrel.core.internal.render.Arguments;
import io.github.petrel.core.internal.statement.Definition;
import net.sf.jsqlparser.JSQLParserException;

/** Loads and starts on a worker thread what a first call would otherwise load on its event loop. */
final class WarmUp {
  private static final String SAMPLE =
      "SELECT a, count(*) FROM t WHERE b = ? AND c IN (?) ORDER BY a LIMIT 1";

  private WarmUp() {}

  static void run(Planners planners) {
    IdWorker.get32UUID();
    planners.definitions().byId().values().stream()
        .filter(Definition::isStock)
        .forEach(WarmUp::render);
    if (planners.renderer().switchMatters()) {
      InlineParser.during(WarmUp::parse);
    }
  }

  private static void render(Definition definition) {
    TableInfo table = definition.table();
    if (table != null && definition.statement().getId().endsWith(".selectList")) {
      definition
          .statement()
          .getBoundSql(
              Arguments.of(Constants.WRAPPER, Wrappers.query().eq("a", 1).orderByAsc("a")));
    }
  }

  private static String parse() {
    try {
      return JsqlParserGlobal.parse(SAMPLE)
          + ";"
          + JsqlParserGlobal.parseStatements("UPDATE t SET a = 1 WHERE b = ?");
    } catch (JSQLParserException e) {
      throw new ConfigurationException(Origin.of("plugin"), "JSqlParser does not work", e);
    }
  }
}
