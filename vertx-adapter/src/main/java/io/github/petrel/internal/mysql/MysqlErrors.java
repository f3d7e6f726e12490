package io.github.petrel.internal.mysql;

import io.github.petrel.internal.pool.ServerErrors;
import io.vertx.mysqlclient.MySQLException;
import io.vertx.sqlclient.DatabaseException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the errors of MySQL and MariaDB mean. */
final class MysqlErrors implements ServerErrors {
  private static final Pattern WORDS = Pattern.compile("(?s)\\{errorMessage=(.*), errorCode=.*");

  /** Each name is tied to an end of the message, so that a quoted value cannot pass for one. */
  private static final Pattern SUBJECT =
      Pattern.compile(
          "(?s)(?:.* for (?=key|column)|Cannot [^(]*\\([^,]*, (?=CONSTRAINT)|Check )?"
              + "((?i:key|column|field|constraint)) ([`'][\\w$.`]+[`'])"
              + "(?: at row \\d+| cannot be null| doesn't have a default value| is violated\\."
              + "| failed for \\S+| FOREIGN KEY .*)?");

  private static final Pattern ABOUT_THE_SQL = Pattern.compile("0A...|21...|25...|3D...|42...");

  /** Errors with the general SQLSTATE whose words hold only names and settings. */
  private static final Set<Integer> ABOUT_THE_SERVER =
      Set.of(
          1093, 1099, 1100, 1111, 1153, 1193, 1267, 1270, 1271, 1290, 1295, 1301, 1419, 1442, 3065,
          4166);

  /** The error as a span may see it. */
  static Throwable withoutWords(Throwable error) {
    return error instanceof MySQLException refusal
        ? new MySQLException(
            "the server refused the statement", refusal.getErrorCode(), refusal.getSqlState())
        : error;
  }

  @Override
  public boolean quotesNoData(DatabaseException error) {
    return ABOUT_THE_SERVER.contains(error.getErrorCode())
        || ABOUT_THE_SQL.matcher(String.valueOf(error.getSqlState())).matches();
  }

  @Override
  public Fault fault(DatabaseException error) {
    String state = String.valueOf(error.getSqlState());
    return switch (error.getErrorCode()) {
      case 1022, 1062, 1586, 1859 -> Fault.DUPLICATE_KEY;
      case 1364, 3819 -> Fault.CONSTRAINT;
      case 1020, 1213 -> Fault.CONFLICT;
      case 1205, 1317, 1969, 3024, 3572 -> Fault.TIMEOUT;
      case 1265, 1366 -> Fault.VALUE;
      case 1053, 1927, 4031 -> Fault.LOST;
      case 1044, 1045, 1049, 1130, 1251, 1524, 1698, 1862, 2061, 3118, 3159, 3955, 4151 ->
          Fault.LOGIN;
      case 1792, 1836 -> Fault.READ_ONLY;
      // It names any option that forbids a statement.
      case 1290 -> message(error).matches("(?s).*read.only.*") ? Fault.READ_ONLY : Fault.OTHER;
      case 1052, 1153, 1365 -> Fault.OTHER;
      default ->
          switch (state.substring(0, 2)) {
            case "08" -> Fault.LOST;
            case "22" -> Fault.VALUE;
            case "23" -> Fault.CONSTRAINT;
            case "40" -> Fault.CONFLICT;
            default -> Fault.OTHER;
          };
    };
  }

  @Override
  public Damage damage(DatabaseException error) {
    if (fault(error) == Fault.CONFLICT || error.getErrorCode() == 1206) {
      return Damage.TRANSACTION;
    }
    // Some servers roll all back after a lock wait. Going back to a savepoint then fails.
    return error.getErrorCode() == 1205 ? Damage.SAVEPOINT : Damage.STATEMENT;
  }

  @Override
  public String message(DatabaseException error) {
    Matcher words = WORDS.matcher(String.valueOf(error.getMessage()));
    return words.matches() ? words.group(1) : String.valueOf(error.getMessage());
  }

  @Override
  public @Nullable String subject(DatabaseException error) {
    Matcher found = SUBJECT.matcher(message(error));
    return found.matches()
        ? found.group(1).toLowerCase(Locale.ROOT) + " " + found.group(2).replaceAll("[`']", "")
        : null;
  }
}
