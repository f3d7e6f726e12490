package io.github.petrel.core.internal.plan;

import static com.baomidou.mybatisplus.core.toolkit.Constants.DEFAULT_BATCH_SIZE;

import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.JoinedWrites;
import io.github.petrel.core.internal.dialect.RenderedStatement;
import io.github.petrel.core.internal.dialect.RenderedStatements;
import io.github.petrel.core.internal.render.EntityState;
import io.github.petrel.core.internal.render.Versions;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.statement.PastedText;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.ValueRules;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.ibatis.executor.keygen.SelectKeyGenerator;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.scripting.defaults.RawSqlSource;
import org.jspecify.annotations.Nullable;

/** Plans one insert, update or delete, with its version and keys. */
public final class Writes {
  /** What stock gives for a statement that a plugin stopped. */
  private static final int STOPPED = -1;

  private final ValueRules rules;
  private final Grammar grammar;
  private final Dialect dialect;
  private final StatementRenderer renderer;
  private final Versions versions;
  private final Selects selects;
  private final SessionRouter router;
  private final IdentityHashMap<MappedStatement, SelectedKey> selectedKeys =
      new IdentityHashMap<>();

  Writes(
      Definitions definitions,
      ValueRules rules,
      Grammar grammar,
      Dialect dialect,
      StatementRenderer renderer,
      Versions versions,
      Selects selects,
      SessionRouter router) {
    this.router = router;
    this.rules = rules;
    this.grammar = grammar;
    this.dialect = dialect;
    this.renderer = renderer;
    this.versions = versions;
    this.selects = selects;
    for (Definition definition : definitions.byId().values()) {
      if (definition.statement().getKeyGenerator() instanceof SelectKeyGenerator generator) {
        selectedKeys.put(definition.statement(), SelectedKey.of(generator, definitions));
      }
    }
  }

  /** A rendered write, whose entity still has its next version. */
  record Pending(@Nullable RenderedStatement rendered, Versions.@Nullable Change version) {
    void undo() {
      if (version != null) {
        version.undo();
      }
    }
  }

  /** Gives the row count. */
  public Step<Integer> run(MapperCall call, Definition write, @Nullable Object parameter) {
    return run(call, write, parameter, null);
  }

  /** Gives the row count, or else the function's failure if no row matched. */
  public Step<Integer> run(
      MapperCall call,
      Definition write,
      @Nullable Object parameter,
      @Nullable Function<Origin, Throwable> ifNone) {
    SessionRouter.Runner runner = router.runnerOf(write.statement());
    return runner != null
        ? orElse(runner.write(call, write, parameter), ifNone, call, null)
        : router.flushing(write.statement(), direct(call, write, parameter, ifNone));
  }

  /** Fails where the method would bypass an interceptor. */
  public void requireDirect(Definition write, String instead) {
    if (router.runnerOf(write.statement()) != null) {
      throw new BadInputException(
          "an Interceptor or plugin must see each write in a session, which this method cannot offer; "
              + instead);
    }
  }

  private static Step<Integer> orElse(
      Step<Integer> count,
      @Nullable Function<Origin, Throwable> ifNone,
      MapperCall call,
      @Nullable RenderedStatement sent) {
    return ifNone == null
        ? count
        : count.then(
            rows -> rows > 0 ? Step.done(rows) : Step.fail(ifNone.apply(call.origin(sent))));
  }

  private Step<Integer> direct(
      MapperCall call,
      Definition write,
      @Nullable Object parameter,
      @Nullable Function<Origin, Throwable> ifNone) {
    SelectedKey key = selectedKeys.get(write.statement());
    if (key == null || parameter == null) {
      return send(call, write, parameter, ifNone);
    }
    MapperCall pinned = renderer.pinned(call);
    Supplier<Step<Runnable>> select =
        () ->
            selects
                .list(pinned, key.select(), parameter)
                .map(rows -> key.assign(call, rows, parameter));
    if (key.before()) {
      Step<Runnable> assigned = select.get();
      renderer.renderEarly(pinned, write, () -> write.statement().getBoundSql(parameter));
      renderEarly(pinned, write, parameter);
      return assigned.then(
          undo -> undoable(undo, Step.defer(() -> send(pinned, write, parameter, ifNone))));
    }
    Step<Integer> sent = send(pinned, write, parameter, ifNone);
    renderer.renderEarly(
        pinned, key.select(), () -> key.select().statement().getBoundSql(parameter));
    // One connection for both, since the select asks what this session has generated.
    return new Step.Atomic<>(
        sent.then(count -> select.get().then(undo -> onRollback(undo, count))));
  }

  /**
   * Renders a pinned call's write now, if the user's code must see this thread, for sending later.
   */
  public void renderEarly(MapperCall call, Definition write, Object parameter) {
    EarlyWrites earlyWrites = Objects.requireNonNull(call.earlyWrites());
    if (!renderer.needsCallersThread(write) || earlyWrites.has(write.statement(), parameter)) {
      return;
    }
    if (router.runnerOf(write.statement()) != null) {
      EntityState unfilled = EntityState.of(renderer.filler().entities(parameter));
      renderer.filler().fill(write.statement(), parameter);
      earlyWrites.add(
          parameter, new EarlyWrites.Take(write.statement(), unfilled.revert(Set.of()), null));
      return;
    }
    SelectedKey key = selectedKeys.get(write.statement());
    Set<String> awaited = key != null && key.before() ? key.properties() : Set.of();
    EntityState before = EntityState.of(renderer.filler().entities(parameter));
    Supplier<@Nullable RenderedStatement> rendered;
    try {
      rendered =
          awaited.isEmpty()
              ? constant(render(call, write, parameter).rendered())
              : withoutKey(call, write, parameter, awaited);
    } catch (RuntimeException e) {
      before.revert(awaited);
      if (awaited.isEmpty()) {
        earlyWrites.add(
            parameter,
            new EarlyWrites.Take(
                write.statement(),
                EntityState.of(List.of()),
                () -> {
                  throw e;
                }));
      }
      return;
    }
    EntityState changes = before.revert(awaited);
    // A handler that fails without the key, or makes a text of it, must wait for it.
    if (awaited.isEmpty() || !changes.spellsNull()) {
      earlyWrites.add(parameter, new EarlyWrites.Take(write.statement(), changes, rendered));
    }
  }

  private static Supplier<@Nullable RenderedStatement> constant(
      @Nullable RenderedStatement rendered) {
    return () -> rendered;
  }

  /** Null if the SQL may depend on the key; the entities are then only filled. */
  private @Nullable Supplier<@Nullable RenderedStatement> withoutKey(
      MapperCall call, Definition write, Object parameter, Set<String> awaited) {
    if (!write.isStock() && !(write.statement().getSqlSource() instanceof RawSqlSource)) {
      renderer.filler().fill(write.statement(), parameter);
      return null;
    }
    RenderedStatement open = renderer.render(call, write, parameter, null, awaited);
    return () ->
        open == null
            ? null
            : RenderedStatements.with(
                open, open.sql(), renderer.binder().complete(open.values(), parameter));
  }

  /** Inserts a record, and gives a copy with its key and fill values. */
  public Step<Object> insertRecord(MapperCall call, Definition insert, Object entity) {
    requireDirect(insert, "use insert");
    return router.flushing(insert.statement(), insertCopy(call, insert, entity));
  }

  private Step<Object> insertCopy(MapperCall call, Definition insert, Object entity) {
    MappedStatement statement = insert.statement();
    if (selectedKeys.containsKey(statement)) {
      throw new BadInputException("a record cannot take the key of a sequence or a selectKey");
    }
    Object filled = renderer.filler().filled(statement, entity);
    RenderedStatement rendered = renderer.render(call, insert, filled, () -> {}, Set.of());
    if (rendered == null || !GeneratedKeys.wanted(statement)) {
      return rendered == null
          ? Step.done(filled)
          : dialect.run(rendered, null).map(result -> filled);
    }
    GeneratedKeys keys = GeneratedKeys.of(call, statement, filled, rules);
    return dialect
        .insert(rendered, GeneratedKeys.columns(statement))
        .map(result -> keys.copy(filled, result));
  }

  Pending render(MapperCall call, Definition write, @Nullable Object parameter) {
    Versions.Change version;
    try {
      renderer.settle(write, parameter);
      version = versions.lock(write, parameter);
    } catch (RuntimeException e) {
      throw PlanningFailures.of(call.caller(), e);
    }
    if (version == null) {
      return new Pending(renderer.render(call, write, parameter), null);
    }
    version.apply();
    try {
      RenderedStatement rendered = renderer.render(call, write, parameter);
      version.rendered();
      return new Pending(rendered, version);
    } catch (RuntimeException e) {
      version.undo();
      throw e;
    }
  }

  private Step<Integer> send(
      MapperCall call,
      Definition write,
      @Nullable Object parameter,
      @Nullable Function<Origin, Throwable> ifNone) {
    Pending pending = render(call, write, parameter);
    pending.undo();
    RenderedStatement rendered = pending.rendered();
    Step<Integer> count =
        orElse(
            rendered == null ? Step.done(STOPPED) : joined(call, write, rendered, parameter),
            ifNone,
            call,
            rendered);
    Versions.Change version = pending.version();
    return version == null ? count : count.then(rows -> raise(version, rows));
  }

  /** As over JDBC, the count and the keys of several statements are those of the first. */
  private Step<Integer> joined(
      MapperCall call, Definition write, RenderedStatement rendered, @Nullable Object parameter) {
    List<RenderedStatement> parts = parts(write, rendered);
    Step<Integer> count = counted(call, write.statement(), parts.get(0), parameter);
    if (parts.size() == 1) {
      return count;
    }
    List<RenderedStatement> rest = parts.subList(1, parts.size());
    return new Step.Atomic<>(
        count.then(rows -> dialect.runAll(rest, DEFAULT_BATCH_SIZE).map(done -> rows)));
  }

  /** The writes that the user has joined with semicolons; else the statement alone. */
  public List<RenderedStatement> parts(Definition write, RenderedStatement rendered) {
    int semicolon = write.isStock() ? -1 : rendered.sql().indexOf(';');
    return semicolon < 0
            || semicolon == rendered.sql().length() - 1
            || PastedText.possibleIn(write.statement().getSqlSource())
        ? List.of(rendered)
        : JoinedWrites.of(rendered, grammar);
  }

  private Step<Integer> counted(
      MapperCall call,
      MappedStatement statement,
      RenderedStatement rendered,
      @Nullable Object parameter) {
    if (parameter != null && GeneratedKeys.wanted(statement)) {
      GeneratedKeys keys = GeneratedKeys.of(call, statement, parameter, rules);
      return dialect
          .insert(rendered, GeneratedKeys.columns(statement))
          .then(result -> onRollback(keys.assign(result), result.count()));
    }
    return dialect.run(rendered, null).map(Result::count);
  }

  private static Step<Integer> raise(Versions.Change version, int rows) {
    if (rows <= 0) {
      return Step.done(rows);
    }
    version.apply();
    return onRollback(version::undo, rows);
  }

  static Step<Integer> onRollback(Runnable undo, int count) {
    return new Step.OnRollback(undo).map(registered -> count);
  }

  private static Step<Integer> undoable(Runnable undo, Step<Integer> write) {
    return new Step.OnRollback(undo)
        .then(registered -> write)
        .recover(
            error -> {
              undo.run();
              return Step.fail(error);
            });
  }
}
