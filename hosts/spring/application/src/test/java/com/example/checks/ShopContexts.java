package com.example.checks;

import com.example.shop.ShopApplication;
import io.github.petrel.testkit.Engine;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.context.ConfigurableApplicationContext;

/** The shop without a web server, started once for each database that a test class asks for. */
final class ShopContexts implements AfterAllCallback {
  private final Map<Engine, ConfigurableApplicationContext> started = new EnumMap<>(Engine.class);

  ConfigurableApplicationContext on(Engine engine) {
    return started.computeIfAbsent(
        engine,
        first ->
            Contexts.start(
                ShopApplication.class,
                "spring.config.name=shop",
                "mybatis-plus.mapper-locations=classpath:mapper/Books.xml",
                Contexts.address("spring.datasource", Shop.database(engine))));
  }

  @Override
  public void afterAll(ExtensionContext test) {
    started.values().forEach(ConfigurableApplicationContext::close);
  }
}
