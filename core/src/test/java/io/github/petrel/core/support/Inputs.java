package io.github.petrel.core.support;

import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.value.BadInputException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** What the properties make their inputs from, and how they judge an ending. */
public final class Inputs {
  private Inputs() {}

  public static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Up to so many of the pieces, joined. */
  public static String text(Random random, List<String> pieces, int most) {
    return random
        .ints(random.nextInt(most + 1), 0, pieces.size())
        .mapToObj(pieces::get)
        .collect(Collectors.joining());
  }

  /** A good text after a few cuts and insertions, which gets further into a parser than noise. */
  public static String damaged(Random random, String good, List<String> pieces) {
    StringBuilder text = new StringBuilder(good);
    for (int edits = random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      if (random.nextInt(4) > 0) {
        at = text.lastIndexOf(" ", at) + 1;
      }
      text.replace(
          at, at + (random.nextBoolean() ? 0 : random.nextInt(12)), text(random, pieces, 2));
    }
    return text.toString();
  }

  /** True after a result and false after one of Petrel's named errors; any other fails the test. */
  public static boolean ends(String input, Runnable parse) {
    try {
      parse.run();
      return true;
    } catch (BadInputException | MappingException named) {
      return false;
    } catch (RuntimeException | StackOverflowError e) {
      throw new AssertionError(
          "no named error for: " + input.substring(0, Math.min(400, input.length())), e);
    }
  }

  public static RenderedStatement rendered(String sql, Object... values) {
    return new RenderedStatement(new Caller(Inputs.class, "Mapper.method"), sql, values, false, 0);
  }
}
