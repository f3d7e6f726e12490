package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.sql.Bounds;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.Token;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Replaces JDBC's escapes, the innermost first. Braces that are none stay as they are. */
public abstract class Escapes {
  private static final long MOST_GROWTH = 32;

  private final Grammar grammar;

  protected Escapes(Grammar grammar) {
    this.grammar = grammar;
  }

  /** The SQL for <code>{fn name(arguments)}</code>; null if the server has that function. */
  protected abstract @Nullable String function(String lowerCaseName, List<String> arguments);

  /** The SQL for a call in a plain statement. */
  protected abstract String call(ProcedureCall call);

  /** The SQL for a literal of the type {@code DATE}, {@code TIME} or {@code TIMESTAMP}. */
  protected abstract String literal(String type, String quoted);

  public final String replace(String sql) {
    if (sql.indexOf('{') < 0) {
      return sql;
    }
    Deque<StringBuilder> open = new ArrayDeque<>();
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Token token : grammar.tokens(sql)) {
      if (token.is("{") && open.size() < Bounds.DEEPEST) {
        open.push(text.append(sql, copied, token.start()));
        text = new StringBuilder();
        copied = token.start();
      } else if (token.is("}") && !open.isEmpty()) {
        String braced = text.append(sql, copied, token.end()).toString();
        text = open.pop().append(replaceOne(braced));
        // A form that repeats an argument doubles the text at each level.
        if (text.length() > MOST_GROWTH * sql.length()) {
          throw new BadInputException(
              "the {fn} escapes are nested too deeply; write the server's own functions");
        }
        copied = token.end();
      }
    }
    text.append(sql, copied, sql.length());
    while (!open.isEmpty()) {
      text = open.pop().append(text);
    }
    return text.toString();
  }

  private String replaceOne(String braced) {
    Tokens tokens = new Tokens(braced, grammar);
    int end = tokens.size() - 1;
    String rest = tokens.text(2, end);
    return switch (tokens.get(1).text().toLowerCase(Locale.ROOT)) {
      case "d" -> literal("DATE", rest);
      case "t" -> literal("TIME", rest);
      case "ts" -> literal("TIMESTAMP", rest);
      case "oj" -> rest;
      case "escape", "limit" -> tokens.text(1, end);
      case "fn" -> Objects.requireNonNullElse(function(tokens, end), rest);
      case "call" -> {
        ProcedureCall call = ProcedureCall.of(braced, grammar);
        yield call == null ? braced : call(call);
      }
      default -> braced;
    };
  }

  private @Nullable String function(Tokens tokens, int end) {
    List<String> arguments = new ArrayList<>();
    if (tokens.is(3, "(") && tokens.close(3) == end - 1) {
      List<Integer> starts = tokens.items(3);
      for (int i = 0; i < starts.size(); i++) {
        arguments.add(
            tokens.text(starts.get(i), i + 1 < starts.size() ? starts.get(i + 1) - 1 : end - 1));
      }
    } else if (end != 3) {
      return null;
    }
    return function(tokens.get(2).text().toLowerCase(Locale.ROOT), arguments);
  }

  /** Fills a form such as {@code position({0} in {1})}. */
  protected final String fill(String form, List<String> arguments) {
    Matcher place = Pattern.compile("\\{(\\d)}").matcher(form);
    List<Integer> marked = new ArrayList<>();
    String filled =
        place.replaceAll(
            found -> {
              int index = Integer.parseInt(found.group(1));
              if (hasMarker(arguments.get(index))) {
                marked.add(index);
              }
              return Matcher.quoteReplacement(arguments.get(index));
            });
    if (!marked.equals(marked.stream().distinct().sorted().toList())) {
      throw new BadInputException(
          "this {fn} escape would move or repeat a parameter; write the server's own function");
    }
    return filled;
  }

  private boolean hasMarker(String sql) {
    Tokens tokens = new Tokens(sql, grammar);
    return tokens.markers(0, tokens.size()) > 0;
  }
}
