package io.github.petrel.blocking.internal;

import io.github.petrel.blocking.internal.detour.SessionWay;
import io.github.petrel.blocking.internal.executor.Executors;
import io.github.petrel.blocking.internal.jdbc.Environments;
import io.github.petrel.blocking.internal.jdbc.SqlErrors;
import io.github.petrel.blocking.internal.session.SessionFactory;
import io.github.petrel.blocking.internal.session.Sessions;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.internal.call.Catalog;
import io.github.petrel.core.internal.plan.Plans;
import io.github.petrel.core.internal.statement.PetrelConfiguration;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.proxy.BlockingSupport;
import io.github.petrel.internal.proxy.Gateway;
import java.util.Objects;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/** The module's part of one instance. The adapter finds this class by its name. */
public final class BlockingModule implements BlockingSupport {
  private volatile @Nullable Started started;

  private record Started(
      Executors executors, Sessions sessions, SessionWay way, SqlErrors errors) {}

  public BlockingModule() {}

  @Override
  public void start(Catalog catalog, Gateway root, boolean cacheReads) {
    Plans plans = catalog.plans();
    PetrelConfiguration configuration = (PetrelConfiguration) plans.definitions().configuration();
    Executors executors = new Executors(plans, cacheReads);
    Sessions sessions = new Sessions(executors, catalog.models(), root);
    configuration.setEnvironment(Environments.of(plans, root));
    configuration.serveSessions(sessions);
    started =
        new Started(
            executors,
            sessions,
            new SessionWay(executors, root),
            new SqlErrors(root, plans.rules().driver()));
    sessions(root).serveStaticHelpers();
  }

  @Override
  public <M> M mapper(Class<M> type, Gateway gateway) {
    return sessions(gateway).shared().getMapper(type);
  }

  @Override
  public SessionFactory sessions(Gateway gateway) {
    return new SessionFactory(started().sessions, gateway);
  }

  @Override
  public RuntimeException failure(PetrelException error) {
    return started().errors.unchecked(error);
  }

  @Override
  public @Nullable Way wayOf(MappedStatement statement) {
    Started parts = started();
    return parts.executors.needsSession(statement) ? parts.way : null;
  }

  @Override
  public <T extends @Nullable Object> Step<T> flushing(MappedStatement statement, Step<T> write) {
    return started().executors.caches().flushing(statement, write);
  }

  private Started started() {
    return Objects.requireNonNull(started);
  }
}
