package io.github.petrel.quarkus.internal;

import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.handlers.MetaObjectHandler;
import com.baomidou.mybatisplus.core.incrementer.IKeyGenerator;
import com.baomidou.mybatisplus.core.incrementer.IdentifierGenerator;
import com.baomidou.mybatisplus.core.injector.ISqlInjector;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import io.github.petrel.Petrel;
import io.github.petrel.StatementListener;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ClientProxy;
import io.quarkus.arc.InstanceHandle;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.ibatis.plugin.Interceptor;

/** Hands a builder the application's beans that extend MyBatis-Plus or Petrel. */
public final class ApplicationBeans {
  /** Nothing injects these, so the build must be told to keep them. */
  public static final List<Class<?>> TYPES =
      List.of(
          InnerInterceptor.class,
          Interceptor.class,
          StatementListener.class,
          IKeyGenerator.class,
          MetaObjectHandler.class,
          IdentifierGenerator.class,
          ISqlInjector.class);

  private ApplicationBeans() {}

  static void applyTo(Petrel.Builder builder) {
    all(InnerInterceptor.class).forEach(builder::plugin);
    all(StatementListener.class).forEach(builder::listener);
    List<Interceptor> interceptors = all(Interceptor.class);
    builder.configuration(mybatis -> interceptors.forEach(mybatis::addInterceptor));
    List<IKeyGenerator> sequences = all(IKeyGenerator.class);
    if (!sequences.isEmpty()) {
      builder.globalConfig(global -> global.getDbConfig().setKeyGenerators(sequences));
    }
    one(builder, MetaObjectHandler.class, GlobalConfig::setMetaObjectHandler);
    one(builder, IdentifierGenerator.class, GlobalConfig::setIdentifierGenerator);
    one(builder, ISqlInjector.class, GlobalConfig::setSqlInjector);
  }

  /** The highest {@code @Priority} comes first. */
  private static <T> List<T> all(Class<T> type) {
    return Arc.container().listAll(type).stream().map(ApplicationBeans::itself).toList();
  }

  /** A proxy would hide a stock plugin's class and settings, which Petrel reads. */
  private static <T> T itself(InstanceHandle<T> bean) {
    boolean single = bean.getBean().getScope() == ApplicationScoped.class;
    return single ? ClientProxy.unwrap(bean.get()) : bean.get();
  }

  /** The container names the candidates if there are several. */
  private static <T> void one(
      Petrel.Builder builder, Class<T> type, BiConsumer<GlobalConfig, T> setter) {
    Instance<T> beans = Arc.container().select(type);
    if (!beans.isUnsatisfied()) {
      T bean = beans.get();
      builder.globalConfig(global -> setter.accept(global, bean));
    }
  }
}
