package io.github.petrel.support;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.Statement;
import java.util.function.Consumer;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.parameter.ParameterHandler;
import org.apache.ibatis.executor.resultset.ResultSetHandler;
import org.apache.ibatis.executor.statement.StatementHandler;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.plugin.Intercepts;
import org.apache.ibatis.plugin.Invocation;
import org.apache.ibatis.plugin.Signature;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;

/** An interceptor on all four targets that notes what it sees, and changes nothing. */
@Intercepts({
  @Signature(
      type = Executor.class,
      method = "update",
      args = {MappedStatement.class, Object.class}),
  @Signature(
      type = Executor.class,
      method = "query",
      args = {MappedStatement.class, Object.class, RowBounds.class, ResultHandler.class}),
  @Signature(
      type = StatementHandler.class,
      method = "prepare",
      args = {Connection.class, Integer.class}),
  @Signature(
      type = ParameterHandler.class,
      method = "setParameters",
      args = PreparedStatement.class),
  @Signature(type = ResultSetHandler.class, method = "handleResultSets", args = Statement.class)
})
public final class PassThrough implements Interceptor {
  private final Consumer<String> seen;

  public PassThrough(Consumer<String> seen) {
    this.seen = seen;
  }

  @Override
  public Object intercept(Invocation invocation) throws Throwable {
    seen.accept(invocation.getMethod().getName());
    return invocation.proceed();
  }
}
