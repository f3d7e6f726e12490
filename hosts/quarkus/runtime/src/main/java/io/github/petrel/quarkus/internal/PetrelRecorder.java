package io.github.petrel.quarkus.internal;

import io.github.petrel.Petrel;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.ShutdownContext;
import io.quarkus.runtime.annotations.Recorder;
import java.util.List;
import java.util.function.Supplier;

/** What the build steps leave for the running application. Not final, as Quarkus proxies it. */
@Recorder
public class PetrelRecorder {
  public Supplier<Petrel> petrel(List<Class<?>> mappers) {
    return () -> bean(Lifecycle.class).build(mappers);
  }

  public Supplier<Object> mapper(Class<?> type) {
    return () -> bean(Petrel.class).mapper(type);
  }

  /** The container ends after Vert.x, so a bean's own disposal would come too late. */
  public void closeAtShutdown(ShutdownContext shutdown) {
    shutdown.addShutdownTask(bean(Lifecycle.class)::stop);
  }

  private static <T> T bean(Class<T> type) {
    return Arc.container().select(type).get();
  }
}
