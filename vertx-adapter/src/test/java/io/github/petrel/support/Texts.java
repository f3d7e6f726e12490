package io.github.petrel.support;

import io.github.petrel.core.error.ConfigurationException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** For the properties of the readers of URLs and settings. */
public final class Texts {
  private Texts() {}

  public static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Up to so many of the pieces, joined. */
  public static String of(Random random, List<String> pieces, int most) {
    return random
        .ints(random.nextInt(most + 1), 0, pieces.size())
        .mapToObj(pieces::get)
        .collect(Collectors.joining());
  }

  /** The message of the named error, or null after a result; any other error fails the test. */
  public static @Nullable String mistake(String input, Runnable read) {
    try {
      read.run();
      return null;
    } catch (ConfigurationException named) {
      return named.getMessage();
    } catch (RuntimeException | StackOverflowError e) {
      throw new AssertionError(
          "no named error for: " + input.substring(0, Math.min(400, input.length())), e);
    }
  }
}
