package com.example.shop;

import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.util.HashMap;
import java.util.Map;

/** Gives the application an empty database, under the keys that Quarkus's users know. */
public abstract class ShopDatabase implements QuarkusTestResourceLifecycleManager {
  private TestDatabase database;

  /** PostgreSQL by a reactive URL. */
  public static class Reactive extends ShopDatabase {
    @Override
    public Map<String, String> start() {
      TestDatabase made = create(Engine.POSTGRESQL);
      return keys(
          "reactive", "postgresql://%s:%d/%s".formatted(made.host(), made.port(), made.name()));
    }
  }

  /** The same, with {@link Audit}'s interceptor. */
  public static final class Audited extends Reactive {
    @Override
    public Map<String, String> start() {
      Map<String, String> keys = new HashMap<>(super.start());
      keys.put("shop.audit", "true");
      return keys;
    }
  }

  /** MySQL or MariaDB by a JDBC URL. */
  public static final class Jdbc extends ShopDatabase {
    @Override
    public Map<String, String> start() {
      return keys("jdbc", create(Engine.MARIADB).url());
    }
  }

  TestDatabase create(Engine engine) {
    database = TestDatabase.create(engine);
    database.execute(
        "create table shop_book (id bigint primary key, title varchar(40) unique, added_by varchar(40))",
        "create table shop_journal (line varchar(40) primary key)");
    return database;
  }

  Map<String, String> keys(String kind, String url) {
    String root = "quarkus.datasource.";
    return Map.of(
        root + kind + ".url",
        url,
        root + kind + ".max-size",
        "4",
        root + "username",
        database.user(),
        root + "password",
        database.password());
  }

  @Override
  public void inject(TestInjector injector) {
    Runnable drop = () -> database.close();
    injector.injectIntoFields(drop, new TestInjector.MatchesType(Runnable.class));
  }

  @Override
  public void stop() {
    database.close();
  }
}
