package io.github.petrel.spring.internal;

import io.github.petrel.blocking.internal.session.SessionFactory;
import io.github.petrel.spring.internal.source.DynamicSources;
import io.github.petrel.spring.internal.source.SourceRegistry;
import org.apache.commons.logging.LogFactory;
import org.apache.ibatis.session.SqlSessionFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Says at start-up which of the application's database work Petrel would not do as it is meant. */
record StartupChecks(ConfigurableListableBeanFactory beans, SourceRegistry sources)
    implements SmartInitializingSingleton {
  @Override
  public void afterSingletonsInstantiated() {
    beans
        .getBeansOfType(SqlSessionFactory.class)
        .forEach(
            (name, factory) -> {
              if (!(factory instanceof SessionFactory)) {
                LogFactory.getLog(StartupChecks.class)
                    .warn(
                        "The application builds the SqlSessionFactory '"
                            + name
                            + "' itself, so its mappers run on JDBC and not on Petrel. Remove it,"
                            + " or declare its database under petrel.datasources");
              }
            });
    DynamicSources dynamic = sources.dynamic();
    if (dynamic != null) {
      dynamic.refuseAnnotations(beans);
    }
  }
}
