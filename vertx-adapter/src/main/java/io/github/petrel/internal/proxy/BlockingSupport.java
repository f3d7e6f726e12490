package io.github.petrel.internal.proxy;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.call.Catalog;
import io.github.petrel.core.internal.plan.SessionRouter;
import org.apache.ibatis.session.SqlSessionFactory;
import org.jspecify.annotations.Nullable;

/** What {@code petrel-blocking} adds to an instance. It needs no type of Vert.x. */
public interface BlockingSupport extends SessionRouter {
  /** Comes once, after the mappers are loaded and before any call. */
  void start(Catalog catalog, BlockingGateway root, boolean cacheReads);

  /** A thread-safe mapper with blocking methods. */
  <M> M mapper(Class<M> type, BlockingGateway gateway);

  SqlSessionFactory sessions(BlockingGateway gateway);

  /** The error as blocking code expects it. */
  RuntimeException failure(PetrelException error);

  /** A new one, or null if the module is not there. A service file would get lost in a fat jar. */
  static @Nullable BlockingSupport find() {
    try {
      return Class.forName("io.github.petrel.blocking.internal.BlockingModule")
          .asSubclass(BlockingSupport.class)
          .getConstructor()
          .newInstance();
    } catch (ClassNotFoundException absent) {
      return null;
    } catch (ReflectiveOperationException e) {
      throw new ConfigurationException(Origin.of("build"), "petrel-blocking cannot be loaded", e);
    }
  }

  static ConfigurationException missing(String method) {
    return new ConfigurationException(
        Origin.of(method), "this needs petrel-blocking on the class path", null);
  }
}
