package io.github.petrel.core.internal.plan;

import com.baomidou.mybatisplus.core.plugins.IgnoreStrategy;
import com.baomidou.mybatisplus.core.plugins.InterceptorIgnoreHelper;
import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.plugin.IgnoreSwitch;
import io.github.petrel.core.internal.plugin.Plugins;
import io.github.petrel.core.internal.render.Binder;
import io.github.petrel.core.internal.render.FieldHandlers;
import io.github.petrel.core.internal.render.Filler;
import io.github.petrel.core.internal.render.InLists;
import io.github.petrel.core.internal.render.LambdaColumns;
import io.github.petrel.core.internal.render.Template;
import io.github.petrel.core.internal.render.Templates;
import io.github.petrel.core.internal.render.WrapperText;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.tenant.Tenancy;
import io.github.petrel.core.internal.tenant.TenantSql;
import io.github.petrel.core.internal.value.ValueRules;
import java.util.function.Supplier;
import org.apache.ibatis.executor.ErrorContext;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.jspecify.annotations.Nullable;

/** Takes a statement through rendering, plugins and tenancy, on the calling thread. */
public final class Drafter {
  private final Grammar grammar;
  private final Plugins plugins;
  private final @Nullable Tenancy tenancy;
  private final Binder binder;
  private final Filler filler;
  private final FieldHandlers general;
  private final Templates templates;
  private final LambdaColumns lambdaColumns = new LambdaColumns();
  private final BoundedCache<String, InLists> inLists = new BoundedCache<>(4096);
  private final boolean switchMatters;

  Drafter(Definitions definitions, ValueRules rules, Plugins plugins, @Nullable Tenancy tenancy) {
    this.grammar = Grammar.of(rules.postgres());
    this.plugins = plugins;
    this.tenancy = tenancy;
    this.binder = new Binder(definitions.configuration(), rules);
    this.filler = new Filler(definitions, rules);
    this.general = new FieldHandlers(definitions, grammar);
    this.templates = new Templates(definitions, binder, general);
    this.switchMatters = tenancy != null || !plugins.isEmpty();
  }

  public Binder binder() {
    return binder;
  }

  public Filler filler() {
    return filler;
  }

  /** Whether anything looks at the plugin switch. */
  public boolean switchMatters() {
    return switchMatters;
  }

  public Call call(Caller caller, @Nullable Object tenant, @Nullable IgnoreStrategy ignore) {
    return new Call(caller, tenant, plugins, ignore);
  }

  /** The call, for statements that are drafted after it has returned. */
  public Call pinned(Call call) {
    return call.plugins() != plugins || plugins.onlyGuard()
        ? call
        : new Call(call.caller(), call.tenant(), plugins.pinned(), call.ignore());
  }

  /** Asks a pinned call's handlers now about a statement that it may draft later. */
  public void rehearse(Call call, MappedStatement statement, Supplier<BoundSql> sql) {
    if (!plugins.onlyGuard()) {
      IgnoreStrategy before = IgnoreSwitch.swap(call.ignore());
      try {
        call.plugins().rehearse(statement, sql);
      } finally {
        IgnoreSwitch.swap(before);
      }
    }
  }

  /** Whether the statement takes the fast path, on which a list of ids is one value. */
  public boolean hasTemplates(Definition definition) {
    return plugins.onlyGuard() && templates.cover(definition);
  }

  /** Null if a plugin stops the statement. Throws a {@code PetrelException}. */
  public @Nullable Draft draft(Call call, Definition definition, @Nullable Object parameter) {
    IgnoreStrategy before = switchMatters ? IgnoreSwitch.swap(call.ignore()) : null;
    try {
      return render(call, definition, parameter);
    } catch (RuntimeException e) {
      ErrorContext.instance().reset();
      throw Failures.of(call.caller(), e);
    } finally {
      if (switchMatters) {
        IgnoreSwitch.swap(before);
      }
    }
  }

  /** Makes the parameter's wrappers safe to read. */
  void settle(Definition definition, @Nullable Object parameter) {
    WrapperText.settleAll(parameter);
    lambdaColumns.localize(parameter, definition.table());
  }

  /** In stock's order: the SQL is chosen before the fill handler runs, and the values after. */
  private @Nullable Draft render(Call call, Definition definition, @Nullable Object parameter) {
    MappedStatement statement = definition.statement();
    Plugins active = call.plugins();
    boolean select = statement.getSqlCommandType() == SqlCommandType.SELECT;
    if (!select && !active.onlyGuard() && !active.beforeUpdate(statement, parameter)) {
      return null;
    }
    settle(definition, parameter);
    boolean fillsFirst = definition.source() == Definition.Source.LOGICAL_DELETE;
    if (fillsFirst) {
      filler.fill(statement, parameter);
    }
    Template template = active.onlyGuard() ? templates.find(definition, parameter) : null;
    if (template != null) {
      if (!fillsFirst) {
        filler.fill(statement, parameter);
      }
      active.guard(statement, template.sql());
      return finish(call, statement, template.sql(), template.bind(parameter));
    }
    BoundSql sql = general.render(definition, parameter);
    if (!fillsFirst) {
      filler.fill(statement, parameter);
    }
    return active.rewrite(statement, parameter, sql)
        ? finish(call, statement, sql.getSql(), binder.bind(sql, parameter))
        : null;
  }

  private Draft finish(
      Call call, MappedStatement statement, String rendered, @Nullable Object[] bound) {
    InLists lists = inLists.get(rendered, text -> new InLists(text, grammar));
    String sql = lists.sql();
    @Nullable Object[] values = lists.gather(bound);
    if (tenancy != null && !InterceptorIgnoreHelper.willIgnoreTenantLine(statement.getId())) {
      TenantSql confined = tenancy.confine(sql);
      sql = confined.sql();
      values =
          confined.bind(
              values, call.tenant() == null ? null : binder.bind("the tenant", call.tenant()));
    }
    boolean write =
        statement.getSqlCommandType() != SqlCommandType.SELECT
            || statement.isDirtySelect()
            || lists.writes();
    Integer seconds =
        statement.getTimeout() != null
            ? statement.getTimeout()
            : statement.getConfiguration().getDefaultStatementTimeout();
    return new Draft(call.caller(), sql, values, write, seconds == null ? 0 : seconds * 1000L);
  }
}
