package io.github.petrel.core.internal.plugin;

import io.github.petrel.core.internal.sql.BoundedCache;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers each rewrite as the questions that the plugin put to its handler, and the SQL that the
 * answers led to. A later call asks the same questions, and parses only after an answer that is
 * new. Nothing is found without asking, so no tenant or user can get another's SQL.
 *
 * @param <H> the handler
 */
final class RewriteCache<H> {
  private static final int MOST_STEPS = 8192;

  /** How a handler's stand-in asks the real one. */
  interface Asker<H> {
    @Nullable Object ask(HandlerQuestion<H> question);
  }

  /** The next question, or else the SQL. Equal only to itself. */
  private static final class Step<H> {
    final @Nullable HandlerQuestion<H> question;
    final @Nullable String sql;

    Step(@Nullable HandlerQuestion<H> question, @Nullable String sql) {
      this.question = question;
      this.sql = sql;
    }
  }

  private record After(Step<?> step, @Nullable Class<?> type, String answer) {}

  private record Answer(@Nullable Object value, @Nullable RuntimeException failure) {}

  private final BoundedCache<Object, Step<H>> steps = new BoundedCache<>(MOST_STEPS);

  /**
   * The rewritten SQL.
   *
   * @param start all that the rewrite depends on but the answers; null to remember nothing
   * @param plugin rewrites, with a handler that only goes through the asker
   */
  String rewrite(
      @Nullable Object start, H handler, TenantId tenant, Function<Asker<H>, String> plugin) {
    Queue<Answer> given = new ArrayDeque<>(4);
    List<Runnable> unused = new ArrayList<>(0);
    Step<H> step = start == null ? null : steps.get(start);
    while (step != null) {
      HandlerQuestion<H> question = step.question;
      if (question == null) {
        unused.forEach(Runnable::run);
        return Objects.requireNonNull(step.sql);
      }
      if (question.isSpoilt()) {
        break;
      }
      Answer answer = answer(question, handler, tenant, unused::add);
      if (question.isSpoilt()) {
        break;
      }
      given.add(answer);
      step = answer.failure == null ? steps.get(after(step, answer.value)) : null;
    }
    Recording recording = new Recording(start, handler, tenant, given);
    String sql = InlineParser.during(() -> plugin.apply(recording));
    recording.end(sql);
    return sql;
  }

  private Answer answer(
      HandlerQuestion<H> question, H handler, TenantId tenant, Consumer<Runnable> whenUnused) {
    try {
      return new Answer(question.ask(handler, tenant, whenUnused), null);
    } catch (RuntimeException e) {
      return new Answer(null, e);
    }
  }

  private static After after(Step<?> step, @Nullable Object answer) {
    return new After(step, answer == null ? null : answer.getClass(), String.valueOf(answer));
  }

  /** One run of the plugin. It first gets the answers that this call has already been given. */
  private final class Recording implements Asker<H> {
    private final H handler;
    private final TenantId tenant;
    private final Queue<Answer> given;

    /** Where the next step belongs; null if the rest of this run cannot be repeated. */
    private @Nullable Object place;

    Recording(@Nullable Object start, H handler, TenantId tenant, Queue<Answer> given) {
      this.place = start;
      this.handler = handler;
      this.tenant = tenant;
      this.given = given;
    }

    @Override
    public @Nullable Object ask(HandlerQuestion<H> question) {
      Step<H> step = stepFor(question);
      Answer answer =
          given.isEmpty() ? answer(question, handler, tenant, never -> {}) : given.remove();
      if (place != null && question.isSpoilt()) {
        steps.put(place, new Step<>(question, null));
      }
      boolean repeats = step != null && answer.failure == null && !question.isSpoilt();
      place = repeats ? after(Objects.requireNonNull(step), answer.value) : null;
      if (answer.failure != null) {
        throw answer.failure;
      }
      return answer.value;
    }

    private @Nullable Step<H> stepFor(HandlerQuestion<H> question) {
      Object here = place;
      Step<H> step = here == null ? null : steps.get(here);
      HandlerQuestion<H> lasting = here == null || step != null ? null : question.lasting();
      if (here != null && lasting != null) {
        step = new Step<>(lasting, null);
        steps.put(here, step);
      }
      return step;
    }

    void end(String sql) {
      if (place != null) {
        steps.put(place, new Step<>(null, sql));
      }
    }
  }
}
