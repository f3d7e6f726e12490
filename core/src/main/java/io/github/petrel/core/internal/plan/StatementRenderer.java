package io.github.petrel.core.internal.plan;

import com.baomidou.mybatisplus.core.plugins.IgnoreStrategy;
import com.baomidou.mybatisplus.core.plugins.InterceptorIgnoreHelper;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.plugin.HookArguments;
import io.github.petrel.core.internal.plugin.IgnoreSwitch;
import io.github.petrel.core.internal.plugin.Plugins;
import io.github.petrel.core.internal.plugin.Rewritten;
import io.github.petrel.core.internal.render.Arguments;
import io.github.petrel.core.internal.render.Binder;
import io.github.petrel.core.internal.render.FieldHandlers;
import io.github.petrel.core.internal.render.Filler;
import io.github.petrel.core.internal.render.InLists;
import io.github.petrel.core.internal.render.LambdaColumns;
import io.github.petrel.core.internal.render.Sizes;
import io.github.petrel.core.internal.render.StatementTemplate;
import io.github.petrel.core.internal.render.StatementTemplates;
import io.github.petrel.core.internal.render.WrapperText;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.tenant.Tenancy;
import io.github.petrel.core.internal.tenant.TenantSql;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.ValueRules;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.ibatis.executor.ErrorContext;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.jspecify.annotations.Nullable;

/** Takes a statement through rendering, plugins and tenancy, on the calling thread. */
public final class StatementRenderer {
  private final Grammar grammar;
  private final Dialect dialect;
  private final Plugins plugins;
  private final @Nullable Tenancy tenancy;
  private final Binder binder;
  private final Filler filler;
  private final FieldHandlers general;
  private final StatementTemplates templates;
  private final LambdaColumns lambdaColumns = new LambdaColumns();
  private final BoundedCache<String, InLists> inLists = new BoundedCache<>(4096);
  private final StatementIds ids = new StatementIds();
  private final ThreadReaders readers;
  private final Map<String, String> faults;
  private final boolean propagates;
  private final boolean switchMatters;

  StatementRenderer(
      Definitions definitions,
      ValueRules rules,
      Grammar grammar,
      Dialect dialect,
      Plugins plugins,
      @Nullable Tenancy tenancy,
      boolean propagates) {
    this.readers = new ThreadReaders(definitions, plugins, propagates);
    this.faults = definitions.faults();
    this.propagates = propagates;
    this.grammar = grammar;
    this.plugins = plugins;
    this.dialect = dialect;
    this.tenancy = tenancy;
    this.binder = new Binder(definitions.configuration(), rules);
    this.filler = new Filler(definitions, rules);
    this.general = new FieldHandlers(definitions, grammar);
    this.templates = new StatementTemplates(definitions, binder, general);
    this.switchMatters = tenancy != null || !plugins.isEmpty();
  }

  public Binder binder() {
    return binder;
  }

  public Filler filler() {
    return filler;
  }

  public boolean confinesTenants() {
    return tenancy != null;
  }

  /** Whether anything looks at the plugin switch. */
  public boolean switchMatters() {
    return switchMatters;
  }

  public MapperCall call(
      Caller caller,
      @Nullable String redeclared,
      @Nullable Object tenant,
      @Nullable IgnoreStrategy ignore) {
    return new MapperCall(caller, redeclared, tenant, plugins, ignore, null);
  }

  /** The call, for statements that are rendered after it has returned. */
  public MapperCall pinned(MapperCall call) {
    return call.earlyWrites() != null
        ? call
        : new MapperCall(
            call.caller(),
            call.redeclared(),
            call.tenant(),
            plugins.pinned(!propagates),
            call.ignore(),
            new EarlyWrites());
  }

  /**
   * Whether the write must be rendered while its caller's thread is still as the caller left it.
   */
  public boolean needsCallersThread(Definition write) {
    return readers.mayRunFor(write);
  }

  /** Asks a pinned call's handlers now about a statement that it may render later. */
  public void renderEarly(MapperCall call, Definition definition, Supplier<BoundSql> sql) {
    if (!plugins.onlyGuard()) {
      IgnoreStrategy before = IgnoreSwitch.swap(call.ignore());
      try {
        call.plugins().renderEarly(ids.of(call, definition), sql);
      } finally {
        IgnoreSwitch.swap(before);
      }
    }
  }

  /** Whether the statement takes the fast path, on which a list of ids is one value. */
  public boolean hasTemplates(Definition definition) {
    return plugins.onlyRewrite() && templates.cover(definition);
  }

  /** Null if a plugin stops the statement. Throws a {@code PetrelException}. */
  public @Nullable RenderedStatement render(
      MapperCall call, Definition definition, @Nullable Object parameter) {
    EarlyWrites.Take take =
        call.earlyWrites() == null
            ? null
            : call.earlyWrites().take(definition.statement(), parameter);
    if (take != null && take.rendered() != null) {
      take.changes().apply();
      return take.rendered().get();
    }
    return render(
        call, definition, parameter, take == null ? null : take.changes()::apply, Set.of());
  }

  /**
   * As {@link #render(MapperCall, Definition, Object)}, without looking for an early write.
   *
   * @param fill what to do in place of filling the entities
   * @param awaited the properties whose values are left for {@link Binder#complete}
   */
  @Nullable RenderedStatement render(
      MapperCall call,
      Definition definition,
      @Nullable Object parameter,
      @Nullable Runnable fill,
      Set<String> awaited) {
    IgnoreStrategy before = switchMatters ? IgnoreSwitch.swap(call.ignore()) : null;
    try {
      Object entity =
          parameter instanceof Map ? Arguments.get(parameter, Constants.ENTITY) : parameter;
      if (fill == null && parameter != null && entity instanceof Record) {
        Object filled =
            Arguments.replace(parameter, entity, filler.filled(definition.statement(), entity));
        return renderSql(call, definition, filled, () -> {}, awaited);
      }
      return renderSql(call, definition, parameter, fill, awaited);
    } catch (RuntimeException e) {
      ErrorContext.instance().reset();
      throw PlanningFailures.of(call.caller(), e);
    } catch (StackOverflowError e) {
      ErrorContext.instance().reset();
      throw PlanningFailures.of(
          call.caller(),
          new BadInputException("the statement is nested too deeply to be rendered or parsed"));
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
  private @Nullable RenderedStatement renderSql(
      MapperCall call,
      Definition definition,
      @Nullable Object parameter,
      @Nullable Runnable fill,
      Set<String> awaited) {
    MappedStatement statement = definition.statement();
    if (!definition.isStock()) {
      check(statement, parameter);
    }
    Plugins active = call.plugins();
    List<MappedStatement> guises = guises(call, definition);
    boolean select = statement.getSqlCommandType() == SqlCommandType.SELECT;
    if (!select
        && !active.onlyRewrite()
        && !active.beforeUpdate(guises, parameter, HookArguments.WITHOUT_SESSION)) {
      return null;
    }
    settle(definition, parameter);
    boolean fillsFirst = definition.source() == Definition.Source.LOGICAL_DELETE;
    if (fillsFirst) {
      fill(statement, parameter, fill);
    }
    StatementTemplate template =
        active.onlyRewrite() && awaited.isEmpty() ? templates.find(definition, parameter) : null;
    if (template != null) {
      if (!fillsFirst) {
        fill(statement, parameter, fill);
      }
      Rewritten text = active.rewrite(guises, template.sql());
      return finish(call, statement, text.sql(), text.values(template.bind(parameter)));
    }
    BoundSql sql = general.render(definition, parameter);
    Sizes.checkText(sql.getSql());
    if (!fillsFirst) {
      fill(statement, parameter, fill);
    }
    if (active.onlyRewrite()) {
      Rewritten text = active.rewrite(guises, sql.getSql());
      return finish(call, statement, text.sql(), text.values(binder.bind(sql, parameter, awaited)));
    }
    return active.rewrite(guises, parameter, sql, HookArguments.WITHOUT_SESSION)
        ? finish(call, statement, sql.getSql(), binder.bind(sql, parameter, awaited))
        : null;
  }

  List<MappedStatement> guises(MapperCall call, Definition definition) {
    return call.plugins().onlyGuard() ? List.of(definition.statement()) : ids.of(call, definition);
  }

  FieldHandlers fieldHandlers() {
    return general;
  }

  boolean propagates() {
    return propagates;
  }

  void check(MappedStatement statement, @Nullable Object parameter) {
    String fault = faults.get(statement.getId());
    if (fault != null) {
      throw new ConfigurationException(Origin.of(statement.getId()), fault, null);
    }
    Sizes.checkArguments(parameter);
  }

  private void fill(
      MappedStatement statement, @Nullable Object parameter, @Nullable Runnable instead) {
    if (instead == null) {
      filler.fill(statement, parameter);
    } else {
      instead.run();
    }
  }

  private RenderedStatement finish(
      MapperCall call, MappedStatement statement, String rendered, @Nullable Object[] bound) {
    Integer seconds =
        statement.getTimeout() != null
            ? statement.getTimeout()
            : statement.getConfiguration().getDefaultStatementTimeout();
    boolean write =
        statement.getSqlCommandType() != SqlCommandType.SELECT || statement.isDirtySelect();
    return finish(
        call,
        statement.getId(),
        new RenderedStatement(
            call.caller(), rendered, bound, write, seconds == null ? 0 : seconds * 1000L));
  }

  /** Makes SQL that has passed the plugins fit for the dialect, and confines it to the tenant. */
  public RenderedStatement finish(MapperCall call, String statementId, RenderedStatement given) {
    InLists lists = inLists.get(given.sql(), text -> new InLists(dialect.unescape(text), grammar));
    String sql = lists.sql();
    @Nullable Object[] values = lists.gather(given.values());
    if (tenancy != null && !InterceptorIgnoreHelper.willIgnoreTenantLine(statementId)) {
      TenantSql confined = tenancy.confine(sql);
      sql = confined.sql();
      values =
          confined.bind(
              values, call.tenant() == null ? null : binder.bind("the tenant", call.tenant()));
    }
    return new RenderedStatement(
        call.caller(), sql, values, given.write() || lists.writes(), given.timeoutMillis());
  }
}
