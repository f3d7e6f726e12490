package io.github.petrel.core.internal.plan;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.statement.MyBatisMessages;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.value.BadInputException;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.ognl.NoSuchPropertyException;

/** Words a failure to plan a call, without the values that others' messages may quote. */
public final class PlanningFailures {
  private PlanningFailures() {}

  public static PetrelException of(Caller caller, RuntimeException error) {
    return error instanceof PetrelException own
        ? own
        : new MappingException(Origin.of(caller.method()), reason(error), causeOf(error));
  }

  private static Throwable causeOf(RuntimeException error) {
    return error instanceof BadInputException && error.getCause() != null
        ? error.getCause()
        : error;
  }

  private static String reason(Throwable error) {
    if (error instanceof BadInputException) {
      return String.valueOf(error.getMessage());
    }
    Throwable cause = error.getCause();
    if (error instanceof PersistenceException) {
      return MyBatisMessages.withoutValues(error) + (cause == null ? "" : ": " + reason(cause));
    }
    if (error instanceof NoSuchPropertyException missing) {
      return "no such property: " + missing.getMessage();
    }
    if (String.valueOf(error.getMessage()).startsWith("Type handler was null")) {
      // It names the property and its class, and no value.
      return String.valueOf(error.getMessage());
    }
    StackTraceElement[] trace = error.getStackTrace();
    return error.getClass().getSimpleName()
        + (trace.length == 0
            ? ""
            : " in " + trace[0].getClassName() + "." + trace[0].getMethodName());
  }
}
