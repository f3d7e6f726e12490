package io.github.petrel.spring.internal;

import io.github.petrel.Petrel;
import io.github.petrel.StatementListener;
import io.github.petrel.internal.proxy.BlockingGateway;
import io.github.petrel.internal.startup.Compatibility;
import io.github.petrel.internal.vertx.Futures;
import io.github.petrel.spring.PetrelCustomizer;
import io.github.petrel.spring.internal.mapper.MapperBeans;
import io.github.petrel.spring.internal.mapper.StockSettings;
import io.github.petrel.spring.internal.source.Source;
import io.github.petrel.spring.internal.source.SourceAddress;
import io.github.petrel.spring.internal.source.SourceRegistry;
import io.github.petrel.spring.internal.transaction.StatementCheck;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;

/** Builds each data source's {@link Petrel}, on the application's Vert.x or on one of its own. */
final class SourceFactory implements DisposableBean {
  private final ApplicationContext context;
  private final StockSettings stock;
  private final SourceRegistry sources;
  private @Nullable Vertx own;

  SourceFactory(ApplicationContext context, StockSettings stock, SourceRegistry sources) {
    this.context = context;
    this.stock = stock;
    this.sources = sources;
  }

  StockSettings stock() {
    return stock;
  }

  Source start(String name) {
    ConfigurableListableBeanFactory beans =
        (ConfigurableListableBeanFactory) context.getAutowireCapableBeanFactory();
    Vertx vertx = vertx(beans);
    SourceAddress address = sources.address(name);
    MapperBeans mappers = new MapperBeans(beans, sources);
    Petrel.Builder builder = Petrel.builder(vertx).mappers(mappers.of(name));
    address.applyTo(builder);
    stock.applyTo(builder, namespace -> mappers.mayHave(name, namespace));
    context.getBeanProvider(StatementListener.class).orderedStream().forEach(builder::listener);
    context
        .getBeanProvider(PetrelCustomizer.class)
        .orderedStream()
        .forEach(customizer -> customizer.customize(name, builder));

    Petrel petrel = Futures.join(builder.build());
    Runnable dynamic = sources.dynamicCheck(name);
    StatementCheck transactions =
        new StatementCheck(name, BlockingGateway.of(petrel), address.jdbc());
    Source source =
        new Source(
            name,
            vertx,
            petrel,
            address.jdbc(),
            () -> {
              dynamic.run();
              transactions.run();
            });
    sources.add(source);
    return source;
  }

  private Vertx vertx(ConfigurableListableBeanFactory beans) {
    Vertx given = context.getBeanProvider(Vertx.class).getIfAvailable();
    if (given != null) {
      for (String name : beans.getBeanNamesForType(Vertx.class)) {
        beans.registerDependentBean(name, SourceBeans.FACTORY);
      }
      return given;
    }
    if (own == null) {
      Compatibility.check();
      // A command-line application must end when its main method does.
      own = Vertx.vertx(new VertxOptions().setUseDaemonThread(true));
    }
    return own;
  }

  @Override
  public void destroy() {
    if (own != null) {
      Futures.join(own.close());
    }
  }
}
