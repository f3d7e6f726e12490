package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException;
import io.github.petrel.core.internal.step.Command;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Sharing;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.TypedNull;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What both dialects do with a statement. */
public final class RenderedStatements {
  /** Both protocols count parameters in 16 bits. */
  public static final int MOST_PARAMETERS = 65_535;

  private RenderedStatements() {}

  public static RenderedStatement with(
      RenderedStatement rendered, String sql, @Nullable Object[] values) {
    return new RenderedStatement(
        rendered.caller(), sql, values, rendered.write(), rendered.timeoutMillis());
  }

  public static Command command(
      RenderedStatement rendered,
      String sql,
      List<@Nullable Object[]> rows,
      @Nullable Sharing sharing) {
    return new Command(
        rendered.caller(), sql, rows, rendered.write(), rendered.timeoutMillis(), sharing);
  }

  public static Step<Result> execute(
      RenderedStatement rendered, String sql, List<@Nullable Object[]> rows) {
    return new Step.Execute(command(rendered, sql, rows, null));
  }

  /** Runs a statement without values where the statement runs. */
  public static Step<Result> ask(RenderedStatement rendered, String sql) {
    return execute(rendered, sql, Collections.singletonList(new Object[0]));
  }

  public static boolean isNull(@Nullable Object value) {
    return value == null || value instanceof TypedNull;
  }

  public static void checkCount(RenderedStatement rendered, ParsedSql template) {
    int markers = template.markers().size();
    if (markers != rendered.values().length) {
      throw refuse(
          rendered,
          "the SQL has %d markers for %d values; #{} is no marker inside quotes or a comment%s"
              .formatted(
                  markers,
                  rendered.values().length,
                  template.grammar().hasQuestionMarkOperators()
                      ? ", and the ? operator is written ??"
                      : ""),
          null);
    }
  }

  public static void checkLimit(RenderedStatement rendered, int parameters) {
    if (parameters > MOST_PARAMETERS) {
      throw refuse(
          rendered,
          "the statement has %d parameters and the server takes 65,535; split it"
              .formatted(parameters),
          null);
    }
  }

  public static MappingException unfit(
      RenderedStatement rendered, Marker marker, BadInputException cause) {
    String column = marker.column();
    String which =
        column == null || column.isEmpty()
            ? "parameter " + (marker.index() + 1)
            : "the value for column " + column;
    return refuse(rendered, which + " cannot be sent exactly: " + cause.getMessage(), cause);
  }

  public static MappingException refuse(
      RenderedStatement rendered, String reason, @Nullable Throwable cause) {
    return new MappingException(
        new PetrelException.Origin(rendered.caller().method(), rendered.sql(), null),
        reason,
        cause);
  }

  /** The server's SQLSTATE, or an empty string if the failure is not the server's. */
  public static String sqlState(Throwable error) {
    return error instanceof PetrelException known
        ? Objects.requireNonNullElse(known.sqlState(), "")
        : "";
  }
}
