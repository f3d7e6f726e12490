package io.github.petrel.blocking.internal.jdbc;

import io.github.petrel.TxOptions;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.Driver.Trait;
import io.github.petrel.core.internal.value.JdbcProxy;
import io.github.petrel.internal.proxy.BlockingGateway;
import io.github.petrel.internal.proxy.OpenTransaction;
import io.github.petrel.internal.transaction.TransactionState;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Supplier;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.session.TransactionIsolationLevel;
import org.apache.ibatis.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * What a session has in place of a JDBC connection. It joins the transaction that is running. Else
 * each statement takes any connection, unless auto-commit is off: then the first one begins a
 * transaction of the session's own. Not thread-safe.
 */
public final class SessionConnection implements Transaction {
  private static final Caller DIRECT = new Caller(Connection.class, "Connection");

  final Planners planners;
  final SqlErrors errors;
  private final BlockingGateway gateway;
  private final Kind kind;
  TxOptions options = TxOptions.defaults();
  private boolean autoCommit;
  private Runnable check = () -> {};
  private @Nullable OpenTransaction own;
  private @Nullable Execution execution;
  private @Nullable Connection view;

  /** The running transaction, if this session has written in it since its last commit. */
  private @Nullable TransactionState wroteIn;

  /** Whose session it is. */
  public enum Kind {
    /** Opened by a user or a library. */
    OPENED,
    /** Opened under Spring, where only the transaction manager begins, commits and rolls back. */
    HOSTED,
    /** Serves one call of a thread-safe mapper. */
    ONE_CALL,
    /** Serves one statement of a reactive call. */
    REACTIVE
  }

  public SessionConnection(
      Planners planners, BlockingGateway gateway, Kind kind, boolean autoCommit) {
    this.planners = planners;
    this.errors = new SqlErrors(gateway, planners.rules().driver());
    this.gateway = gateway;
    this.kind = kind;
    this.autoCommit = autoCommit || kind != Kind.OPENED;
  }

  /** The one behind a session's transaction, which may be MyBatis's or Spring's over its view. */
  public static SessionConnection of(Transaction transaction) {
    try {
      return transaction instanceof SessionConnection own ? own : of(transaction.getConnection());
    } catch (SQLException e) {
      throw new PersistenceException("the session has no connection", e);
    }
  }

  /** The one behind a view. */
  public static SessionConnection of(Connection view) {
    try {
      return view.unwrap(SessionConnection.class);
    } catch (SQLException foreign) {
      throw new PersistenceException(
          "Petrel's sessions cannot run on a JDBC driver's connection", foreign);
    }
  }

  public Kind kind() {
    return kind;
  }

  public SessionConnection at(@Nullable TransactionIsolationLevel level) {
    if (level != null && level != TransactionIsolationLevel.NONE) {
      options = options.isolation(TxOptions.Isolation.valueOf(level.name()));
    }
    return this;
  }

  /** Has a host's check run before each statement, which it may refuse by throwing. */
  public SessionConnection checking(Runnable beforeStatement) {
    check = beforeStatement;
    return this;
  }

  /** The route of a statement that is sent now. */
  public BlockingGateway gateway() throws SQLException {
    check.run();
    if (own == null && !autoCommit && !isSqlRunner() && gateway.transaction() == null) {
      own = attempt(() -> gateway.begin(caller(), options));
    }
    return own == null ? gateway : own.gateway();
  }

  /** The transaction that the session is in, without beginning one. */
  public @Nullable TransactionState transaction() {
    return (own == null ? gateway : own.gateway()).transaction();
  }

  public @Nullable Object tenant() {
    return gateway.tenant();
  }

  public boolean onReplica() {
    return gateway.onReplica();
  }

  /** Sets whose statements are prepared from now on, and gives what was set before. */
  public @Nullable Execution swap(@Nullable Execution next) {
    Execution before = execution;
    execution = next;
    return before;
  }

  public @Nullable Execution execution() {
    return execution;
  }

  public <T extends @Nullable Object> T await(Step<T> step) throws SQLException {
    BlockingGateway route = gateway();
    TransactionState joined = kind == Kind.OPENED && own == null ? route.transaction() : null;
    long changes = joined == null ? 0 : joined.changes();
    try {
      return attempt(() -> route.await(caller(), step));
    } finally {
      if (joined != null && joined.changes() != changes) {
        wroteIn = joined;
      }
    }
  }

  /** Runs Petrel's own code, and words its failure as a driver would. */
  public <T extends @Nullable Object> T attempt(Supplier<T> work) throws SQLException {
    try {
      return work.get();
    } catch (PetrelException e) {
      throw errors.of(e);
    }
  }

  /** Work that a session does over JDBC. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws SQLException;
  }

  /** Runs the work in one transaction, which is one of its own if the session is in none. */
  public <T> T together(Work<T> work) throws SQLException {
    if (!autoCommit || transaction() != null) {
      return work.run();
    }
    check.run();
    own = attempt(() -> gateway.begin(caller(), options));
    try {
      T result = work.run();
      commit();
      return result;
    } finally {
      rollback();
    }
  }

  /** The result as this kind of session reads it. */
  public Result read(Result result) {
    return kind == Kind.REACTIVE || !planners.rules().has(Trait.FLAGS)
        ? result
        : result.withFlags();
  }

  boolean autoCommit() {
    return autoCommit && transaction() == null;
  }

  void autoCommit(boolean on) throws SQLException {
    if (on && !autoCommit) {
      commit();
    }
    autoCommit = on;
  }

  Caller caller() {
    return execution == null ? DIRECT : execution.call.caller();
  }

  /** {@code SqlRunner} never commits, as it counts on Spring's connections. */
  private boolean isSqlRunner() {
    return execution != null
        && execution
            .definition
            .statement()
            .getId()
            .startsWith("com.baomidou.mybatisplus.core.mapper.SqlRunner.");
  }

  @Override
  public Connection getConnection() {
    if (view == null) {
      view = JdbcProxy.of(Connection.class, new JdbcConnection(this));
    }
    return view;
  }

  @Override
  public void commit() throws SQLException {
    OpenTransaction ending = own;
    own = null;
    wroteIn = null;
    if (ending != null) {
      attempt(
          () -> {
            ending.commit();
            return true;
          });
    }
  }

  /** Writes in a transaction that it has joined cannot be undone alone, so that one is doomed. */
  @Override
  public void rollback() throws SQLException {
    OpenTransaction ending = own;
    boolean dooms = wroteIn != null && !autoCommit && wroteIn == gateway.transaction();
    own = null;
    wroteIn = null;
    if (ending != null) {
      ending.rollback();
    } else if (dooms) {
      attempt(() -> gateway.begin(DIRECT, TxOptions.defaults()))
          .rollback(
              new PetrelException(
                  Origin.of("SqlSession.rollback"),
                  "a session that had joined the transaction was rolled back",
                  null));
    }
  }

  /** Leaves its writes in a transaction that it has joined to that one's end. */
  public void leaveJoined() {
    wroteIn = null;
  }

  /** As in stock, a write that MyBatis took for a read, and so did not roll back, is committed. */
  @Override
  public void close() throws SQLException {
    leaveJoined();
    TransactionState state = own == null ? null : transaction();
    if (state != null && state.changes() > 0) {
      commit();
    } else {
      rollback();
    }
  }

  @Override
  public @Nullable Integer getTimeout() {
    return null;
  }
}
