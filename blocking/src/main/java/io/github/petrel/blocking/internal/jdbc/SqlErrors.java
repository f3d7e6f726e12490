package io.github.petrel.blocking.internal.jdbc;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PoolExhaustedException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.core.internal.statement.Refusal;
import io.github.petrel.core.internal.value.UnfitValueException;
import io.github.petrel.internal.proxy.Gateway;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLRecoverableException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.sql.SQLTransientConnectionException;
import org.apache.ibatis.exceptions.PersistenceException;

/** Gives Petrel's failures the types, states and codes that a JDBC driver's have. */
public final class SqlErrors {
  private static final int MYSQL_LOCK_WAIT = 1205;

  private final Gateway gateway;
  private final boolean postgres;

  public SqlErrors(Gateway gateway, boolean postgres) {
    this.gateway = gateway;
    this.postgres = postgres;
  }

  /**
   * The driver's exception for the failure.
   *
   * @throws RuntimeException where stock fails before or after the driver: what a user's handler
   *     threw, or else the failure itself
   */
  public SQLException of(PetrelException failure) {
    Gateway.ServerError server = gateway.serverError(failure);
    String message = String.valueOf(failure.getMessage());
    if (server != null) {
      String state =
          server.code() == MYSQL_LOCK_WAIT ? "40001" : String.valueOf(failure.sqlState());
      return postgres
          ? new SQLException(server.words(), state, failure)
          : byState(server.words(), state, server.code(), failure);
    } else if (failure instanceof StatementTimeoutException) {
      return new SQLTimeoutException(message, postgres ? "57014" : "70100", failure);
    } else if (failure instanceof ConnectionLostException) {
      return new SQLRecoverableException(message, postgres ? "08006" : "08S01", failure);
    } else if (failure instanceof PoolExhaustedException) {
      return new SQLTransientConnectionException(message, failure);
    } else if (UnfitValueException.within(failure) != null) {
      return new SQLDataException(message, "22000", failure);
    } else if (failure instanceof MappingException || failure instanceof ConfigurationException) {
      throw failure.getCause() instanceof RuntimeException users && !(users instanceof Refusal)
          ? users
          : failure;
    }
    // A statement in a transaction that an earlier one has ruined.
    boolean ruined =
        postgres && failure.getCause() instanceof PetrelException first && first.sqlState() != null;
    return new SQLException(message, ruined ? "25P02" : failure.sqlState(), failure);
  }

  /** The failure as a session throws it. */
  public PersistenceException unchecked(PetrelException failure) {
    try {
      return new PersistenceException(failure.getMessage(), of(failure));
    } catch (RuntimeException other) {
      return new PersistenceException(failure.getMessage(), other);
    }
  }

  private static SQLException byState(String words, String state, int code, Throwable cause) {
    return switch (state.substring(0, 2)) {
      case "08" -> new SQLRecoverableException(words, state, code, cause);
      case "22" -> new SQLDataException(words, state, code, cause);
      case "23" -> new SQLIntegrityConstraintViolationException(words, state, code, cause);
      case "40" -> new SQLTransactionRollbackException(words, state, code, cause);
      case "42" -> new SQLSyntaxErrorException(words, state, code, cause);
      default -> new SQLException(words, state, code, cause);
    };
  }
}
