package io.github.petrel.spring.internal.mapper;

import com.baomidou.mybatisplus.autoconfigure.ConfigurationCustomizer;
import com.baomidou.mybatisplus.autoconfigure.MybatisPlusProperties;
import com.baomidou.mybatisplus.autoconfigure.MybatisPlusPropertiesCustomizer;
import com.baomidou.mybatisplus.autoconfigure.SpringBootVFS;
import com.baomidou.mybatisplus.autoconfigure.SqlSessionFactoryBeanCustomizer;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.handlers.AnnotationHandler;
import com.baomidou.mybatisplus.core.handlers.MetaObjectHandler;
import com.baomidou.mybatisplus.core.handlers.PostInitTableInfoHandler;
import com.baomidou.mybatisplus.core.incrementer.IKeyGenerator;
import com.baomidou.mybatisplus.core.incrementer.IdentifierGenerator;
import com.baomidou.mybatisplus.core.injector.ISqlInjector;
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import io.github.petrel.Petrel;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.ibatis.mapping.DatabaseIdProvider;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.scripting.LanguageDriver;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.transaction.TransactionFactory;
import org.apache.ibatis.type.TypeHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.util.StringUtils;

/** Applies {@code mybatis-plus.*} and the application's beans, in the stock starter's order. */
public final class StockSettings {
  private final ApplicationContext context;
  private final MybatisPlusProperties properties;

  public StockSettings(ApplicationContext context, MybatisPlusProperties properties) {
    this.context = context;
    this.properties = properties;
    all(MybatisPlusPropertiesCustomizer.class).forEach(each -> each.customize(properties));
  }

  public @Nullable ExecutorType executorType() {
    return properties.getExecutorType();
  }

  /** Asks for every bean on this thread, which holds the container's lock while Petrel starts. */
  public void applyTo(Petrel.Builder builder, Predicate<String> wantedNamespace) {
    builder.mapperLocations(
        MapperFiles.locations(properties.resolveMapperLocations(), wantedNamespace));
    if (StringUtils.hasText(properties.getConfigLocation())) {
      JsonObject keys = new JsonObject().put("config-location", properties.getConfigLocation());
      if (properties.getConfigurationProperties() != null) {
        properties
            .getConfigurationProperties()
            .forEach((name, value) -> keys.put("configuration-properties." + name, value));
      }
      builder.config(new JsonObject().put("mybatis-plus", keys));
    }
    GlobalConfig global = global();
    ConfiguringBean bean = bean();
    List<ConfigurationCustomizer> first = all(ConfigurationCustomizer.class);
    List<SqlSessionFactoryBeanCustomizer> second = all(SqlSessionFactoryBeanCustomizer.class);
    builder.configuration(
        configuration -> {
          BeanUtils.copyProperties(global, GlobalConfigUtils.getGlobalConfig(configuration));
          if (properties.getConfiguration() != null) {
            properties.getConfiguration().applyTo(configuration);
          }
          first.forEach(customizer -> customizer.customize(configuration));
          bean.configure(configuration, second);
        });
  }

  /** A copy for one source, since Petrel adds to it what depends on the database. */
  private GlobalConfig global() {
    GlobalConfig global = GlobalConfigUtils.defaults();
    GlobalConfig given = properties.getGlobalConfig();
    BeanUtils.copyProperties(given, global, "dbConfig", "mapperRegistryCache");
    if (given.getDbConfig() != null) {
      BeanUtils.copyProperties(given.getDbConfig(), global.getDbConfig());
    }
    one(MetaObjectHandler.class, global::setMetaObjectHandler);
    one(AnnotationHandler.class, global::setAnnotationHandler);
    one(PostInitTableInfoHandler.class, global::setPostInitTableInfoHandler);
    one(ISqlInjector.class, global::setSqlInjector);
    one(IdentifierGenerator.class, global::setIdentifierGenerator);
    List<IKeyGenerator> sequences = all(IKeyGenerator.class);
    if (!sequences.isEmpty()) {
      global.getDbConfig().setKeyGenerators(sequences);
    }
    return global;
  }

  private ConfiguringBean bean() {
    ConfiguringBean bean = new ConfiguringBean();
    bean.setApplicationContext(context);
    bean.setVfs(SpringBootVFS.class);
    bean.setConfigurationProperties(properties.getConfigurationProperties());
    bean.setTypeAliasesPackage(properties.getTypeAliasesPackage());
    bean.setTypeAliasesSuperType(properties.getTypeAliasesSuperType());
    bean.setTypeHandlersPackage(properties.getTypeHandlersPackage());
    bean.setDefaultScriptingLanguageDriver(properties.getDefaultScriptingLanguageDriver());
    bean.setPlugins(all(Interceptor.class).toArray(Interceptor[]::new));
    bean.setTypeHandlers(all(TypeHandler.class).toArray(TypeHandler<?>[]::new));
    bean.setScriptingLanguageDrivers(all(LanguageDriver.class).toArray(LanguageDriver[]::new));
    one(DatabaseIdProvider.class, bean::setDatabaseIdProvider);
    one(TransactionFactory.class, bean::setTransactionFactory);
    return bean;
  }

  private <T> List<T> all(Class<T> type) {
    return context.getBeanProvider(type).orderedStream().toList();
  }

  private <T> void one(Class<T> type, Consumer<T> setter) {
    context.getBeanProvider(type).ifAvailable(setter);
  }
}
