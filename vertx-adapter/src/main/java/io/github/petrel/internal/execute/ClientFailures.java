package io.github.petrel.internal.execute;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.petrel.core.error.ConnectionLostException;
import io.github.petrel.core.error.ConstraintViolationException;
import io.github.petrel.core.error.DuplicateKeyException;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.error.RetryableConflictException;
import io.github.petrel.core.error.StatementTimeoutException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.internal.pool.ServerErrors;
import io.vertx.core.VertxException;
import io.vertx.sqlclient.DatabaseException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what the clients fail with into core's errors, leaving bound values out of messages. */
final class ClientFailures {

  private static final int SHORTEST_SECRET = 3;

  /** A server may quote only the start of a value, and escapes some characters. */
  private static final Pattern START = Pattern.compile("[^'\"\\\\]{0,16}");

  private final ServerErrors errors;

  ClientFailures(ServerErrors errors) {
    this.errors = errors;
  }

  /**
   * The error for the caller.
   *
   * @param open whether the connection is still there
   * @param atStake whether the server may have committed what it was sent
   */
  PetrelException of(Throwable error, Command command, boolean open, boolean atStake) {
    if (error instanceof PetrelException ours) {
      return ours;
    }
    if (error instanceof DatabaseException refusal) {
      return ofServer(refusal, command, atStake);
    }
    Origin origin = new Origin(command.caller().method(), command.sql(), null);
    if (error instanceof BadInputException) {
      return new MappingException(origin, String.valueOf(error.getMessage()), error);
    }
    if (open) {
      // The client's message quotes the value, so it is not kept.
      return String.valueOf(error.getMessage()).contains("can not be coerced")
          ? new MappingException(origin, "a value does not have the type of its marker", null)
          : new MappingException(origin, "the client refused the statement or its result", error);
    }
    if (!atStake && error instanceof RuntimeException && !(error instanceof VertxException)) {
      return new MappingException(
          origin, "the client cannot decode a value; select it as text", error);
    }
    return new ConnectionLostException(origin, "the connection was lost", error, atStake);
  }

  private PetrelException ofServer(DatabaseException error, Command command, boolean atStake) {
    Origin origin = new Origin(command.caller().method(), command.sql(), error.getSqlState());
    String subject = errors.subject(error);
    String about = subject == null ? "" : ": " + subject;
    return switch (errors.fault(error)) {
      case DUPLICATE_KEY -> new DuplicateKeyException(origin, "duplicate key" + about, error);
      case CONSTRAINT ->
          new ConstraintViolationException(origin, "a constraint refused the write" + about, error);
      case CONFLICT ->
          new RetryableConflictException(origin, "deadlock or serialization failure", error);
      case TIMEOUT ->
          new StatementTimeoutException(
              origin, "the server stopped the statement or its wait for a lock", error);
      case VALUE -> new MappingException(origin, valueFault(origin) + about, error);
      case LOST ->
          new ConnectionLostException(origin, "the server ended the connection", error, atStake);
      case READ_ONLY ->
          new PetrelException(origin, "the server or transaction is read-only", error);
      case LOGIN, STALE_STATEMENT, OTHER ->
          new PetrelException(origin, words(error, command), error);
    };
  }

  private static String valueFault(Origin origin) {
    return switch (String.valueOf(origin.sqlState())) {
      case "22001" -> "a value does not fit, it is too long";
      case "22003", "22008" -> "a value does not fit, it is out of range";
      default -> "a value does not fit its type";
    };
  }

  private String words(DatabaseException error, Command command) {
    String words = errors.message(error);
    boolean safe =
        errors.quotesNoData(error)
            && command.rows().stream()
                .flatMap(ClientFailures::values)
                .noneMatch(value -> quotes(words, value) && !quotes(command.sql(), value));
    return safe ? words : "the server refused the statement; its reason is in the cause";
  }

  private static Stream<String> values(@Nullable Object value) {
    if (value instanceof Object[] array) {
      return Arrays.stream(array).flatMap(ClientFailures::values);
    }
    return value instanceof List<?> list
        ? list.stream().flatMap(ClientFailures::values)
        : Stream.of(
            value instanceof byte[] bytes
                ? new String(bytes, 0, Math.min(bytes.length, 64), UTF_8)
                : String.valueOf(value));
  }

  private static boolean quotes(String words, String value) {
    Matcher start = START.matcher(value);
    String telling = start.lookingAt() && start.end() >= SHORTEST_SECRET ? start.group() : value;
    return telling.length() >= SHORTEST_SECRET && words.contains(telling);
  }
}
