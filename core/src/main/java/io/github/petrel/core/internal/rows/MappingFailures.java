package io.github.petrel.core.internal.rows;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.statement.MyBatisMessages;
import io.github.petrel.core.internal.value.BadInputException;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.mapping.MappedStatement;

/** Words a failure to map rows without the values that MyBatis's and users' messages quote. */
final class MappingFailures {
  private MappingFailures() {}

  static Throwable of(Origin origin, MappedStatement statement, Exception error) {
    if (error instanceof PetrelException) {
      return error;
    }
    return new MappingException(origin, reason(statement, error), error);
  }

  private static String reason(MappedStatement statement, Throwable error) {
    BadInputException unfit = BadInputException.within(error);
    if (unfit != null) {
      return String.valueOf(unfit.getMessage());
    }
    String failed = "a row of " + statement.getId() + " could not be mapped";
    if (!(error instanceof PersistenceException)) {
      return failed + " (" + error.getClass().getSimpleName() + ")";
    }
    Throwable cause = error.getCause();
    return failed
        + ": "
        + MyBatisMessages.withoutValues(error)
        + (cause == null ? "" : " (" + cause.getClass().getSimpleName() + ")");
  }
}
