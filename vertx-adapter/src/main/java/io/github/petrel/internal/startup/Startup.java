package io.github.petrel.internal.startup;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.UniMapper;
import io.github.petrel.UniSql;
import io.github.petrel.core.internal.call.Catalog;
import io.github.petrel.core.internal.plan.SessionRouter;
import io.github.petrel.core.internal.statement.LoaderSettings;
import io.github.petrel.internal.config.ConfigReader;
import io.github.petrel.internal.config.Discovery;
import io.github.petrel.internal.config.Settings;
import io.github.petrel.internal.proxy.BlockingSupport;
import io.github.petrel.internal.proxy.PetrelView;
import io.github.petrel.internal.types.VertxTypeHandlers;
import io.github.petrel.internal.url.Database;
import io.github.petrel.internal.vertx.Contexts;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonObject;
import io.vertx.core.streams.ReadStream;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Turns settings into a running instance. What blocks runs on a worker thread. */
public final class Startup {

  private final Settings settings;
  private final Context home;

  private Startup(Settings settings, Context home) {
    this.settings = settings;
    this.home = home;
  }

  public static Future<Petrel> start(Vertx vertx, Settings settings) {
    Context caller = vertx.getOrCreateContext();
    Promise<Petrel> started = Contexts.promise(caller);
    new Startup(settings, Contexts.detached(caller)).start().onComplete(started);
    return started.future();
  }

  private Future<Petrel> start() {
    return home.executeBlocking(this::read, false)
        .compose(
            tuning ->
                (settings.pool == null
                        ? Future.<Database>succeededFuture()
                        : ConfiguredServers.behind(settings.pool))
                    .compose(
                        pooled ->
                            home.executeBlocking(
                                () -> ConfiguredServers.of(settings, pooled), false))
                    .compose(targets -> connect(tuning, targets)));
  }

  private CheckedSettings read() throws IOException {
    Compatibility.check();
    // The JVM's first socket reads net.properties, which would happen on the event loop.
    new Socket().close();
    ConfigReader.apply(settings);
    ConfiguredServers.check(settings);
    return CheckedSettings.of(settings);
  }

  private Future<Petrel> connect(CheckedSettings tuning, ConfiguredServers targets) {
    return home.executeBlocking(() -> new Servers(settings, tuning, targets, home), false)
        .compose(
            servers ->
                servers
                    .check(targets.primary().zone().query())
                    .compose(found -> patiently(() -> load(servers, found, targets)))
                    .recover(
                        error -> servers.close().transform(closed -> Future.failedFuture(error))));
  }

  /** Hundreds of mappers on a busy machine take longer than Vert.x allows its own workers. */
  private <T> Future<T> patiently(Callable<T> work) {
    WorkerExecutor workers =
        home.owner().createSharedWorkerExecutor("petrel-start", 4, 1, TimeUnit.DAYS);
    return workers.executeBlocking(work, false).eventually(() -> workers.close());
  }

  private Petrel load(Servers servers, Servers.Found found, ConfiguredServers targets) {
    BlockingSupport blocking = BlockingSupport.find();
    boolean cacheReads = Boolean.TRUE.equals(settings.cacheReads);
    if (blocking == null && (cacheReads || !settings.scanBlocking.isEmpty())) {
      throw BlockingSupport.missing(cacheReads ? "cacheReads" : "scanBlocking");
    }
    List<Consumer<MybatisConfiguration>> configuration = new ArrayList<>();
    configuration.add(mybatis -> VertxTypeHandlers.register(mybatis.getTypeHandlerRegistry()));
    configuration.addAll(settings.configuration);
    LoaderSettings loaderSettings =
        new LoaderSettings(
            found.server(),
            targets.rules(settings, found.zone()),
            api(blocking != null),
            Discovery.mappers(settings, blocking != null),
            Discovery.xml(settings),
            configuration,
            settings.globalConfig,
            settings.plugins,
            settings.tenantColumn,
            settings.sharedTables,
            !settings.locals.isEmpty());
    Catalog catalog =
        Catalog.load(loaderSettings, blocking == null ? SessionRouter.NONE : blocking);
    Petrel petrel = PetrelView.of(servers.engine(catalog.models(), blocking), catalog, cacheReads);
    warmUp();
    return petrel;
  }

  private static LoaderSettings.Api api(boolean sessions) {
    return new LoaderSettings.Api(
        Set.of(Future.class, Uni.class),
        Set.of(ReadStream.class, Multi.class),
        Set.of(FutureMapper.class, UniMapper.class),
        Set.of(FutureSql.class, UniSql.class),
        sessions);
  }

  /** On their first use these libraries read service files, which blocks. */
  private static void warmUp() {
    Multi.createFrom().item(1).toUni().subscribe().with(item -> {});
    Json.encode(new JsonObject("{}"));
  }
}
