package io.github.petrel.internal.state;

import io.github.petrel.internal.vertx.Contexts;
import io.vertx.core.Context;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values that the named thread-locals had for one caller. Immutable.
 *
 * <p>Where Petrel has set them, the thread is asked, since the user's code may have changed them.
 * After a hop through other code they come from the context that keeps them, if there is one.
 */
public final class RequestState {
  public static final RequestState NONE = new RequestState(List.of(), new Object[0]);

  private static final ThreadLocal<@Nullable Frame> FRAME = new ThreadLocal<>();

  private final List<PropagatedLocal> locals;
  private final @Nullable Object[] values;

  /** Whose values are set on the thread. */
  private record Frame(Context context, List<PropagatedLocal> locals) {}

  /**
   * A value on a context.
   *
   * @param firm whether it beats one that the thread has, which another request may have left
   */
  private record Kept(@Nullable Object value, boolean firm) {}

  private RequestState(List<PropagatedLocal> locals, @Nullable Object[] values) {
    this.locals = locals;
    this.values = values;
  }

  /** The state of a caller on this context. */
  public static RequestState of(List<PropagatedLocal> locals, Context context) {
    return locals.isEmpty() ? NONE : take(locals, context, false);
  }

  /** The state of a request that begins here, for which the thread's values come first. */
  public static RequestState ofNewRequest(List<PropagatedLocal> locals, Context context) {
    return take(locals, context, true);
  }

  private static RequestState take(
      List<PropagatedLocal> locals, Context context, boolean threadFirst) {
    Frame frame = FRAME.get();
    List<PropagatedLocal> set =
        frame != null && frame.context == context ? frame.locals : List.of();
    @Nullable Object[] values = new Object[locals.size()];
    for (int i = 0; i < values.length; i++) {
      PropagatedLocal local = locals.get(i);
      values[i] = valueOrNull(local);
      if (!set.contains(local)
          && Contexts.local(context, local.key()) instanceof Kept kept
          && (values[i] == null || (kept.firm && !threadFirst))) {
        values[i] = kept.value;
      }
    }
    return new RequestState(locals, values);
  }

  public boolean isEmpty() {
    return locals.isEmpty();
  }

  /** This state with those values of a later one that are set. */
  public RequestState withNewer(RequestState later) {
    @Nullable Object[] merged = values.clone();
    for (int i = 0; i < merged.length; i++) {
      merged[i] = later.values[i] == null ? merged[i] : later.values[i];
    }
    return new RequestState(locals, merged);
  }

  /** Has a context that belongs to one request alone keep the values. */
  public Context keptBy(Context own, boolean firmly) {
    for (int i = 0; i < values.length; i++) {
      boolean firm =
          firmly || (Contexts.local(own, locals.get(i).key()) instanceof Kept outer && outer.firm);
      Contexts.put(own, locals.get(i).key(), new Kept(values[i], firm && values[i] != null));
    }
    return own;
  }

  /** Runs the task on this thread with the values set, and puts back what was there. */
  public void during(Context context, Runnable task) {
    if (locals.isEmpty()) {
      task.run();
      return;
    }
    Frame outer = FRAME.get();
    @Nullable Object[] before = new Object[values.length];
    int changed = 0;
    try {
      FRAME.set(new Frame(context, locals));
      for (; changed < values.length; changed++) {
        before[changed] = valueOrNull(locals.get(changed));
        locals.get(changed).set().accept(values[changed]);
      }
      task.run();
    } finally {
      FRAME.set(outer);
      while (changed > 0) {
        changed--;
        locals.get(changed).set().accept(before[changed]);
      }
    }
  }

  /** A holder may throw where it holds nothing. */
  private static @Nullable Object valueOrNull(PropagatedLocal local) {
    try {
      return local.get().get();
    } catch (RuntimeException nothingIsSet) {
      return null;
    }
  }
}
