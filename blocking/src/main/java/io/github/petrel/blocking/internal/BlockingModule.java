package io.github.petrel.blocking.internal;

import io.github.petrel.blocking.internal.executor.ExecutorFactory;
import io.github.petrel.blocking.internal.jdbc.Environments;
import io.github.petrel.blocking.internal.jdbc.SqlErrors;
import io.github.petrel.blocking.internal.reactive.SessionRunner;
import io.github.petrel.blocking.internal.session.SessionFactory;
import io.github.petrel.blocking.internal.session.Sessions;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.internal.call.Catalog;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.statement.PetrelConfiguration;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.internal.proxy.BlockingGateway;
import io.github.petrel.internal.proxy.BlockingSupport;
import java.util.Objects;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/** The module's part of one instance. The adapter finds this class by its name. */
public final class BlockingModule implements BlockingSupport {
  private volatile @Nullable Started started;

  private record Started(
      ExecutorFactory executors, Sessions sessions, SessionRunner runner, SqlErrors errors) {}

  public BlockingModule() {}

  @Override
  public void start(Catalog catalog, BlockingGateway root, boolean cacheReads) {
    Planners planners = catalog.planners();
    PetrelConfiguration configuration =
        (PetrelConfiguration) planners.definitions().configuration();
    ExecutorFactory executors = new ExecutorFactory(planners, cacheReads);
    Sessions sessions = new Sessions(executors, catalog.models(), root);
    configuration.setEnvironment(Environments.of(planners, root));
    configuration.serveSessions(sessions);
    started =
        new Started(
            executors,
            sessions,
            new SessionRunner(executors, root),
            new SqlErrors(root, planners.rules().driver()));
    sessions(root).serveStaticHelpers();
  }

  @Override
  public <M> M mapper(Class<M> type, BlockingGateway gateway) {
    return sessions(gateway).shared().getMapper(type);
  }

  @Override
  public SessionFactory sessions(BlockingGateway gateway) {
    return new SessionFactory(started().sessions, gateway);
  }

  @Override
  public RuntimeException failure(PetrelException error) {
    return started().errors.unchecked(error);
  }

  @Override
  public @Nullable Runner runnerOf(MappedStatement statement) {
    Started parts = started();
    return parts.executors.needsSession(statement) ? parts.runner : null;
  }

  @Override
  public <T extends @Nullable Object> Step<T> flushing(MappedStatement statement, Step<T> write) {
    return started().executors.caches().flushing(statement, write);
  }

  private Started started() {
    return Objects.requireNonNull(started);
  }
}
