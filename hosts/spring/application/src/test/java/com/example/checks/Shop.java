package com.example.checks;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.shop.ShopApplication;
import io.github.petrel.Petrel;
import io.github.petrel.blocking.internal.session.SessionFactory;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.spring.PetrelCustomizer;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The application, running on a database of its own. */
final class Shop implements AutoCloseable {
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  final TestDatabase database;
  private final int port;
  private final List<String> settings;
  private Process process;
  private Path log;
  private ConfigurableApplicationContext context;

  private Shop(Engine engine) throws IOException {
    database = database(engine);
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    settings =
        List.of(
            "--server.address=127.0.0.1",
            "--server.port=" + port,
            "--database.url=" + database.url(),
            "--database.user=" + database.user(),
            "--database.password=" + database.password(),
            "--spring.config.name=shop",
            "--spring.datasource.dynamic.enabled=false",
            "--spring.flyway.enabled=false");
  }

  static TestDatabase database(Engine engine) {
    TestDatabase database = TestDatabase.create(engine);
    database.execute(
        "CREATE TABLE shop_book (id "
            + (engine == Engine.POSTGRESQL ? "bigserial" : "bigint AUTO_INCREMENT")
            + " PRIMARY KEY, title varchar(20) UNIQUE, isbn varchar(20), clerk varchar(20),"
            + " version int DEFAULT 1)");
    return database;
  }

  /** In a process without Petrel's jars, and with the stock starter's. */
  static Shop onStock(Engine engine) throws Exception {
    List<String> path =
        new ArrayList<>(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
    for (Class<?> type :
        List.of(
            PetrelCustomizer.class,
            SessionFactory.class,
            Petrel.class,
            PetrelException.class,
            Shop.class)) {
      URI jar = type.getProtectionDomain().getCodeSource().getLocation().toURI();
      assertThat(path.remove(Path.of(jar).toString())).as("%s in %s", jar, path).isTrue();
    }
    path.add("target/stock-starter.jar");
    return new Shop(engine)
        .launch(
            "stock", "-cp", String.join(File.pathSeparator, path), ShopApplication.class.getName());
  }

  /** Spring Boot's executable jar, which holds no JDBC driver. */
  static Shop packaged(Engine engine) throws IOException {
    return new Shop(engine).launch("packaged", "-jar", "target/shop-packaged.jar");
  }

  /** In this process, which has the JDBC drivers. */
  static Shop inProcess(Engine engine) throws IOException {
    Shop shop = new Shop(engine);
    shop.context =
        SpringApplication.run(ShopApplication.class, shop.settings.toArray(String[]::new));
    return shop;
  }

  static List<String> java(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of(arguments));
    return command;
  }

  private Shop launch(String kind, String... arguments) throws IOException {
    List<String> command = java(arguments);
    command.addAll(settings);
    log = Path.of("target", kind + "-" + database.engine() + ".log");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    return this;
  }

  Shop ready() throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
    while (true) {
      try {
        get("/actuator/health");
        return this;
      } catch (IOException notYet) {
        if (!process.isAlive() || System.nanoTime() > deadline) {
          throw new AssertionError("The application did not start:\n" + log(), notYet);
        }
        Thread.sleep(100);
      }
    }
  }

  String log() throws IOException {
    return Files.readString(log);
  }

  <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  String get(String path) throws IOException, InterruptedException {
    return send("GET", path);
  }

  String post(String path) throws IOException, InterruptedException {
    return send("POST", path);
  }

  private String send(String method, String path) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .timeout(Duration.ofMinutes(1))
            .build();
    return HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  /** Asks the process to end, as a service manager would, and tells whether it did. */
  boolean stop() throws InterruptedException {
    process.destroy();
    return process.waitFor(1, TimeUnit.MINUTES);
  }

  @Override
  public void close() throws InterruptedException {
    if (context != null) {
      context.close();
    } else {
      process.destroyForcibly().waitFor();
    }
    database.close();
  }
}
