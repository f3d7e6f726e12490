package io.github.petrel.spring.internal.transaction;

import io.github.petrel.spring.internal.source.Source;
import io.github.petrel.spring.internal.source.SourceRegistry;
import java.lang.reflect.Modifier;
import javax.sql.DataSource;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.transaction.IllegalTransactionStateException;

/** Notices when a JDBC pool lends a connection to code that is in one of Petrel's transactions. */
public record JdbcWatch(SourceRegistry sources) implements BeanPostProcessor {
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (!(bean instanceof DataSource)) {
      return bean;
    }
    NameMatchMethodPointcutAdvisor watch =
        new NameMatchMethodPointcutAdvisor(
            (MethodInterceptor)
                call -> {
                  check(((ProxyMethodInvocation) call).getProxy(), name);
                  return call.proceed();
                });
    watch.setMappedName("getConnection");
    ProxyFactory proxy = new ProxyFactory(bean);
    proxy.setProxyTargetClass(!Modifier.isFinal(bean.getClass().getModifiers()));
    proxy.addAdvisor(watch);
    return proxy.getProxy();
  }

  private void check(Object pool, String name) {
    CallbackOrigin.warnIfLeft("A connection of the DataSource '" + name + "' is used");
    for (Source source : sources.started()) {
      SpringTransaction unit = SpringTransaction.of(source.gateway().transaction());
      if (unit == null) {
        continue;
      }
      if (unit.isAsync() && pool.equals(source.jdbc())) {
        throw new IllegalTransactionStateException(
            "JDBC cannot take part in the transaction of a method that returns Uni or Future;"
                + " use a mapper, UniSql or FutureSql");
      }
      Warnings.once(
          "A connection of the DataSource '"
              + name
              + "' is used during a transaction of Petrel's source '"
              + source.name()
              + "', but is not part of it");
    }
  }
}
