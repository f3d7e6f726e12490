package io.github.petrel.internal.config;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Evaluates a profile expression such as {@code prod & !(eu | us)}. */
final class ProfileExpression {
  private static final Pattern TOKEN = Pattern.compile("[()&|!]|[^()&|!]+");
  private static final int MAX_TOKENS = 500;

  private final ConfigValue source;
  private final Predicate<String> active;
  private final Deque<String> tokens = new ArrayDeque<>();

  private ProfileExpression(ConfigValue source, Predicate<String> active) {
    this.source = source;
    this.active = active;
    TOKEN
        .matcher(source.text())
        .results()
        .map(MatchResult::group)
        .map(String::strip)
        .filter(token -> !token.isEmpty())
        .forEach(tokens::add);
  }

  /** Whether any expression of the list holds. Asks for each profile that they name. */
  static boolean matches(ConfigValue list, Predicate<String> active) {
    boolean any = false;
    for (String text : list.list()) {
      ProfileExpression expression =
          new ProfileExpression(new ConfigValue(list.key(), text), active);
      expression.require(expression.tokens.size() <= MAX_TOKENS);
      any |= expression.series();
      expression.require(expression.tokens.isEmpty());
    }
    return any;
  }

  /** As in Spring, {@code &} and {@code |} do not mix without parentheses. */
  private boolean series() {
    boolean value = operand();
    String operator = "&".equals(tokens.peek()) ? "&" : "|";
    while (accept(operator)) {
      boolean next = operand();
      value = operator.equals("&") ? value && next : value || next;
    }
    return value;
  }

  private boolean operand() {
    if (accept("!")) {
      return !operand();
    }
    if (accept("(")) {
      boolean value = series();
      require(accept(")"));
      return value;
    }
    require(!tokens.isEmpty() && !tokens.element().matches("[&|)]"));
    return active.test(tokens.remove());
  }

  private boolean accept(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private void require(boolean wellFormed) {
    if (!wellFormed) {
      throw source.mustBe("a profile expression such as prod & !(eu | us)");
    }
  }
}
