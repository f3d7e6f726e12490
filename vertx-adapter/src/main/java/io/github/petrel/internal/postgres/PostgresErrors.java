package io.github.petrel.internal.postgres;

import io.github.petrel.internal.pool.ServerErrors;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.DatabaseException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What PostgreSQL's errors mean. */
final class PostgresErrors implements ServerErrors {
  private static final Pattern ABOUT_THE_SQL = Pattern.compile("(0A|21|25|2B|3D|3F|42|53|54)...");

  @Override
  public Fault fault(DatabaseException error) {
    String state = String.valueOf(error.getSqlState());
    return switch (state) {
      case "23505" -> Fault.DUPLICATE_KEY;
      case "40001", "40P01" -> Fault.CONFLICT;
      case "57014", "55P03" -> Fault.TIMEOUT;
      case "25006" -> Fault.READ_ONLY;
      case "3D000" -> Fault.LOGIN;
      case "25P03" -> Fault.LOST;
      case "22012" -> Fault.OTHER;
      case "0A000", "08P01" -> isStale(error) ? Fault.STALE_STATEMENT : Fault.OTHER;
      default -> byClass(state);
    };
  }

  @Override
  public Damage damage(DatabaseException error) {
    return Damage.SAVEPOINT;
  }

  @Override
  public String message(DatabaseException error) {
    return ((PgException) error).getErrorMessage();
  }

  @Override
  public @Nullable String subject(DatabaseException error) {
    PgException details = (PgException) error;
    if (details.getConstraint() != null) {
      return "constraint " + details.getConstraint();
    }
    return details.getColumn() == null ? null : "column " + details.getColumn();
  }

  @Override
  public boolean quotesNoData(DatabaseException error) {
    return ABOUT_THE_SQL.matcher(String.valueOf(error.getSqlState())).matches();
  }

  private boolean isStale(DatabaseException error) {
    return "RevalidateCachedQuery".equals(((PgException) error).getRoutine())
        || "PortalSetResultFormat".equals(((PgException) error).getRoutine());
  }

  private static Fault byClass(String state) {
    if (state.startsWith("57P") || state.startsWith("08")) {
      return Fault.LOST;
    }
    return switch (state.substring(0, 2)) {
      case "22" -> Fault.VALUE;
      case "23" -> Fault.CONSTRAINT;
      case "28" -> Fault.LOGIN;
      default -> Fault.OTHER;
    };
  }
}
