package io.github.petrel.quarkus.internal;

import io.github.petrel.Petrel;
import io.github.petrel.activerecord.ActiveRecords;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.internal.vertx.Futures;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the application's one {@link Petrel}, and closes it. */
@Singleton
public final class Lifecycle {
  private final Vertx vertx;
  private final ApplicationSettings settings;
  private final Event<Petrel.Builder> observers;
  private boolean building;
  private @Nullable Runnable close;

  Lifecycle(Vertx vertx, ApplicationSettings settings, Event<Petrel.Builder> observers) {
    this.vertx = vertx;
    this.settings = settings;
    this.observers = observers;
  }

  /** Asks for the bean on the starting thread, since an event loop could not wait for it. */
  static void start(
      @Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent event,
      Petrel petrel) {}

  synchronized Petrel build(List<Class<?>> mappers) {
    if (building) {
      throw new ConfigurationException(
          Origin.of("build"),
          "a plugin, handler or observer that Petrel needs in order to start injects Petrel or a"
              + " mapper; inject a Provider of it instead",
          null);
    }
    Petrel.Builder builder = Petrel.builder(vertx).mappers(mappers.toArray(Class<?>[]::new));
    building = true;
    try {
      settings.applyTo(builder);
      ApplicationBeans.applyTo(builder);
      observers.fire(builder);
    } finally {
      building = false;
    }
    Petrel petrel = Futures.join(builder.build());
    ActiveRecords records = ActiveRecords.bind(petrel);
    close =
        () -> {
          records.close();
          Futures.join(petrel.close());
        };
    return petrel;
  }

  synchronized void stop() {
    if (close != null) {
      close.run();
    }
  }
}
