package io.github.petrel.blocking.internal.jdbc;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.Driver;
import io.github.petrel.internal.proxy.BlockingGateway;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import org.apache.ibatis.exceptions.PersistenceException;

/** Gives Petrel's failures the types, states and codes that a JDBC driver's have. */
public final class SqlErrors {

  private final BlockingGateway gateway;
  private final Driver driver;

  public SqlErrors(BlockingGateway gateway, Driver driver) {
    this.gateway = gateway;
    this.driver = driver;
  }

  /**
   * The driver's exception for the failure.
   *
   * @throws RuntimeException where stock fails before or after the driver: what a user's handler
   *     threw, or else the failure itself
   */
  public SQLException of(PetrelException failure) {
    BlockingGateway.ServerError server = gateway.serverError(failure);
    String message = String.valueOf(failure.getMessage());
    if (server != null) {
      return driver.error(
          server.words(), String.valueOf(failure.sqlState()), server.code(), failure);
    } else if (failure instanceof StatementTimeoutException) {
      return new SQLTimeoutException(message, driver.facts().timeoutState(), failure);
    } else if (failure instanceof ConnectionLostException) {
      return new SQLRecoverableException(message, driver.facts().lostState(), failure);
    } else if (failure instanceof PoolExhaustedException) {
      return new SQLTransientConnectionException(message, failure);
    } else if (BadInputException.within(failure) != null) {
      return new SQLDataException(message, "22000", failure);
    } else if (failure instanceof MappingException || failure instanceof ConfigurationException) {
      throw failure.getCause() instanceof RuntimeException users ? users : failure;
    }
    String ruinedState = driver.facts().ruinedState();
    boolean ruined =
        ruinedState != null
            && failure.getCause() instanceof PetrelException first
            && first.sqlState() != null;
    return new SQLException(message, ruined ? ruinedState : failure.sqlState(), failure);
  }

  /** The failure as a session throws it. */
  public PersistenceException unchecked(PetrelException failure) {
    try {
      return new PersistenceException(failure.getMessage(), of(failure));
    } catch (RuntimeException other) {
      return new PersistenceException(failure.getMessage(), other);
    }
  }
}
