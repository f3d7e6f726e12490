package io.github.petrel.spring.internal;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.UniSql;
import io.github.petrel.spring.internal.source.DynamicSources;
import io.github.petrel.spring.internal.source.Source;
import io.github.petrel.spring.internal.source.SourceKeys;
import io.github.petrel.spring.internal.source.SourceRegistry;
import io.github.petrel.spring.internal.transaction.PetrelTransactionManager;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.sql.DataSource;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSessionFactory;
import org.mybatis.spring.SqlSessionTemplate;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.transaction.TransactionManager;

/** Decides which data sources there are, and declares the beans of each. */
final class SourceBeans implements ImportBeanDefinitionRegistrar {
  static final String FACTORY = "petrelSourceFactory";

  private final ConfigurableListableBeanFactory beans;
  private final Binder settings;

  SourceBeans(BeanFactory beans, Environment environment) {
    this.beans = (ConfigurableListableBeanFactory) beans;
    this.settings = Binder.get(environment);
  }

  static boolean has(ListableBeanFactory beans, Class<?> type) {
    return beans.getBeanNamesForType(type, true, false).length > 0;
  }

  @Override
  public void registerBeanDefinitions(AnnotationMetadata source, BeanDefinitionRegistry registry) {
    List<String> names = new ArrayList<>(SourceKeys.sourceNames(settings));
    boolean ownFactory = has(beans, SqlSessionFactory.class);
    boolean ownTemplate = has(beans, SqlSessionTemplate.class);
    boolean ownManager = has(beans, TransactionManager.class);
    if (!ownFactory && (names.isEmpty() || hasDefaultAddress())) {
      names.add(0, SourceRegistry.DEFAULT);
    }
    RootBeanDefinition sources =
        new RootBeanDefinition(
            SourceRegistry.class, () -> new SourceRegistry(beans, settings, names));
    sources.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
    registry.registerBeanDefinition("petrelSources", sources);

    for (String name : names) {
      boolean named = !name.equals(SourceRegistry.DEFAULT);
      RootBeanDefinition running =
          new RootBeanDefinition(
              Source.class, () -> beans.getBean(SourceFactory.class).start(name));
      running.setDependsOn(FACTORY);
      registry.registerBeanDefinition(SourceRegistry.beanName(name, "PetrelSource"), running);
      part(name, Petrel.class, Source::petrel);
      part(name, SqlSessionFactory.class, Source::sessions);
      part(name, FutureSql.class, own -> own.petrel().mapper(FutureSql.class));
      part(name, UniSql.class, own -> own.petrel().mapper(UniSql.class));
      if (named || !ownTemplate) {
        part(name, SqlSessionTemplate.class, own -> template(own.sessions()));
      }
      // The application's own manager stays the one that a plain @Transactional takes.
      String kind = named || !ownManager ? "TransactionManager" : "PetrelTransactionManager";
      RootBeanDefinition manager =
          new RootBeanDefinition(PetrelTransactionManager.class, () -> manager(name));
      manager.setFallback(named || ownManager);
      registry.registerBeanDefinition(SourceRegistry.beanName(name, kind), manager);
    }
    if (ownFactory && !ownTemplate) {
      RootBeanDefinition template =
          new RootBeanDefinition(
              SqlSessionTemplate.class, () -> template(beans.getBean(SqlSessionFactory.class)));
      template.setLazyInit(true);
      registry.registerBeanDefinition("sqlSessionTemplate", template);
    }
  }

  private boolean hasDefaultAddress() {
    return has(beans, DataSource.class)
        || SourceKeys.text(settings, "petrel.url") != null
        || SourceKeys.text(settings, "spring.datasource.url") != null
        || DynamicSources.primary(settings) != null;
  }

  /** It depends on its source, so that whatever uses it is destroyed before that closes. */
  private <T> void part(String name, Class<T> type, Function<Source, T> get) {
    String owner = SourceRegistry.beanName(name, "PetrelSource");
    RootBeanDefinition part =
        new RootBeanDefinition(type, () -> get.apply(beans.getBean(owner, Source.class)));
    part.setDependsOn(owner);
    part.setFallback(!name.equals(SourceRegistry.DEFAULT));
    ((BeanDefinitionRegistry) beans)
        .registerBeanDefinition(SourceRegistry.beanName(name, type.getSimpleName()), part);
  }

  private SqlSessionTemplate template(SqlSessionFactory sessions) {
    ExecutorType type = beans.getBean(SourceFactory.class).stock().executorType();
    return type == null ? new SqlSessionTemplate(sessions) : new SqlSessionTemplate(sessions, type);
  }

  private PetrelTransactionManager manager(String name) {
    PetrelTransactionManager manager =
        new PetrelTransactionManager(() -> beans.getBean(SourceRegistry.class).get(name));
    Boot.customize(beans, manager);
    return manager;
  }
}
