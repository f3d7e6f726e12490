package io.github.petrel.blocking.internal.executor;

import com.baomidou.mybatisplus.core.metadata.IPage;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.SessionSteps;
import io.github.petrel.core.internal.statement.Definition;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ParameterMapping;
import org.apache.ibatis.mapping.ResultMap;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/** Makes the statements of a page from a select's SQL, for an executor to run. */
final class PagedSelect {
  private final Configuration configuration;
  private final SessionSteps steps;
  private final Definition select;
  private final @Nullable Object parameter;
  private final BoundSql sql;

  /** Its values are the parameter mappings, which so follow their markers. */
  private final RenderedStatement rendered;

  /** Runs a count, or the select of the rows. */
  @FunctionalInterface
  interface Runner {
    List<Object> run(Definition definition, BoundSql sql, boolean counts) throws SQLException;
  }

  PagedSelect(
      ExecutorFactory shared,
      MapperCall call,
      Definition select,
      @Nullable Object parameter,
      BoundSql sql) {
    this.configuration = shared.configuration;
    this.steps = shared.steps;
    this.select = select;
    this.parameter = parameter;
    this.sql = sql;
    this.rendered =
        new RenderedStatement(
            call.caller(), sql.getSql(), sql.getParameterMappings().toArray(), false, 0);
  }

  List<Object> fetch(IPage<?> page, boolean counts, Runner runner) throws SQLException {
    return steps.fetch(
        select,
        page,
        rendered,
        counts,
        new SessionSteps.PageQueries() {
          @Override
          public List<Object> count(RenderedStatement count) throws SQLException {
            return runner.run(counting(), bound(count), true);
          }

          @Override
          public List<Object> count(Definition count) throws SQLException {
            return runner.run(count, count.statement().getBoundSql(parameter), true);
          }

          @Override
          public List<Object> rows(RenderedStatement rows) throws SQLException {
            return runner.run(select, bound(rows), false);
          }
        });
  }

  BoundSql uncounted(IPage<?> page) {
    return bound(steps.uncounted(select, page, rendered));
  }

  /** It has the id that stock gives it, by which interceptors and the ignore rules know it. */
  private Definition counting() {
    MappedStatement rows = select.statement();
    ResultMap first =
        new ResultMap.Builder(configuration, Constants.MYBATIS_PLUS, Object.class, List.of())
            .build();
    MappedStatement count =
        new MappedStatement.Builder(
                configuration,
                rows.getId() + "_mpCount",
                rows.getSqlSource(),
                SqlCommandType.SELECT)
            .resource(rows.getResource())
            .timeout(rows.getTimeout())
            .parameterMap(rows.getParameterMap())
            .resultMaps(List.of(first))
            .cache(rows.getCache())
            .useCache(rows.isUseCache())
            .flushCacheRequired(rows.isFlushCacheRequired())
            .build();
    return new Definition(count, null, Definition.Source.USER);
  }

  private BoundSql bound(RenderedStatement made) {
    List<ParameterMapping> mappings = new ArrayList<>();
    BoundSql bound = new BoundSql(configuration, made.sql(), mappings, parameter);
    sql.getAdditionalParameters().forEach(bound::setAdditionalParameter);
    for (Object value : made.values()) {
      if (value instanceof ParameterMapping mapping) {
        mappings.add(mapping);
      } else {
        String name = "_petrel_page_" + mappings.size();
        mappings.add(new ParameterMapping.Builder(configuration, name, Long.class).build());
        bound.setAdditionalParameter(name, value);
      }
    }
    return bound;
  }
}
