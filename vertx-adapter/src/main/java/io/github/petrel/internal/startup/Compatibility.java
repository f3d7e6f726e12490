package io.github.petrel.internal.startup;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.internal.startup.Libraries.Library;
import io.github.petrel.internal.vertx.MajorVersion;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Refuses libraries that this build does not work with. It uses only what all their versions have,
 * so that it can speak in place of a linkage error.
 */
public final class Compatibility {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
  private static final Range MYBATIS_PLUS = new Range("3.5.12", "3.5.18");
  private static final Range JSQLPARSER = new Range("5.1", "5");

  private static final List<Build> BUILDS =
      List.of(
          new Build(4, "petrel-vertx4", new Range("4.5.25", "4.5"), new Range("4.1", "4.1")),
          new Build(5, "petrel-vertx", new Range("5.0", "5.2"), new Range("4.2", "4.2")));

  private record Build(int major, String artifact, Range vertx, Range netty) {}

  /** An end takes in every version that starts with it. */
  private record Range(String first, String last) {
    boolean has(String version) {
      return compare(version, first) >= 0 && compare(version, last) <= 0;
    }

    @Override
    public String toString() {
      if (first.equals(last)) {
        return first;
      }
      return first.startsWith(last) ? first + " or a later " + last + ".x" : first + " to " + last;
    }
  }

  private Compatibility() {}

  /** Blocks. A host may call it before it starts Vert.x, which the wrong Netty breaks. */
  public static void check() {
    List<String> conflicts = conflicts(MajorVersion.NUMBER, Libraries.find());
    if (!conflicts.isEmpty()) {
      throw new ConfigurationException(Origin.of("build"), String.join("; ", conflicts), null);
    }
  }

  /** With the wrong Vert.x, a start does not get as far as the worker thread that checks. */
  public static <T> Future<T> explaining(Supplier<Future<T>> start) {
    try {
      return start.get();
    } catch (LinkageError error) {
      try {
        check();
      } catch (ConfigurationException unfit) {
        return Future.failedFuture(unfit);
      }
      throw error;
    }
  }

  static List<String> conflicts(int major, Map<Library, Map<String, String>> found) {
    Build build = BUILDS.stream().filter(one -> one.major == major).findFirst().orElseThrow();
    List<String> conflicts = new ArrayList<>();
    for (Library library : Library.values()) {
      Range needed =
          switch (library) {
            case VERTX -> build.vertx;
            case NETTY -> build.netty;
            case MYBATIS_PLUS -> MYBATIS_PLUS;
            case JSQLPARSER -> JSQLPARSER;
          };
      for (var jar : found.getOrDefault(library, Map.of()).entrySet()) {
        String version = jar.getValue();
        if (!needed.has(version)) {
          String conflict =
              "found %s %s (%s), and %s needs %s"
                  .formatted(library.title, version, jar.getKey(), build.artifact, needed);
          String advice = advice(library, version);
          if (library == Library.VERTX) {
            // Netty comes with Vert.x, so it will change too.
            return List.of(conflict + advice);
          }
          conflicts.add(conflict + advice);
          break;
        }
      }
    }
    return conflicts;
  }

  private static String advice(Library library, String version) {
    for (Build other : BUILDS) {
      if (library == Library.VERTX && other.vertx.has(version)) {
        return "; use " + other.artifact + " in its place";
      } else if (library == Library.NETTY && other.netty.has(version)) {
        return "; that Netty goes with " + other.artifact + " and Vert.x " + other.vertx;
      }
    }
    return "";
  }

  /** Compares as many numbers as the end has. */
  private static int compare(String version, String end) {
    List<Integer> found = numbers(version);
    List<Integer> wanted = numbers(end);
    int order = 0;
    for (int i = 0; order == 0 && i < wanted.size(); i++) {
      order = Integer.compare(i < found.size() ? found.get(i) : 0, wanted.get(i));
    }
    return order;
  }

  private static List<Integer> numbers(String version) {
    return NUMBER.matcher(version).results().map(MatchResult::group).map(Integer::valueOf).toList();
  }
}
