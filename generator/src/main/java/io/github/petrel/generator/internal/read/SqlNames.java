package io.github.petrel.generator.internal.read;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import net.sf.jsqlparser.parser.ParserKeywordsUtils;

/** Writes names as one server's SQL needs them. */
public final class SqlNames {
  /** Why {@link #isUsable} refuses a name. */
  public static final String UNUSABLE =
      "MyBatis-Plus cannot use a name with <, &, ]]>, ${, #{, two blanks in a row or a control"
          + " character";

  // It pastes names into XML scripts, where ${...} is evaluated, and then collapses blanks.
  private static final Pattern SCRIPT_SYNTAX =
      Pattern.compile("[<&\\p{Cc}\\x{FFFE}\\x{FFFF}]|]]>|[$#]\\{| {2}");

  private final Flavor flavor;
  private final Set<String> keywords = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  SqlNames(Flavor flavor, Connection connection) throws SQLException {
    this.flavor = flavor;
    keywords.addAll(flavor.knownKeywords().getKeyWords());
    // The plugins parse each statement, and their parser has reserved words of its own.
    for (Object[] keyword : ParserKeywordsUtils.ALL_RESERVED_KEYWORDS) {
      keywords.add(keyword[0].toString().strip());
    }
    try (Statement statement = connection.createStatement();
        ResultSet words = statement.executeQuery(flavor.keywordQuery())) {
      while (words.next()) {
        keywords.add(words.getString(1));
      }
    } catch (SQLSyntaxErrorException noSuchTable) {
      // Before MySQL 8 and MariaDB 10.6. The lists above have to do.
    }
  }

  /** Whether a statement with this name in it reaches the server unchanged. */
  public static boolean isUsable(String name) {
    return !SCRIPT_SYNTAX.matcher(name).find();
  }

  /** Whether the word may need quotes although it is plain. */
  public boolean isKeyword(String word) {
    return keywords.contains(word);
  }

  /** The name, in quotes if it may need them. */
  public String sql(String name) {
    String quote = flavor.quote();
    return flavor.isPlain(name) && !isKeyword(name)
        ? name
        : quote + name.replace(quote, quote + quote) + quote;
  }
}
