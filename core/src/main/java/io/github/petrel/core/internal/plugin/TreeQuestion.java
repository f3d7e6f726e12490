package io.github.petrel.core.internal.plugin;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import net.sf.jsqlparser.expression.Expression;
import org.jspecify.annotations.Nullable;

/**
 * A question whose arguments are parts of the parsed statement. A handler may change those, so each
 * call that asks it again has a copy to itself, which is checked afterwards.
 */
final class TreeQuestion<H> implements HandlerQuestion<H> {
  /** Copies of lists of ever other lengths would fill the heap. */
  private static final int MOST_MARKERS = 100;

  private static final int LONGEST = 4096;

  private final BiFunction<H, List<@Nullable Object>, @Nullable Object> question;
  private final List<@Nullable Object> arguments;
  private final String text;
  private boolean spoilt;

  TreeQuestion(
      BiFunction<H, List<@Nullable Object>, @Nullable Object> question,
      @Nullable Object... arguments) {
    this.question = question;
    this.arguments = Arrays.asList(arguments);
    this.text = this.arguments.toString();
  }

  @Override
  public @Nullable Object ask(H handler, TenantId tenant, Consumer<Runnable> whenUnused) {
    List<Expression> standIns = new ArrayList<>();
    if (TenantId.isIn(text)) {
      freeze(standIns);
    }
    try {
      return tenant.showing(standIns, () -> question.apply(handler, arguments));
    } finally {
      spoilt = !arguments.toString().equals(text);
    }
  }

  @Override
  public boolean isSpoilt() {
    return spoilt;
  }

  @Override
  public @Nullable HandlerQuestion<H> lasting() {
    boolean small =
        text.length() <= LONGEST && text.chars().filter(c -> c == '?').count() <= MOST_MARKERS;
    byte[] frozen = small ? freeze(new ArrayList<>()) : null;
    return frozen == null ? null : new Copies<>(question, frozen, text);
  }

  /** Serializing is the one way to reach, and to copy, every node that JSqlParser has. */
  private byte @Nullable [] freeze(List<Expression> standIns) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected @Nullable Object replaceObject(Object node) {
            if (TenantId.isStandIn(node)) {
              standIns.add((Expression) node);
            }
            return node;
          }
        }) {
      out.writeObject(arguments);
      out.writeObject(standIns.toArray(Expression[]::new));
    } catch (IOException nodeOfTheUsersOwn) {
      return null;
    }
    return bytes.toByteArray();
  }

  private static final class Copies<H> implements HandlerQuestion<H> {
    private record Copy(List<@Nullable Object> arguments, List<Expression> standIns) {}

    private final BiFunction<H, List<@Nullable Object>, @Nullable Object> question;
    private final byte[] frozen;
    private final String text;
    private final Queue<Copy> idle = new ConcurrentLinkedQueue<>();
    private volatile boolean spoilt;

    Copies(
        BiFunction<H, List<@Nullable Object>, @Nullable Object> question,
        byte[] frozen,
        String text) {
      this.question = question;
      this.frozen = frozen;
      this.text = text;
    }

    @Override
    public @Nullable Object ask(H handler, TenantId tenant, Consumer<Runnable> whenUnused) {
      Copy copy = Objects.requireNonNullElseGet(idle.poll(), this::thaw);
      Object answer = tenant.showing(copy.standIns, () -> question.apply(handler, copy.arguments));
      if (copy.arguments.toString().equals(text)) {
        whenUnused.accept(() -> idle.add(copy)); // The answer may hold the arguments.
      } else {
        spoilt = true;
      }
      return answer;
    }

    @Override
    public boolean isSpoilt() {
      return spoilt;
    }

    @SuppressWarnings({"unchecked", "BanSerializableRead"}) // It reads what freeze wrote.
    private Copy thaw() {
      try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(frozen))) {
        return new Copy(
            (List<@Nullable Object>) in.readObject(), List.of((Expression[]) in.readObject()));
      } catch (IOException | ClassNotFoundException e) {
        spoilt = true; // As under a JVM-wide serialization filter.
        throw new IllegalStateException(e);
      }
    }
  }
}
