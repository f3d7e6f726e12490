package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Sharing;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.TypedNull;
import io.github.petrel.core.internal.value.UnfitValueException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What both dialects do with a draft. */
public final class Drafts {
  /** Both protocols count parameters in 16 bits. */
  public static final int MOST_PARAMETERS = 65_535;

  private Drafts() {}

  public static Draft with(Draft draft, String sql, @Nullable Object[] values) {
    return new Draft(draft.caller(), sql, values, draft.write(), draft.timeoutMillis());
  }

  public static Command command(
      Draft draft, String sql, List<@Nullable Object[]> rows, @Nullable Sharing sharing) {
    return new Command(draft.caller(), sql, rows, draft.write(), draft.timeoutMillis(), sharing);
  }

  public static Step<Result> execute(Draft draft, String sql, List<@Nullable Object[]> rows) {
    return new Step.Execute(command(draft, sql, rows, null));
  }

  /** Runs a statement without values where the draft runs. */
  public static Step<Result> ask(Draft draft, String sql) {
    return execute(draft, sql, Collections.singletonList(new Object[0]));
  }

  public static boolean isNull(@Nullable Object value) {
    return value == null || value instanceof TypedNull;
  }

  public static void checkCount(Draft draft, Template template) {
    int markers = template.markers().size();
    if (markers != draft.values().length) {
      throw refuse(
          draft,
          "the SQL has %d markers for %d values; #{} is no marker inside quotes or a comment%s"
              .formatted(
                  markers,
                  draft.values().length,
                  template.grammar().hasQuestionMarkOperators()
                      ? ", and the ? operator is written ??"
                      : ""),
          null);
    }
  }

  public static void checkLimit(Draft draft, int parameters) {
    if (parameters > MOST_PARAMETERS) {
      throw refuse(
          draft,
          "the statement has %d parameters and the server takes 65,535; split it"
              .formatted(parameters),
          null);
    }
  }

  public static MappingException unfit(Draft draft, Marker marker, UnfitValueException cause) {
    String column = marker.column();
    String which =
        column == null || column.isEmpty()
            ? "parameter " + (marker.index() + 1)
            : "the value for column " + column;
    return refuse(draft, which + " cannot be sent exactly: " + cause.getMessage(), cause);
  }

  public static MappingException refuse(Draft draft, String reason, @Nullable Throwable cause) {
    return new MappingException(
        new PetrelException.Origin(draft.caller().method(), draft.sql(), null), reason, cause);
  }

  /** The server's SQLSTATE, or an empty string if the failure is not the server's. */
  public static String sqlState(Throwable error) {
    return error instanceof PetrelException known
        ? Objects.requireNonNullElse(known.sqlState(), "")
        : "";
  }
}
