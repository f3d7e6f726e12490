package io.github.petrel.blocking.internal.session;

import io.github.petrel.blocking.internal.jdbc.SessionConnection;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.internal.proxy.BlockingGateway;
import io.github.petrel.internal.proxy.OpenTransaction;
import java.sql.Connection;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.session.TransactionIsolationLevel;
import org.jspecify.annotations.Nullable;

/** The sessions of one instance or view. Thread-safe. */
public final class SessionFactory implements SqlSessionFactory {
  private static final Caller BATCH = new Caller(SqlSession.class, "batch");

  private final Sessions sessions;
  private final RoutedSession route;
  private final SessionConnection.Kind kind;
  private final UnaryOperator<RuntimeException> translator;
  private final Runnable check;

  public SessionFactory(Sessions sessions, BlockingGateway gateway) {
    this(
        sessions, () -> gateway, SessionConnection.Kind.OPENED, UnaryOperator.identity(), () -> {});
  }

  private SessionFactory(
      Sessions sessions,
      RoutedSession route,
      SessionConnection.Kind kind,
      UnaryOperator<RuntimeException> translator,
      Runnable check) {
    this.sessions = sessions;
    this.route = route;
    this.kind = kind;
    this.translator = translator;
    this.check = check;
  }

  /**
   * The factory for Spring, whose sessions never have a transaction of their own.
   *
   * @param translation gives what the thread-safe session and the batch methods throw
   * @param beforeStatement may refuse a statement by throwing
   */
  public SessionFactory hosted(
      UnaryOperator<RuntimeException> translation, Runnable beforeStatement) {
    return new SessionFactory(
        sessions, route, SessionConnection.Kind.HOSTED, translation, beforeStatement);
  }

  /** The factory whose sessions are in that one's transaction. */
  SessionFactory within(RoutedSession session) {
    return new SessionFactory(sessions, session, kind, translator, check);
  }

  /** A thread-safe session, each of whose calls joins the running transaction or commits. */
  public SqlSession shared() {
    return SharedSession.of(this);
  }

  /** Has {@code Db}, {@code Model} and {@code SqlRunner} use this factory. */
  public void serveStaticHelpers() {
    StaticHelpers.install(this, sessions.executors.planners());
  }

  @Override
  public Configuration getConfiguration() {
    return sessions.configuration;
  }

  @Override
  public SqlSession openSession() {
    return openSession(false);
  }

  @Override
  public SqlSession openSession(boolean autoCommit) {
    return openSession(getConfiguration().getDefaultExecutorType(), autoCommit);
  }

  @Override
  public SqlSession openSession(Connection connection) {
    return openSession(getConfiguration().getDefaultExecutorType(), connection);
  }

  @Override
  public SqlSession openSession(TransactionIsolationLevel level) {
    return openSession(getConfiguration().getDefaultExecutorType(), level);
  }

  @Override
  public SqlSession openSession(ExecutorType type) {
    return openSession(type, false);
  }

  @Override
  public SqlSession openSession(ExecutorType type, boolean autoCommit) {
    return open(connection(kind, autoCommit), type, autoCommit);
  }

  @Override
  public SqlSession openSession(ExecutorType type, TransactionIsolationLevel level) {
    return open(connection(kind, false).at(level), type, false);
  }

  @Override
  public SqlSession openSession(ExecutorType type, Connection connection) {
    return open(SessionConnection.of(connection), type, false);
  }

  SqlSession forOneCall() {
    return open(connection(SessionConnection.Kind.ONE_CALL, true), ExecutorType.SIMPLE, true);
  }

  BlockingGateway gateway() {
    return route.gateway();
  }

  RuntimeException translate(RuntimeException failure) {
    return translator.apply(failure);
  }

  /** Runs a batch method as one transaction, or under a savepoint of the one that is running. */
  <T extends @Nullable Object> T atomically(Supplier<T> batch) {
    check.run();
    BlockingGateway gateway = gateway();
    if (gateway.isWithinCall()) {
      return batch.get();
    }
    try {
      OpenTransaction transaction;
      try {
        transaction = gateway.savepoint(BATCH);
      } catch (PetrelException e) {
        throw gateway.support().failure(e);
      }
      return transaction.run(tx -> gateway.withState(batch), gateway.support()::failure);
    } catch (RuntimeException e) {
      throw translate(e);
    }
  }

  private SessionConnection connection(SessionConnection.Kind of, boolean autoCommit) {
    return new SessionConnection(sessions.executors.planners(), gateway(), of, autoCommit)
        .checking(check);
  }

  private SqlSession open(
      SessionConnection connection, @Nullable ExecutorType type, boolean autoCommit) {
    return new OpenSession(
        this, connection, getConfiguration().newExecutor(connection, type), autoCommit);
  }
}
