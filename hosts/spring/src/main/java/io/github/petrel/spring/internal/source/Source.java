package io.github.petrel.spring.internal.source;

import io.github.petrel.Petrel;
import io.github.petrel.activerecord.ActiveRecords;
import io.github.petrel.blocking.internal.session.SessionFactory;
import io.github.petrel.core.error.OptimisticLockException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.internal.proxy.BlockingGateway;
import io.github.petrel.internal.vertx.Futures;
import io.vertx.core.Vertx;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.mybatis.spring.MyBatisExceptionTranslator;
import org.mybatis.spring.transaction.SpringManagedTransactionFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.dao.support.DataAccessUtils;
import org.springframework.dao.support.PersistenceExceptionTranslator;

/** One running database with its mappers. It starts after Flyway and the like. */
@DependsOnDatabaseInitialization
public final class Source implements DisposableBean {
  private final String name;
  private final Vertx vertx;
  private final Petrel petrel;
  private final BlockingGateway gateway;
  private final @Nullable DataSource jdbc;
  private final Runnable check;
  private final DataSource view;
  private final PersistenceExceptionTranslator errors;
  private final SessionFactory sessions;
  private final ActiveRecords records;

  public Source(
      String name, Vertx vertx, Petrel petrel, @Nullable DataSource jdbc, Runnable check) {
    this.name = name;
    this.vertx = vertx;
    this.petrel = petrel;
    this.gateway = BlockingGateway.of(petrel);
    this.jdbc = jdbc;
    this.check = check;
    SessionFactory plain = (SessionFactory) petrel.sqlSessionFactory();
    this.view = plain.getConfiguration().getEnvironment().getDataSource();
    // mybatis-spring then keeps one session for each transaction, as cursors and batches need.
    plain
        .getConfiguration()
        .setEnvironment(
            new org.apache.ibatis.mapping.Environment(
                name, new SpringManagedTransactionFactory(), view));
    PersistenceExceptionTranslator translator = new MyBatisExceptionTranslator(view, false);
    this.errors = translator;
    this.sessions =
        plain.hosted(error -> DataAccessUtils.translateIfNecessary(error, translator), check);
    this.records = ActiveRecords.bind(petrel);
  }

  public String name() {
    return name;
  }

  public Vertx vertx() {
    return vertx;
  }

  public Petrel petrel() {
    return petrel;
  }

  public BlockingGateway gateway() {
    return gateway;
  }

  public SessionFactory sessions() {
    return sessions;
  }

  /** The application's JDBC pool for the same database, if it has one. */
  public @Nullable DataSource jdbc() {
    return jdbc;
  }

  /** Its connections are views of Petrel's, and join the running transaction. */
  public DataSource view() {
    return view;
  }

  /** Throws if a statement that is sent now would not go where its caller expects. */
  public void check() {
    check.run();
  }

  /** Spring's exception for one of Petrel's, which stays among its causes; any other as it is. */
  public Throwable translate(Throwable error) {
    if (error instanceof OptimisticLockException stale) {
      return new OptimisticLockingFailureException(String.valueOf(stale.getMessage()), stale);
    }
    return error instanceof PetrelException own ? translate(own) : error;
  }

  public RuntimeException translate(PetrelException error) {
    return DataAccessUtils.translateIfNecessary(gateway.support().failure(error), errors);
  }

  /** Waits for the running work, within {@code close-timeout}. */
  @Override
  public void destroy() {
    Futures.join(petrel.close());
    records.close();
  }
}
