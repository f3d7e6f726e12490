package com.example.checks;

import com.example.live.LiveTransactions;
import com.example.live.mapper.UniBooks;
import com.example.shop.Journal;
import com.example.shop.ShopApplication;
import com.example.shop.Transactions;
import com.example.shop.model.Book;
import io.github.petrel.testkit.Engine;
import io.smallrye.mutiny.Uni;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.springframework.context.ConfigurableApplicationContext;

/** The shop without a web server, started once for each database that a test class asks for. */
abstract class ShopFixture {
  private static final Map<Engine, ConfigurableApplicationContext> STARTED =
      new EnumMap<>(Engine.class);

  ConfigurableApplicationContext context;
  LiveTransactions live;
  Transactions blocking;
  Journal journal;

  @AfterAll
  static void stop() {
    STARTED.values().forEach(ConfigurableApplicationContext::close);
    STARTED.clear();
  }

  void on(Engine engine) {
    context =
        STARTED.computeIfAbsent(
            engine,
            first ->
                Contexts.start(
                    ShopApplication.class,
                    "spring.config.name=shop",
                    "mybatis-plus.mapper-locations=classpath:mapper/Books.xml",
                    Contexts.address("spring.datasource", Shop.database(engine))));
    live = context.getBean(LiveTransactions.class);
    blocking = context.getBean(Transactions.class);
    journal = context.getBean(Journal.class);
  }

  String after(Uni<?> work) {
    return journal.of(() -> work.subscribeAsCompletionStage().join());
  }

  Uni<Integer> add(String title) {
    return context.getBean(UniBooks.class).insert(Book.titled(title));
  }

  void publish(String title) {
    context.publishEvent(new Journal.Added(title));
  }
}
