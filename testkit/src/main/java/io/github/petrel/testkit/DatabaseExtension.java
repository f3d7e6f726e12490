package io.github.petrel.testkit;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives each JUnit 5 test a clean database as a {@link TestDatabase} parameter. Register it in a
 * static field with {@code @RegisterExtension}.
 *
 * <p>A test shares its database with its {@code @BeforeEach} and {@code @AfterEach} methods, and it
 * is dropped after them. {@code @BeforeAll} and {@code @AfterAll} methods share one of their own.
 */
public final class DatabaseExtension
    implements ParameterResolver, AfterEachCallback, AfterAllCallback {
  private final Engine engine;
  private final String[] schema;
  private final Map<String, TestDatabase> byTest = new ConcurrentHashMap<>();

  private DatabaseExtension(Engine engine, String[] schema) {
    this.engine = Objects.requireNonNull(engine, "engine");
    this.schema = schema.clone();
  }

  /**
   * An extension whose databases come from {@link TestDatabase#create} and ran these statements.
   */
  public static DatabaseExtension of(Engine engine, String... schema) {
    return new DatabaseExtension(engine, schema);
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == TestDatabase.class;
  }

  @Override
  public TestDatabase resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return byTest.computeIfAbsent(context.getUniqueId(), test -> create());
  }

  @Override
  public void afterEach(ExtensionContext context) {
    drop(context);
  }

  @Override
  public void afterAll(ExtensionContext context) {
    drop(context);
  }

  private TestDatabase create() {
    TestDatabase database = TestDatabase.create(engine);
    try {
      database.execute(schema);
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
    return database;
  }

  private void drop(ExtensionContext context) {
    TestDatabase database = byTest.remove(context.getUniqueId());
    if (database != null) {
      database.close();
    }
  }
}
