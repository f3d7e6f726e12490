package io.github.petrel.core.internal.dialect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the markers whose values an insert or update stores as they are. */
final class Assignments {
  private static final String[] AFTER_SET = {
    "where", "from", "returning", "order", "limit", "on", ";"
  };

  private final Tokens tokens;
  private final Map<Integer, String> columns = new HashMap<>();
  private String tables = "";

  Assignments(Tokens tokens) {
    this.tokens = tokens;
    for (int at = 0; at < tokens.size(); at++) {
      if (tokens.is(at, "insert", "replace") && (at == 0 || !tokens.is(at + 1, "("))) {
        insert(at);
      } else if (tokens.is(at, "update") && !tokens.is(at - 1, "for", "on")) {
        update(at);
      }
    }
  }

  /** The column for the marker at this token; empty if it has no name. */
  @Nullable String column(int token) {
    return columns.get(token);
  }

  /** The tables written to, as a {@code FROM} clause takes them. */
  String tables() {
    return tables;
  }

  private void insert(int verb) {
    int depth = tokens.get(verb).depth();
    int table = afterModifiers(verb);
    int at = tokens.find(table + 1, depth, "(", "values", "value", "set", "select");
    tables = tokens.text(table, at);
    if (tokens.is(at, "set")) {
      set(at + 1);
      return;
    }
    List<String> names = new ArrayList<>();
    if (tokens.is(at, "(")) {
      for (int name : tokens.items(at)) {
        names.add(tokens.is(name + 1, ",", ")") ? tokens.get(name).text() : "");
      }
      at = tokens.close(at) + 1;
      at += tokens.is(at, "overriding") ? 3 : 0;
    }
    boolean more = tokens.is(at, "values", "value");
    while (more && tokens.is(at + 1, "(")) {
      List<Integer> items = tokens.items(at + 1);
      for (int i = 0; i < items.size(); i++) {
        if (tokens.is(items.get(i) + 1, ",", ")")) {
          columns.put(items.get(i), i < names.size() ? names.get(i) : "");
        }
      }
      at = tokens.close(at + 1) + 1;
      more = tokens.is(at, ",");
    }
  }

  private void update(int verb) {
    if (tokens.is(verb - 2, "duplicate")) {
      set(verb + 1);
      return;
    }
    int set = tokens.find(verb, tokens.get(verb).depth(), "set");
    if (set > verb + 1 && set < tokens.size()) {
      tables = tokens.text(afterModifiers(verb), set);
    }
    set(set + 1);
  }

  private int afterModifiers(int verb) {
    int at = verb + 1;
    while (tokens.is(at, "low_priority", "high_priority", "delayed", "ignore", "into")) {
      at++;
    }
    return at;
  }

  private void set(int first) {
    int depth = tokens.get(first).depth();
    int end = tokens.find(first, depth, AFTER_SET);
    while (tokens.is(end, "from") && tokens.is(end - 1, "distinct")) {
      end = tokens.find(end + 1, depth, AFTER_SET);
    }
    for (int at = first; at < end; at = tokens.find(at, depth, ",", ";") + 1) {
      int name = at;
      while (tokens.is(name + 1, ".")) {
        name += 2;
      }
      int after = name + 3;
      boolean alone = after == end || tokens.is(after, ",", ")", "when");
      if (tokens.get(name).isName() && tokens.is(name + 1, "=") && alone) {
        columns.put(name + 2, tokens.text(at, name + 1));
      }
    }
  }
}
