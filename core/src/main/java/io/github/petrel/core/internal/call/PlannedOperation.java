package io.github.petrel.core.internal.call;

import com.baomidou.mybatisplus.core.plugins.IgnoreStrategy;
import io.github.petrel.core.internal.plan.MethodPlanner;
import io.github.petrel.core.internal.plan.PlanningFailures;
import io.github.petrel.core.internal.plan.StatementRenderer;
import io.github.petrel.core.internal.plugin.IgnoreSwitch;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.step.Operation;
import io.github.petrel.core.internal.step.Step;
import org.jspecify.annotations.Nullable;

/** Makes a call of a method's plan, under the right plugin switch and with its failures worded. */
final class PlannedOperation<T extends @Nullable Object> implements Operation.Planner<T> {
  private final StatementRenderer renderer;
  private final Caller caller;
  private final @Nullable String redeclared;
  private final MethodPlanner plan;
  private final @Nullable IgnoreStrategy ignore;
  private final boolean settled;

  /** The switch is the one that holds if the thread has none. */
  PlannedOperation(
      StatementRenderer renderer,
      Caller caller,
      @Nullable String redeclared,
      MethodPlanner plan,
      @Nullable IgnoreStrategy ignore) {
    this(renderer, caller, redeclared, plan, ignore, !renderer.switchMatters());
  }

  private PlannedOperation(
      StatementRenderer renderer,
      Caller caller,
      @Nullable String redeclared,
      MethodPlanner plan,
      @Nullable IgnoreStrategy ignore,
      boolean settled) {
    this.redeclared = redeclared;
    this.renderer = renderer;
    this.caller = caller;
    this.plan = plan;
    this.ignore = ignore;
    this.settled = settled;
  }

  @Override
  @SuppressWarnings("unchecked") // A plan gives what its method declares.
  public Step<T> plan(@Nullable Object[] arguments, @Nullable Object tenant) {
    IgnoreStrategy current = settled ? null : IgnoreSwitch.current();
    try {
      return (Step<T>)
          plan.plan(
              renderer.call(caller, redeclared, tenant, current != null ? current : ignore),
              arguments);
    } catch (RuntimeException e) {
      throw PlanningFailures.of(caller, e);
    }
  }

  @Override
  public Operation.Planner<T> atCall() {
    if (settled) {
      return this;
    }
    // Without a switch too: the subscriber's may belong to another request.
    IgnoreStrategy current = IgnoreSwitch.current();
    return new PlannedOperation<>(
        renderer, caller, redeclared, plan, current != null ? current : ignore, true);
  }
}
