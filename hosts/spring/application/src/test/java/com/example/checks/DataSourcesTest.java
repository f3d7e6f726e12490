package com.example.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.baomidou.dynamic.datasource.annotation.DS;
import com.baomidou.dynamic.datasource.annotation.DSTransactional;
import com.baomidou.dynamic.datasource.toolkit.DynamicDataSourceContextHolder;
import com.baomidou.mybatisplus.autoconfigure.SqlSessionFactoryBeanCustomizer;
import com.baomidou.mybatisplus.extension.plugins.inner.BlockAttackInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import com.baomidou.mybatisplus.extension.spring.MybatisSqlSessionFactoryBean;
import com.baomidou.mybatisplus.extension.toolkit.Db;
import com.baomidou.mybatisplus.extension.toolkit.SqlHelper;
import com.example.notes.Note;
import com.example.notes.NoteMapper;
import com.example.notes.NotesApplication;
import com.example.orders.Order;
import com.example.orders.OrderMapper;
import com.zaxxer.hikari.HikariDataSource;
import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.StatementListener;
import io.github.petrel.UniSql;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.File;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.session.SqlSessionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mybatis.spring.SqlSessionTemplate;
import org.mybatis.spring.mapper.MapperFactoryBean;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The ways in which an application may set up its databases and transaction managers. */
@ExtendWith(OutputCaptureExtension.class)
class DataSourcesTest {
  private static final String NOTES = "CREATE TABLE note (id bigint PRIMARY KEY, text varchar(20))";
  private static final String NOT_FOR_A_COMMAND =
      ".*(actuator|health|micrometer-(core|metrics)|web|tomcat|servlet|flyway|dynamic|postgresql-|mysql-connector).*";
  private static TestDatabase database;

  @BeforeEach
  void createDatabase() {
    database = TestDatabase.create(Engine.POSTGRESQL);
    database.execute(NOTES);
  }

  @AfterEach
  void dropDatabase() {
    database.close();
  }

  private static ConfigurableApplicationContext start(Class<?> more, String... settings) {
    return Contexts.builder(NotesApplication.class).sources(more).run(Contexts.arguments(settings));
  }

  private static String usual() {
    return Contexts.address("spring.datasource", database);
  }

  private static void undone(PlatformTransactionManager manager, Runnable work) {
    new TransactionTemplate(manager)
        .executeWithoutResult(
            status -> {
              work.run();
              status.setRollbackOnly();
            });
  }

  static class Plain {}

  static class ReadsAtStart {
    @Bean
    List<String> first(NoteMapper notes) {
      return notes.texts();
    }
  }

  @Test
  void flywayMigratesBeforeTheFirstMapperCall() {
    database.execute("DROP TABLE note");
    try (var context =
        start(
            ReadsAtStart.class,
            usual(),
            "spring.flyway.enabled=true",
            "spring.transaction.default-timeout=7s")) {
      assertThat(context.getBean("first")).isEqualTo(List.of("migrated"));
      assertThat(context.getBean(DataSourceTransactionManager.class).getDefaultTimeout())
          .isEqualTo(7);
    }
  }

  @Test
  void namedSourcesHaveTheirOwnMappersAndTransactions(CapturedOutput log) {
    try (TestDatabase other = TestDatabase.create(Engine.MARIADB);
        var context =
            start(Orders.class, usual(), Contexts.address("petrel.datasources.orders", other))) {
      other.execute("CREATE TABLE orders (id bigint PRIMARY KEY)");
      NoteMapper notes = context.getBean(NoteMapper.class);
      OrderMapper orders = context.getBean(OrderMapper.class);
      Runnable both =
          () -> {
            notes.insert(Note.of("a"));
            orders.insert(new Order());
          };

      undone(context.getBean(PlatformTransactionManager.class), both);
      assertThat(List.of(notes.selectCount(null), orders.selectCount(null)))
          .containsExactly(0L, 1L);
      assertThat(log)
          .containsOnlyOnce("source 'orders' is called during another manager's transaction");
      undone(context.getBean("ordersTransactionManager", PlatformTransactionManager.class), both);
      assertThat(List.of(Db.count(Note.class), Db.count(Order.class))).containsExactly(1L, 1L);
      assertThat(orders.vendor()).isEqualTo("mysql");
      assertThat(context.getBean("ordersPetrel", Petrel.class).mappers())
          .containsExactly(OrderMapper.class);
      assertThat(context.getBean(Petrel.class).mappers()).containsExactly(NoteMapper.class);
      assertThat(health(context)).startsWith("UP {default=UP, orders=UP}");
      other.close();
      assertThat(health(context)).startsWith("DOWN {default=UP, orders=");
    }
  }

  /** The indicator's type differs between the versions of Spring Boot. */
  private static String health(ApplicationContext context) {
    Object indicator = context.getBean("petrelHealthIndicator");
    Method health = ClassUtils.getMethod(indicator.getClass().getInterfaces()[0], "health");
    return ReflectionUtils.invokeMethod(health, indicator).toString();
  }

  static class OwnJdbc {
    @Bean
    HikariDataSource pool() {
      HikariDataSource pool = new HikariDataSource();
      pool.setJdbcUrl(database.url());
      pool.setUsername(database.user());
      pool.setPassword(database.password());
      pool.addDataSourceProperty("ApplicationName", "own pool");
      return pool;
    }

    @Bean
    DataSourceTransactionManager transactionManager(HikariDataSource pool) {
      return new DataSourceTransactionManager(pool);
    }

    @Bean
    PlatformTransactionManager special(DataSource pool) {
      return new DataSourceTransactionManager(pool) {};
    }
  }

  @Test
  void theApplicationsOwnPoolAndManagerCount() {
    try (var context = start(OwnJdbc.class)) {
      NoteMapper notes = context.getBean(NoteMapper.class);
      PlatformTransactionManager special =
          context.getBean("special", PlatformTransactionManager.class);

      undone(
          context.getBean("transactionManager", PlatformTransactionManager.class),
          () -> notes.insert(Note.of("a")));
      for (Runnable call :
          List.<Runnable>of(
              () -> notes.insert(Note.of("b")),
              () -> notes.insert(List.of(Note.of("c"))),
              () -> Db.save(Note.of("d")),
              () -> notes.addLater("e").toCompletionStage().toCompletableFuture().join())) {
        assertThatThrownBy(() -> undone(special, call))
            .hasMessageContaining("is called during another manager's transaction");
      }
      assertThat(notes.texts()).isEmpty();
      assertThat(setting(context, "application_name")).isEqualTo("own pool");
    }
  }

  private static String setting(ApplicationContext context, String name) {
    return context
        .getBean(UniSql.class)
        .selectOne(String.class, "SHOW " + name)
        .await()
        .indefinitely();
  }

  static class OwnFactory {
    @Bean
    SqlSessionFactory legacy(DataSource pool) throws Exception {
      MybatisSqlSessionFactoryBean factory = new MybatisSqlSessionFactoryBean();
      factory.setDataSource(pool);
      return factory.getObject();
    }

    @Bean
    MapperFactoryBean<OnJdbc> onJdbc(SqlSessionTemplate template) {
      MapperFactoryBean<OnJdbc> mapper = new MapperFactoryBean<>(OnJdbc.class);
      mapper.setSqlSessionTemplate(template);
      return mapper;
    }
  }

  interface OnJdbc {
    @Select("SELECT count(*) FROM note")
    int count();
  }

  @Test
  void aFactoryOfTheApplicationsStaysOnJdbcAndIsNamed(CapturedOutput log) {
    SqlSessionFactory before = SqlHelper.FACTORY;
    try (var context = start(OwnFactory.class, usual())) {
      assertThat(context.getBean(OnJdbc.class).count()).isZero();
      assertThat(log).contains("SqlSessionFactory 'legacy' itself, so its mappers run on JDBC");
    } finally {
      SqlHelper.FACTORY = before;
    }
  }

  static class Routing {
    @Bean
    DataSource routing() {
      AbstractRoutingDataSource routing =
          new AbstractRoutingDataSource() {
            @Override
            protected Object determineCurrentLookupKey() {
              return null;
            }
          };
      routing.setTargetDataSources(Map.of());
      return routing;
    }
  }

  @Test
  void aRoutingDataSourceIsNotPassedOverInSilence() {
    assertThatThrownBy(() -> start(Routing.class, usual()))
        .hasStackTraceContaining("which tells no URL, and mappers do not go through it");
  }

  @DS("master_1")
  static class OnThePrimary {}

  static class OnAnother {
    @DS("reports")
    public void report() {}

    @DSTransactional
    public void move() {}
  }

  @Test
  void dynamicDatasourceGetsItsPrimaryAndNoOther() {
    String dynamic =
        Contexts.address("spring.datasource.dynamic.datasource.master_1", database)
            + "\nspring.datasource.dynamic.enabled=true\n"
            + Contexts.address("spring.datasource.dynamic.datasource.reports", database);
    try (var context = start(OnThePrimary.class, dynamic)) {
      NoteMapper notes = context.getBean(NoteMapper.class);
      undone(
          context.getBean(PlatformTransactionManager.class),
          () -> context.getBean(JdbcTemplate.class).update("INSERT INTO note VALUES (1, 'a')"));
      assertThat(notes.texts()).isEmpty();
      DynamicDataSourceContextHolder.push("reports");
      assertThatThrownBy(notes::texts).hasMessageContaining("'reports' was chosen");
    } finally {
      DynamicDataSourceContextHolder.clear();
    }
    assertThatThrownBy(() -> start(OnAnother.class, dynamic))
        .hasMessageContainingAll(
            "does not honour", "@DS(\"reports\")", "OnAnother.report", "OnAnother.move");
  }

  static class Variables implements ApplicationContextInitializer<ConfigurableApplicationContext> {
    @Override
    public void initialize(ConfigurableApplicationContext context) {
      context
          .getEnvironment()
          .getPropertySources()
          .addLast(
              new SystemEnvironmentPropertySource(
                  "test-systemEnvironment", Map.of("PETREL_STATEMENT_TIMEOUT", "300ms")));
    }
  }

  @Test
  void petrelsKeysComeFromAnyOfSpringsSources(CapturedOutput log) {
    try (var context =
        Contexts.builder(NotesApplication.class)
            .initializers(new Variables())
            .run(
                Contexts.arguments(
                    "petrel.url=" + database.url(),
                    "petrel.user=" + database.user(),
                    "petrel.password=" + database.password(),
                    "petrel.propagate[0]=com.example.checks.Orders.TENANT",
                    "petrel.fetchsze=3",
                    "mybatis-plus.config-location=classpath:mybatis-config.xml"))) {
      assertThatThrownBy(
              context
                      .getBean(UniSql.class)
                      .selectOne(Integer.class, "SELECT 1 FROM pg_sleep(20)")
                      .await()
                  ::indefinitely)
          .isInstanceOf(QueryTimeoutException.class);
      assertThat(log).contains("have no effect in Petrel: [petrel.fetchsze]");
      assertThat(context.getBeanNamesForType(DataSource.class)).isEmpty();
      assertThat(context.getBean(SqlSessionFactory.class).getConfiguration().getDefaultFetchSize())
          .isEqualTo(17);
    }
  }

  static class OwnVertx {
    final List<String> methods = new CopyOnWriteArrayList<>();

    @Bean
    Vertx vertx() {
      return Vertx.vertx();
    }

    @Bean
    StatementListener listener() {
      return event -> methods.add(event.method());
    }

    @Bean
    InnerInterceptor guard() {
      return new BlockAttackInnerInterceptor();
    }
  }

  @Test
  void theApplicationsVertxListenersAndPluginsAreUsed() {
    try (var context = start(OwnVertx.class, usual())) {
      NoteMapper notes = context.getBean(NoteMapper.class);
      Future<Vertx> owner =
          context
              .getBean(Petrel.class)
              .transaction(tx -> notes.addLater("a").map(rows -> Vertx.currentContext().owner()));

      assertThat(owner.toCompletionStage().toCompletableFuture().join())
          .isSameAs(context.getBean(Vertx.class));
      assertThat(context.getBean(OwnVertx.class).methods).contains("NoteMapper.addLater");
      assertThatThrownBy(() -> notes.delete(null)).isInstanceOf(DataAccessException.class);
      assertThat(notes.texts()).containsExactly("a");
    }
  }

  @Test
  void aCommandLineApplicationWithoutActuatorOrDriverEnds() throws Exception {
    String path =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> !Path.of(jar).getFileName().toString().matches(NOT_FOR_A_COMMAND))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = Shop.java("-cp", path, NotesApplication.class.getName());
    command.addAll(
        List.of(Contexts.arguments(usual(), "mybatis-plus.mapper-locations=notes/Notes.xml")));
    Path log = Path.of("target", "command.log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
      assertThat(Files.readString(log)).contains("The notes are [first]");
    } finally {
      process.destroyForcibly();
    }
  }

  static class MovesXml {
    @Bean
    SqlSessionFactoryBeanCustomizer more() {
      return factory -> factory.addMapperLocations();
    }
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> start(Plain.class, "petrel.datasources.orders.username=shop"))
        .hasStackTraceContaining("petrel.datasources.orders.url: is not set");
    assertThatThrownBy(() -> start(MovesXml.class, usual()))
        .hasStackTraceContaining("use mybatis-plus.mapper-locations");
  }

  @Test
  void closingWaitsForARunningTransaction() {
    Future<?> running;
    try (var context = start(Plain.class, usual())) {
      NoteMapper notes = context.getBean(NoteMapper.class);
      FutureSql sql = context.getBean(FutureSql.class);
      running =
          context
              .getBean(Petrel.class)
              .transaction(
                  tx ->
                      sql.selectOne(Integer.class, "SELECT 1 FROM pg_sleep(0.5)")
                          .compose(one -> notes.addLater("a")));
    }
    assertThat(running.succeeded()).isTrue();
    assertThatThrownBy(() -> database.execute("INSERT INTO note (id) VALUES (1)"))
        .hasMessageContaining("duplicate key");
  }
}
