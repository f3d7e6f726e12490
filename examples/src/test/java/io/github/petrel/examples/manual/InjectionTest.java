package io.github.petrel.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Inject;
import io.github.petrel.Petrel;
import io.github.petrel.examples.shop.Product;
import io.github.petrel.examples.shop.ProductMapper;
import io.github.petrel.examples.shop.ShopDatabase;
import io.github.petrel.service.FutureServiceImpl;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.Vertx;
import org.junit.jupiter.api.Test;

class InjectionTest {
  static final class PetrelModule extends AbstractModule {
    private final Petrel db;

    PetrelModule(Petrel db) {
      this.db = db;
    }

    @Override
    protected void configure() {
      bind(Petrel.class).toInstance(db);
      db.mappers().forEach(this::bindMapper);
    }

    private <M> void bindMapper(Class<M> type) {
      bind(type).toInstance(db.mapper(type));
    }
  }

  static final class Catalogue extends FutureServiceImpl<ProductMapper, Product> {
    @Inject
    Catalogue(ProductMapper products) {
      super(products);
    }
  }

  @Test
  void aContainerInjectsTheScannedMappers() {
    Vertx vertx = Vertx.vertx();
    try (TestDatabase database = TestDatabase.create(Engine.POSTGRESQL)) {
      Petrel db =
          ShopDatabase.open(
                  vertx,
                  database.url(),
                  builder -> builder.user(database.user()).password(database.password()))
              .await();
      database.execute("insert into petrel_demo_product (name, price_cents) values ('Hide', 1)");
      Catalogue catalogue = Guice.createInjector(new PetrelModule(db)).getInstance(Catalogue.class);
      assertThat(catalogue.list().await()).extracting(Product::getName).containsExactly("Hide");
    } finally {
      vertx.close().await();
    }
  }
}
