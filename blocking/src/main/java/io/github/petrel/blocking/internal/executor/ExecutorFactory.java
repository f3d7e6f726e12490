package io.github.petrel.blocking.internal.executor;

import io.github.petrel.blocking.internal.jdbc.SessionConnection;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.plan.SessionSteps;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.statement.NestedMappings;
import io.github.petrel.core.internal.statement.StatementChecks;
import io.github.petrel.core.internal.step.Caller;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.keygen.SelectKeyGenerator;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSession;
import org.jspecify.annotations.Nullable;

/** What the sessions of one instance share, and the makers of their parts. Thread-safe. */
public final class ExecutorFactory {
  final Planners planners;
  final SessionSteps steps;
  final Configuration configuration;
  private final Interceptors interceptors;
  private final SharedCaches caches;
  private final boolean cacheReads;
  private final Map<String, Class<?>> mappers = new HashMap<>();
  private final BoundedCache<String, Caller> callers = new BoundedCache<>(16_384);

  /** The statements that the direct way cannot run, or whose nested selects it cannot. */
  private final Set<MappedStatement> special = Collections.newSetFromMap(new IdentityHashMap<>());

  public ExecutorFactory(Planners planners, boolean cacheReads) {
    Definitions definitions = planners.definitions();
    this.planners = planners;
    this.steps = planners.sessions();
    this.configuration = definitions.configuration();
    this.interceptors = new Interceptors(configuration, steps.settings().absorbed());
    this.caches = new SharedCaches(configuration);
    this.cacheReads = cacheReads;
    definitions.mappers().forEach(mapper -> mappers.put(mapper.getName(), mapper));
    definitions
        .byId()
        .forEach(
            (id, definition) -> {
              MappedStatement statement = definition.statement();
              if (!definition.isStock()
                  && !definitions.faults().containsKey(id)
                  && isSpecial(statement)) {
                special.add(statement);
              }
            });
  }

  private static boolean isSpecial(MappedStatement statement) {
    return StatementChecks.sessionFeature(statement) != null
        || NestedMappings.selectsOf(statement).stream()
            .anyMatch(nested -> StatementChecks.sessionFeature(nested) != null);
  }

  public Planners planners() {
    return planners;
  }

  public Interceptors.Chain interceptors() {
    return interceptors.current();
  }

  public SharedCaches caches() {
    return caches;
  }

  boolean cacheReads() {
    return cacheReads;
  }

  /** Whether even a reactive call must run the statement in a session. */
  public boolean needsSession(MappedStatement statement) {
    Interceptors.Chain chain = interceptors.current();
    if (steps.settings().needSession() || (!special.isEmpty() && special.contains(statement))) {
      return true;
    }
    return statement.getSqlCommandType() == SqlCommandType.SELECT
        ? chain.seesReads() || caches.flushes(statement) || (cacheReads && caches.serves(statement))
        : chain.seesWrites()
            || (chain.seesReads() && statement.getKeyGenerator() instanceof SelectKeyGenerator);
  }

  /** Whether a session may leave the statement to the planners that reactive calls use. */
  @SuppressWarnings("ReferenceEquality")
  boolean isDirect(Definition definition, @Nullable Object parameter) {
    MappedStatement statement = definition.statement();
    return planners.definitions().byId().get(statement.getId()) == definition
        && !needsSession(statement)
        && steps.rendersAsStock(definition, parameter);
  }

  /** An executor inside the interceptors. The handover is that of a reactive call. */
  public Executor executor(
      SessionConnection connection, ExecutorType type, @Nullable Handover handover) {
    return interceptors
        .current()
        .around(Executor.class, new SessionExecutor(this, connection, type, handover));
  }

  Caller caller(MappedStatement statement) {
    return callers.get(
        statement.getId(),
        id -> {
          int dot = Math.max(0, id.lastIndexOf('.'));
          Class<?> mapper = mappers.get(id.substring(0, dot));
          return mapper == null
              ? new Caller(SqlSession.class, id)
              : new Caller(mapper, mapper.getSimpleName() + id.substring(dot));
        });
  }
}
