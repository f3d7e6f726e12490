package io.github.petrel.spring.internal;

import com.baomidou.mybatisplus.autoconfigure.MybatisPlusProperties;
import io.github.petrel.spring.internal.actuator.StatementMetrics;
import io.github.petrel.spring.internal.mapper.AsyncMappers;
import io.github.petrel.spring.internal.mapper.MapperBeans;
import io.github.petrel.spring.internal.mapper.StockSettings;
import io.github.petrel.spring.internal.source.SourceRegistry;
import io.github.petrel.spring.internal.transaction.AsyncMethods;
import io.github.petrel.spring.internal.transaction.JdbcManagers;
import io.github.petrel.spring.internal.transaction.JdbcWatch;
import io.github.petrel.spring.internal.transaction.TransactionalEvents;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The starter's way in. It names its neighbours as Spring Boot 3 and 4 do. */
@AutoConfiguration(
    afterName = {
      "org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration",
      "org.springframework.boot.autoconfigure.orm.jpa.HibernateJpaAutoConfiguration",
      "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration",
      "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration"
    },
    beforeName = {
      "org.springframework.boot.autoconfigure.jdbc.DataSourceTransactionManagerAutoConfiguration",
      "org.springframework.boot.autoconfigure.transaction.TransactionAutoConfiguration",
      "org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration",
      "org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration",
      // Other libraries' starters may bring these, which then step back.
      "com.baomidou.mybatisplus.autoconfigure.MybatisPlusAutoConfiguration",
      "org.mybatis.spring.boot.autoconfigure.MybatisAutoConfiguration"
    })
@EnableConfigurationProperties(MybatisPlusProperties.class)
@Import({SourceBeans.class, MapperScanning.class, HealthConfiguration.class})
public final class PetrelAutoConfiguration {
  private PetrelAutoConfiguration() {}

  @Bean(SourceBeans.FACTORY)
  static SourceFactory petrelSourceFactory(
      ApplicationContext context, MybatisPlusProperties properties, SourceRegistry sources) {
    return new SourceFactory(context, new StockSettings(context, properties), sources);
  }

  @Bean
  static StartupChecks petrelStartupChecks(
      ConfigurableListableBeanFactory beans, SourceRegistry sources) {
    return new StartupChecks(beans, sources);
  }

  @Bean
  static BeanFactoryPostProcessor petrelBaseMappers() {
    return MapperBeans::removeGenericBases;
  }

  @Bean
  static AsyncMethods.Installer petrelAsyncMethods() {
    return new AsyncMethods.Installer();
  }

  @Bean
  static TransactionalEvents petrelTransactionalEvents() {
    return new TransactionalEvents();
  }

  @Bean
  static AsyncMappers petrelAsyncMappers(
      ConfigurableListableBeanFactory beans, SourceRegistry sources) {
    return new AsyncMappers(beans, sources);
  }

  @Bean
  static JdbcWatch petrelJdbcWatch(SourceRegistry sources) {
    return new JdbcWatch(sources);
  }

  @Bean
  static JdbcManagers petrelJdbcManagers(SourceRegistry sources) {
    return new JdbcManagers(sources);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(MeterBinder.class)
  static class Metrics {
    @Bean
    StatementMetrics petrelStatementMetrics() {
      return new StatementMetrics();
    }
  }
}
