package io.github.petrel.generator;

import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.core.handlers.MetaObjectHandler;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.petrel.Petrel;
import io.github.petrel.testkit.TestDatabase;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.ibatis.reflection.MetaObject;

/** Compiles what the generator wrote, and serves each entity's routes under its class name. */
final class GeneratedApp implements AutoCloseable {
  static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private final ClassLoader original = Thread.currentThread().getContextClassLoader();
  private final URLClassLoader loader;
  private final Vertx vertx;
  private Petrel db;
  private HttpClient client;
  private int port;

  GeneratedApp(Path folder, List<Path> files) throws IOException {
    compile(folder, files);
    loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, original);
    Thread.currentThread().setContextClassLoader(loader);
    vertx = Vertx.vertx();
  }

  void start(TestDatabase database) throws ReflectiveOperationException {
    db =
        Petrel.builder(vertx)
            .url(database.url())
            .user(database.user())
            .password(database.password())
            .scan("shop.mapper")
            .globalConfig(config -> config.setMetaObjectHandler(new Author()))
            .build()
            .await();
    Router root = Router.router(vertx);
    for (Class<?> mapper : db.mappers()) {
      String name = mapper.getSimpleName().replaceFirst("Mapper$", "");
      Class<?> service = type("service." + name + "Service");
      Object routes =
          type("web." + name + "Routes")
              .getMethod("router", Vertx.class, service)
              .invoke(null, vertx, service.getConstructor(mapper).newInstance(db.mapper(mapper)));
      root.route("/" + name + "/*").subRouter((Router) routes);
    }
    port =
        vertx.createHttpServer().requestHandler(root).listen(0, "127.0.0.1").await().actualPort();
    client = vertx.createHttpClient();
  }

  Class<?> type(String name) throws ClassNotFoundException {
    return loader.loadClass("shop." + name);
  }

  /** Calls a method of the entity's mapper that takes a collection, and waits for its result. */
  Object call(String entity, String method, Collection<?> argument)
      throws ReflectiveOperationException {
    Class<?> mapper = type("mapper." + entity + "Mapper");
    Object result = mapper.getMethod(method, Collection.class).invoke(db.mapper(mapper), argument);
    return result instanceof Uni<?> uni ? uni.await().indefinitely() : ((Future<?>) result).await();
  }

  /** Sends a request such as {@code GET /Order/1}, and checks the answer's status. */
  JsonNode send(String request, String body, int status) throws IOException {
    String[] parts = request.split(" ", 2);
    Map.Entry<Integer, Buffer> answer =
        client
            .request(HttpMethod.valueOf(parts[0]), port, "127.0.0.1", parts[1])
            .compose(
                open ->
                    open.send(body)
                        .compose(head -> head.body().map(all -> Map.entry(head.statusCode(), all))))
            .await();
    assertThat(answer.getKey()).as("%s %s: %s", request, body, answer.getValue()).isEqualTo(status);
    return JSON.readTree(answer.getValue().toString());
  }

  JsonNode get(String path) throws IOException {
    return send("GET " + path, "", 200);
  }

  @Override
  public void close() throws IOException {
    Thread.currentThread().setContextClassLoader(original);
    if (db != null) {
      db.close().await();
    }
    vertx.close().await();
    loader.close();
  }

  private static void compile(Path folder, List<Path> files) {
    Stream<String> options =
        Stream.of(
            "-Xlint:all,-processing,-classfile,-path",
            "-Xdoclint:all,-missing",
            "-Werror",
            "-processorpath",
            System.getProperty("java.class.path"),
            "-encoding",
            "UTF-8",
            "-d",
            folder.toString());
    Stream<String> sources = files.stream().map(Path::toString).filter(f -> f.endsWith(".java"));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, log, log, Stream.concat(options, sources).toArray(String[]::new));
    assertThat(status).as("%s", log.toString(StandardCharsets.UTF_8)).isZero();
  }

  private static final class Author implements MetaObjectHandler {
    @Override
    public void insertFill(MetaObject entity) {
      strictInsertFill(entity, "createdBy", String.class, "author");
    }

    @Override
    public void updateFill(MetaObject entity) {}
  }
}
