package io.github.petrel.blocking.internal.executor;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import io.github.petrel.core.internal.render.WrapperText;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.plugin.Intercepts;
import org.apache.ibatis.plugin.Invocation;
import org.apache.ibatis.plugin.Signature;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/** Makes wrappers safe to read before any other interceptor renders a statement with them. */
@Intercepts({
  @Signature(
      type = Executor.class,
      method = "update",
      args = {MappedStatement.class, Object.class}),
  @Signature(
      type = Executor.class,
      method = "query",
      args = {MappedStatement.class, Object.class, RowBounds.class, ResultHandler.class})
})
public final class WrapperGuard implements Interceptor {
  @Override
  public Object intercept(Invocation invocation) throws Throwable {
    settle(invocation.getArgs()[1]);
    return invocation.proceed();
  }

  /** Leaves a library's wrapper alone, which its interceptor may have to complete first. */
  public static void settle(@Nullable Object parameter) {
    Collection<?> arguments =
        parameter instanceof Map<?, ?> named ? named.values() : Collections.singleton(parameter);
    for (Object argument : arguments) {
      if (argument instanceof Wrapper
          && argument.getClass().getName().startsWith("com.baomidou.")) {
        WrapperText.settleAll(argument);
      }
    }
  }
}
