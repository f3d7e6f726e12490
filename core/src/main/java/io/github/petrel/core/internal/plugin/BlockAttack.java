package io.github.petrel.core.internal.plugin;

import com.baomidou.mybatisplus.core.plugins.InterceptorIgnoreHelper;
import com.baomidou.mybatisplus.core.toolkit.PluginUtils;
import com.baomidou.mybatisplus.extension.plugins.inner.BlockAttackInnerInterceptor;
import io.github.petrel.core.internal.sql.BoundedCache;
import java.sql.Connection;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.operators.conditional.AndExpression;
import net.sf.jsqlparser.expression.operators.conditional.OrExpression;
import net.sf.jsqlparser.expression.operators.relational.EqualsTo;
import net.sf.jsqlparser.expression.operators.relational.ExpressionList;
import net.sf.jsqlparser.expression.operators.relational.InExpression;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.statement.insert.Insert;
import net.sf.jsqlparser.statement.select.Select;
import org.apache.ibatis.executor.statement.StatementHandler;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.jspecify.annotations.Nullable;

/** The stock guard, which parses each text once and knows that an empty NOT IN is no condition. */
final class BlockAttack extends BlockAttackInnerInterceptor {
  private final BoundedCache<String, Boolean> passed = new BoundedCache<>(2048);

  void check(MappedStatement statement, String sql) {
    SqlCommandType type = statement.getSqlCommandType();
    if ((type == SqlCommandType.UPDATE || type == SqlCommandType.DELETE)
        && passed.get(sql) == null
        && !InterceptorIgnoreHelper.willIgnoreBlockAttack(statement.getId())) {
      InlineParser.during(() -> parserMulti(sql.replace("\n", "\n "), null));
      passed.put(sql, true);
    }
  }

  @Override
  public void beforePrepare(StatementHandler handler, Connection connection, Integer timeout) {
    check(
        PluginUtils.mpStatementHandler(handler).mappedStatement(), handler.getBoundSql().getSql());
  }

  @Override
  protected void checkWhere(String table, @Nullable Expression where, String message) {
    super.checkWhere(table, where == null ? null : spelledOut(where), message);
  }

  private static Expression spelledOut(Expression condition) {
    if (condition instanceof AndExpression both) {
      return new AndExpression(
          spelledOut(both.getLeftExpression()), spelledOut(both.getRightExpression()));
    }
    if (condition instanceof OrExpression either) {
      return new OrExpression(
          spelledOut(either.getLeftExpression()), spelledOut(either.getRightExpression()));
    }
    if (condition instanceof ParenthesedExpressionList<?> group && group.size() == 1) {
      return spelledOut(group.get(0));
    }
    boolean excludesNone =
        condition instanceof InExpression in
            && in.isNot()
            && in.getRightExpression() instanceof ExpressionList<?> list
            && list.isEmpty();
    return excludesNone ? new EqualsTo(new LongValue(1), new LongValue(1)) : condition;
  }

  @Override
  protected void processInsert(Insert insert, int index, String sql, Object context) {}

  @Override
  protected void processSelect(Select select, int index, String sql, Object context) {}
}
