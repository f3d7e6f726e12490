package io.github.petrel.core.internal.dialect;

import io.github.petrel.core.internal.sql.Token;
import java.util.Locale;
import java.util.Set;

/**
 * The main part of a statement.
 *
 * @param verb its keyword in upper case; that after the {@code WITH} clause, if there is one
 * @param start where that part starts
 * @param end where the statement ends, before any comment or semicolon
 * @param common whether a {@code WITH} clause comes first
 */
public record MainClause(String verb, int start, int end, boolean common, boolean returning) {
  private static final Set<String> READS = Set.of("SELECT", "VALUES", "TABLE", "(");
  private static final Set<String> WRITES = Set.of("INSERT", "UPDATE", "DELETE", "MERGE");

  public static MainClause of(Tokens tokens) {
    boolean common = tokens.is(0, "with");
    int main = common ? afterWith(tokens) : 0;
    return new MainClause(
        tokens.get(main).text().toUpperCase(Locale.ROOT),
        tokens.get(main).start(),
        tokens.get(tokens.size() - 1).end(),
        common,
        tokens.find(main, 0, "returning") < tokens.size());
  }

  /** Each query of the clause is in parentheses, so the first verb outside them is the main one. */
  private static int afterWith(Tokens tokens) {
    for (int at = 1; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      String word = token.text().toUpperCase(Locale.ROOT);
      boolean verb =
          token.is("(")
              ? tokens.is(at - 1, ")")
              : (READS.contains(word) || WRITES.contains(word)) && !tokens.is(at + 1, "as");
      if (verb && token.depth() == 0) {
        return at;
      }
    }
    return tokens.size();
  }

  public boolean reads() {
    return READS.contains(verb);
  }

  public boolean writes() {
    return WRITES.contains(verb);
  }

  public boolean calls() {
    return verb.equals("CALL");
  }
}
