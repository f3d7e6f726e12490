package com.example.shop;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.plugin.Intercepts;
import org.apache.ibatis.plugin.Invocation;
import org.apache.ibatis.plugin.Signature;
import org.springframework.stereotype.Component;

/** Notes which statements write. */
@Component
@Intercepts(
    @Signature(
        type = Executor.class,
        method = "update",
        args = {MappedStatement.class, Object.class}))
class Audit implements Interceptor {
  final List<String> writes = new CopyOnWriteArrayList<>();

  @Override
  public Object intercept(Invocation call) throws Throwable {
    writes.add(((MappedStatement) call.getArgs()[0]).getId().replaceFirst(".*\\.", ""));
    return call.proceed();
  }
}
