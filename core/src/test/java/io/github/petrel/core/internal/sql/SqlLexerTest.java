package io.github.petrel.core.internal.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.core.internal.sql.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SqlLexerTest {
  /** A piece of SQL, and its kind; null for a comment. */
  private record Piece(String text, Kind kind) {}

  private static final List<String> AWKWARD =
      List.of(
          "?", "??", "'", "\"", "`", "\\", "--", "/*", "*/", "$$", "$a$", "#", "$1", "(", ")", ";",
          " ", "x", "é");

  @Property(seed = "1", tries = 1500)
  void findsExactlyThePiecesThatWereJoined(@ForAll long seed, @ForAll boolean postgres) {
    Random random = new Random(seed);
    List<Piece> pieces =
        Stream.generate(() -> piece(random, postgres)).limit(random.nextInt(12)).toList();
    String sql = pieces.stream().map(Piece::text).collect(Collectors.joining(" "));

    assertThat(
            SqlLexer.tokens(sql, postgres).stream()
                .map(token -> new Piece(token.text(), token.kind())))
        .as(sql)
        .containsExactlyElementsOf(pieces.stream().filter(piece -> piece.kind() != null).toList());
  }

  @Property(seed = "2", tries = 1500)
  void cutsAnyTextIntoOrderedPiecesOfIt(@ForAll long seed, @ForAll boolean postgres) {
    Random random = new Random(seed);
    String sql = awkward(random) + awkward(random);
    int end = 0;
    for (Token token : SqlLexer.tokens(sql, postgres)) {
      assertThat(token.start()).isBetween(end, token.end() - 1);
      assertThat(sql.substring(token.start(), token.end())).isEqualTo(token.text());
      end = token.end();
    }
  }

  private static Piece piece(Random random, boolean postgres) {
    String inner = awkward(random);
    String escaped = inner.replace("\\", "\\\\").replace("'", "\\'");
    String comment = inner.replace("*", "* ").replace("/", "/ ");
    List<Piece> choices =
        new ArrayList<>(
            List.of(
                new Piece("?", Kind.MARKER),
                new Piece("a$b_1", Kind.WORD),
                new Piece("12.5", Kind.NUMBER),
                new Piece("-", Kind.SYMBOL),
                new Piece("-- " + inner + "\n", null),
                new Piece("/* " + comment + "*/", null)));
    if (postgres) {
      choices.add(new Piece("??", Kind.ESCAPED_MARKER));
      choices.add(new Piece("#", Kind.SYMBOL));
      choices.add(new Piece("'" + inner.replace("'", "''") + "'", Kind.STRING));
      choices.add(new Piece("E'" + escaped + "'", Kind.STRING));
      choices.add(new Piece("$tag$" + inner + " $tag$", Kind.STRING));
      choices.add(new Piece("\"" + inner.replace("\"", "\"\"") + "\"", Kind.QUOTED_NAME));
      choices.add(new Piece("/* /* " + comment + "*/ ? */", null));
    } else {
      choices.add(new Piece("'" + escaped + "'", Kind.STRING));
      choices.add(new Piece("\"" + escaped.replace("\"", "\"\"") + "\"", Kind.STRING));
      choices.add(new Piece("`" + inner.replace("`", "``") + "`", Kind.QUOTED_NAME));
      choices.add(new Piece("#" + inner + "\n", null));
      choices.add(new Piece("/* /* " + comment + "*/", null));
    }
    return choices.get(random.nextInt(choices.size()));
  }

  private static String awkward(Random random) {
    return random
        .ints(random.nextInt(8), 0, AWKWARD.size())
        .mapToObj(AWKWARD::get)
        .collect(Collectors.joining());
  }
}
