package com.example.shop;

import io.quarkus.arc.lookup.LookupIfProperty;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.plugin.Intercepts;
import org.apache.ibatis.plugin.Invocation;
import org.apache.ibatis.plugin.Signature;

/** Lists who wrote with which statement. */
@Path("audit")
public class Audit {
  private final List<String> lines = new CopyOnWriteArrayList<>();

  @GET
  public List<String> lines() {
    return lines;
  }

  /** Off in most runs, since with an interceptor the reactive calls take another way. */
  @ApplicationScoped
  @LookupIfProperty(name = "shop.audit", stringValue = "true")
  @Intercepts(
      @Signature(
          type = Executor.class,
          method = "update",
          args = {MappedStatement.class, Object.class}))
  static class Writes implements Interceptor {
    @Inject Audit audit;
    @Inject Visitor visitor;

    @Override
    public Object intercept(Invocation call) throws Throwable {
      audit.lines.add(visitor.name() + " " + ((MappedStatement) call.getArgs()[0]).getId());
      return call.proceed();
    }
  }
}
