package io.github.petrel.blocking;

import com.baomidou.mybatisplus.core.MybatisParameterHandler;
import java.sql.PreparedStatement;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.executor.parameter.ParameterHandler;
import org.apache.ibatis.executor.resultset.ResultSetHandler;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.plugin.Intercepts;
import org.apache.ibatis.plugin.Invocation;
import org.apache.ibatis.plugin.Signature;

/** Stores each author's name backwards, in the way that field-encryption interceptors work. */
@Intercepts({
  @Signature(
      type = ParameterHandler.class,
      method = "setParameters",
      args = PreparedStatement.class),
  @Signature(type = ResultSetHandler.class, method = "handleResultSets", args = Statement.class)
})
final class Encryption implements Interceptor {
  @Override
  public Object intercept(Invocation invocation) throws Throwable {
    if (invocation.getTarget() instanceof MybatisParameterHandler handler) {
      Object parameter = handler.getParameterObject();
      Object entity =
          parameter instanceof Map<?, ?> named ? named.getOrDefault("et", null) : parameter;
      turn(entity);
      try {
        return invocation.proceed();
      } finally {
        turn(entity);
      }
    }
    List<?> rows = (List<?>) invocation.proceed();
    rows.forEach(Encryption::turn);
    return rows;
  }

  private static void turn(Object entity) {
    if (entity instanceof Author author && author.name != null) {
      author.name = new StringBuilder(author.name).reverse().toString();
    }
  }
}
