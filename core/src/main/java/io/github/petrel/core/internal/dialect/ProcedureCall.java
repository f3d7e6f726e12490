package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.sql.Grammar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A call as JDBC writes it: <code>{call p(?)}</code>, <code>{? = call f(?)}</code> or {@code call
 * p(?)}.
 *
 * @param returns whether the first marker takes a function's result
 * @param escaped whether it is in braces
 */
public record ProcedureCall(
    String name, List<Argument> arguments, boolean returns, boolean escaped) {
  /**
   * One argument.
   *
   * @param first the index of its first marker among all of the call's
   */
  public record Argument(String text, int first, int markers) {}

  /** Null if the text is no call. */
  public static @Nullable ProcedureCall of(String sql, Grammar grammar) {
    Tokens tokens = new Tokens(sql, grammar);
    boolean escaped = tokens.is(0, "{") && tokens.is(tokens.size() - 1, "}");
    boolean returns = escaped && tokens.is(1, "?") && tokens.is(2, "=");
    int verb = returns ? 3 : escaped ? 1 : 0;
    int end = tokens.size() - (escaped ? 1 : 0);
    int open = Math.min(end, tokens.find(verb, 0, "("));
    if (!tokens.is(verb, "call")
        || open <= verb + 1
        || (open < end && tokens.close(open) != end - 1)) {
      return null;
    }
    List<Argument> arguments = new ArrayList<>();
    List<Integer> starts = open < end ? tokens.items(open) : List.of();
    int next = returns ? 1 : 0;
    for (int i = 0; i < starts.size(); i++) {
      int to = i + 1 < starts.size() ? starts.get(i + 1) - 1 : end - 1;
      int markers = tokens.markers(starts.get(i), to);
      arguments.add(new Argument(tokens.text(starts.get(i), to), next, markers));
      next += markers;
    }
    return new ProcedureCall(tokens.text(verb + 1, open), arguments, returns, escaped);
  }

  /**
   * The statement with these words before the name.
   *
   * @param output gives what stands for the marker of this index, or null to keep it with its
   *     value. An empty text leaves the argument out
   */
  public RenderedStatement write(
      RenderedStatement given, String verb, IntFunction<@Nullable String> output) {
    List<String> texts = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    for (Argument argument : arguments) {
      String instead = argument.markers == 1 ? output.apply(argument.first) : null;
      if (instead == null) {
        texts.add(argument.text);
        values.addAll(
            Arrays.asList(given.values())
                .subList(argument.first, argument.first + argument.markers));
      } else if (!instead.isEmpty()) {
        texts.add(instead);
      }
    }
    return RenderedStatements.with(
        given, verb + " " + name + "(" + String.join(", ", texts) + ")", values.toArray());
  }

  /** The name and the arguments as they were written. */
  public String invocation() {
    return arguments.stream()
        .map(Argument::text)
        .collect(Collectors.joining(", ", name + "(", ")"));
  }
}
