package io.github.petrel.spring.internal.transaction;

import io.github.petrel.spring.internal.source.SourceRegistry;
import java.util.Objects;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.support.JdbcTransactionManager;

/** Puts Petrel's manager in place of a JDBC one that the application made for the same database. */
public record JdbcManagers(SourceRegistry sources) implements BeanPostProcessor {
  @Override
  public Object postProcessAfterInitialization(Object bean, String beanName) {
    // A subclass has behaviour of its own. It stays, and mappers refuse to run in its transactions.
    if (bean.getClass() != DataSourceTransactionManager.class
        && bean.getClass() != JdbcTransactionManager.class) {
      return bean;
    }
    DataSourceTransactionManager given = (DataSourceTransactionManager) bean;
    for (String name : sources.names()) {
      if (Objects.equals(given.getDataSource(), sources.address(name).jdbc())) {
        PetrelTransactionManager own = new PetrelTransactionManager(() -> sources.get(name));
        BeanUtils.copyProperties(given, own, "dataSource", "exceptionTranslator");
        return own;
      }
    }
    return bean;
  }
}
