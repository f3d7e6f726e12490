package io.github.petrel.support;

import io.github.petrel.testkit.Engine;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;

/**
 * Gives each {@link DbTest} of a class its {@link Db}; put it in a static
 * {@code @RegisterExtension} field. The class has one database per engine, and its tests share a
 * Petrel. Before each test the tables are emptied, their ids restart, and tables that an earlier
 * test made are dropped.
 */
public final class Fixture implements TestTemplateInvocationContextProvider, AfterAllCallback {
  /** {@code -Dpetrel.engine=mariadb} leaves out PostgreSQL, for a further run on another MySQL. */
  private static final String ONLY = System.getProperty("petrel.engine", "");

  private static final Style[] ASYNC = {Style.FUTURE, Style.UNI};

  private Style[] usualStyles = Boolean.getBoolean("petrel.sessions") ? Style.OF_SESSIONS : ASYNC;
  private final Consumer<Setup> description;
  private final Map<Engine, Tables> tables = new EnumMap<>(Engine.class);
  private final Map<String, Db> dbs = new HashMap<>();

  /** The description runs anew for each Petrel and each oracle that is built. */
  public Fixture(Consumer<Setup> description) {
    this.description = description;
  }

  @Override
  public boolean supportsTestTemplate(ExtensionContext context) {
    return context.getRequiredTestMethod().isAnnotationPresent(DbTest.class);
  }

  @Override
  public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(
      ExtensionContext context) {
    DbTest test = context.getRequiredTestMethod().getAnnotation(DbTest.class);
    return Arrays.stream(test.engines())
        .filter(engine -> ONLY.isEmpty() || engine.name().equalsIgnoreCase(ONLY))
        .flatMap(engine -> Arrays.stream(styles(test)).map(style -> new Run(engine, style)));
  }

  /** Has the tests that name no styles run in these. */
  public Fixture in(Style... styles) {
    usualStyles = styles;
    return this;
  }

  private Style[] styles(DbTest test) {
    return Arrays.equals(test.styles(), ASYNC) ? usualStyles : test.styles();
  }

  @Override
  public boolean mayReturnZeroTestTemplateInvocationContexts(ExtensionContext context) {
    return !ONLY.isEmpty();
  }

  @Override
  public void afterAll(ExtensionContext context) {
    dbs.values().forEach(Db::close);
    dbs.clear();
    tables.values().forEach(Tables::close);
    tables.clear();
  }

  private final class Run
      implements TestTemplateInvocationContext,
          BeforeEachCallback,
          AfterEachCallback,
          ParameterResolver {
    private final Engine engine;
    private final Style style;
    private Db db;

    Run(Engine engine, Style style) {
      this.engine = engine;
      this.style = style;
    }

    @Override
    public String getDisplayName(int index) {
      return engine + " " + style;
    }

    @Override
    public List<Extension> getAdditionalExtensions() {
      return List.of(this);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
      Tables own = tables.computeIfAbsent(engine, e -> new Tables(e, new Setup(e, description)));
      db = dbs.computeIfAbsent(getDisplayName(0), name -> new Db(own, style, description));
      db.beginTest();
    }

    @Override
    public void afterEach(ExtensionContext context) {
      if (db != null) {
        db.endTest();
      }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == Db.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return db;
    }
  }
}
