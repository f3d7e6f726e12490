package io.github.petrel.blocking.internal.executor;

import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.blocking.internal.jdbc.Execution;
import io.github.petrel.blocking.internal.jdbc.SessionConnection;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.plan.SessionSteps;
import io.github.petrel.core.internal.render.Arguments;
import io.github.petrel.core.internal.render.Versions;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.step.Step;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.ibatis.executor.BaseExecutor;
import org.apache.ibatis.executor.BatchExecutor;
import org.apache.ibatis.executor.BatchExecutorException;
import org.apache.ibatis.executor.BatchResult;
import org.apache.ibatis.executor.keygen.Jdbc3KeyGenerator;
import org.apache.ibatis.executor.keygen.KeyGenerator;
import org.apache.ibatis.executor.keygen.NoKeyGenerator;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/** A session's writes. An entity keeps a new version or key only if its row has it too. */
final class SessionUpdates {
  /** What stock gives for a statement that a plugin stopped. */
  private static final int STOPPED = -1;

  private final SessionExecutor session;
  private final SessionSteps steps;
  private final SessionConnection connection;
  private final boolean batches;
  private final List<Change> unsent = new ArrayList<>();
  private final Set<Object> unsentVersions = Collections.newSetFromMap(new IdentityHashMap<>(4));
  private final List<BatchResult> flushedEarly = new ArrayList<>();

  /** What a write does to its entities. */
  private record Change(Versions.@Nullable Change version, List<Key> keys) {
    void undo() {
      if (version != null) {
        version.undo();
      }
      keys.forEach(Key::restore);
    }
  }

  /** An entity's id before the write. */
  private record Key(TableInfo table, Object entity, @Nullable Object before) {
    void restore() {
      table.setPropertyValue(entity, table.getKeyProperty(), before);
    }

    /** A batch gives no key for a row that brought its own. */
    void keepBrought() {
      if (table.getPropertyValue(entity, table.getKeyProperty()) == null) {
        restore();
      }
    }
  }

  SessionUpdates(SessionExecutor session, boolean batches) {
    this.session = session;
    this.steps = session.shared.steps;
    this.connection = session.connection;
    this.batches = batches;
  }

  int run(MapperCall call, Definition write, @Nullable Object parameter) throws SQLException {
    Execution execution = new Execution(call, write);
    if (!batches
        && session.handover == null
        && write.statement().getSqlCommandType() != SqlCommandType.SELECT
        && session.shared.isDirect(write, parameter)) {
      return session.as(
          execution,
          () ->
              connection.await(
                  connection.attempt(
                      () -> session.shared.planners.writes().run(call, write, parameter))));
    }
    execution.writing(session.handover != null && session.handover.filled(), batches);
    SessionConnection.Work<Integer> work =
        () -> session.as(execution, () -> throughStock(execution, write, parameter));
    return !batches && asksConnection(write.statement().getKeyGenerator())
        ? connection.together(work)
        : work.run();
  }

  /** Whether the generator may ask what the write's own connection has generated. */
  private static boolean asksConnection(KeyGenerator generator) {
    return !(generator instanceof NoKeyGenerator || generator instanceof Jdbc3KeyGenerator);
  }

  private int throughStock(Execution execution, Definition write, @Nullable Object parameter)
      throws SQLException {
    steps.settle(write, parameter);
    if (!steps.beforeUpdate(
        execution.call(), write, parameter, session.hookArguments(RowBounds.DEFAULT, null))) {
      return STOPPED;
    }
    Object entity = Arguments.get(parameter, Constants.ENTITY);
    if (entity != null && unsentVersions.contains(entity)) {
      // Its version depends on whether its earlier update wins.
      flushedEarly.addAll(session.flushStatements());
    }
    Versions.Change version =
        session.shared.interceptors().locks() ? null : steps.lock(write, parameter);
    Change change = new Change(version, keys(execution, write.statement(), parameter));
    int count;
    try {
      if (version != null) {
        version.apply();
      }
      count = session.stock.update(write.statement(), parameter);
    } catch (SQLException | RuntimeException e) {
      change.undo();
      throw e;
    }
    if (!batches) {
      settle(List.of(change), new int[] {count});
    } else {
      unsent.add(change);
      if (version != null) {
        unsentVersions.add(entity);
      }
    }
    return count;
  }

  private List<Key> keys(
      Execution execution, MappedStatement statement, @Nullable Object parameter) {
    if (statement.getKeyGenerator() instanceof NoKeyGenerator) {
      return List.of();
    }
    Planners planners = session.shared.planners;
    List<Key> keys = new ArrayList<>(1);
    for (Object entity : planners.renderer().filler().entities(parameter)) {
      TableInfo table = Objects.requireNonNull(planners.definitions().tableOf(entity.getClass()));
      if (entity instanceof Record) {
        execution.takingKeys(false);
      } else if (table.havePK()) {
        keys.add(new Key(table, entity, table.getPropertyValue(entity, table.getKeyProperty())));
      }
    }
    return keys;
  }

  /** Undoes the changes that have no count or a stale version, and the others after a rollback. */
  private void settle(List<Change> changes, int[] counts) throws SQLException {
    List<Change> kept = new ArrayList<>();
    for (int i = changes.size() - 1; i >= 0; i--) {
      Change change = changes.get(i);
      if (i >= counts.length || (counts[i] == 0 && change.version != null)) {
        change.undo();
      } else if (change.version != null || !change.keys.isEmpty()) {
        change.keys.forEach(Key::keepBrought);
        kept.add(change);
      }
    }
    if (!kept.isEmpty() && connection.transaction() != null) {
      connection.await(new Step.OnRollback(() -> kept.forEach(Change::undo)));
    }
  }

  /** MyBatis's own, but a flush is all or nothing outside a transaction too. */
  BaseExecutor batchExecutor() {
    return new BatchExecutor(session.shared.configuration, connection) {
      @Override
      public List<BatchResult> doFlushStatements(boolean rollback) throws SQLException {
        List<BatchResult> results = new ArrayList<>(rollback ? List.of() : flushedEarly);
        flushedEarly.clear();
        SessionConnection.Work<List<BatchResult>> flush =
            () -> flush(() -> super.doFlushStatements(rollback));
        results.addAll(rollback || unsent.isEmpty() ? flush.run() : connection.together(flush));
        return results;
      }
    };
  }

  private List<BatchResult> flush(SessionConnection.Work<List<BatchResult>> stock)
      throws SQLException {
    List<Change> changes = List.copyOf(unsent);
    unsent.clear();
    unsentVersions.clear();
    List<BatchResult> sent = List.of();
    try {
      sent = stock.run();
      return sent;
    } catch (BatchExecutorException e) {
      sent = e.getSuccessfulBatchResults();
      throw e;
    } finally {
      settle(
          changes,
          sent.stream().flatMapToInt(result -> Arrays.stream(result.getUpdateCounts())).toArray());
    }
  }
}
