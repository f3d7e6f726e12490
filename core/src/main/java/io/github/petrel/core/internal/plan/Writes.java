package io.github.petrel.core.internal.plan;

import static com.baomidou.mybatisplus.core.toolkit.Constants.DEFAULT_BATCH_SIZE;

import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.dialect.Draft;
import io.github.petrel.core.internal.dialect.Drafts;
import io.github.petrel.core.internal.dialect.JoinedWrites;
import io.github.petrel.core.internal.render.EntityState;
import io.github.petrel.core.internal.render.Versions;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.statement.PastedText;
import io.github.petrel.core.internal.statement.Refusal;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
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
  private final Drafter drafter;
  private final Versions versions;
  private final Selects selects;
  private final Detour detour;
  private final IdentityHashMap<MappedStatement, SelectedKey> selectedKeys =
      new IdentityHashMap<>();

  Writes(
      Definitions definitions,
      ValueRules rules,
      Grammar grammar,
      Dialect dialect,
      Drafter drafter,
      Versions versions,
      Selects selects,
      Detour detour) {
    this.detour = detour;
    this.rules = rules;
    this.grammar = grammar;
    this.dialect = dialect;
    this.drafter = drafter;
    this.versions = versions;
    this.selects = selects;
    for (Definition definition : definitions.byId().values()) {
      if (definition.statement().getKeyGenerator() instanceof SelectKeyGenerator generator) {
        selectedKeys.put(definition.statement(), SelectedKey.of(generator, definitions));
      }
    }
  }

  /** A rendered write, whose entity still has its next version. */
  record Pending(@Nullable Draft draft, Versions.@Nullable Change version) {
    void undo() {
      if (version != null) {
        version.undo();
      }
    }
  }

  /** Gives the row count. */
  public Step<Integer> run(Call call, Definition write, @Nullable Object parameter) {
    return run(call, write, parameter, null);
  }

  /** Gives the row count, or else the function's failure if no row matched. */
  public Step<Integer> run(
      Call call,
      Definition write,
      @Nullable Object parameter,
      @Nullable Function<Origin, Throwable> ifNone) {
    Detour.Way way = detour.wayOf(write.statement());
    return way != null
        ? orElse(way.write(call, write, parameter), ifNone, call, null)
        : detour.flushing(write.statement(), direct(call, write, parameter, ifNone));
  }

  /** Fails where the method would bypass an interceptor. */
  public void requireDirect(Definition write, String instead) {
    if (detour.wayOf(write.statement()) != null) {
      throw new Refusal(
          "an Interceptor or plugin must see each write in a session, which this method cannot offer; "
              + instead);
    }
  }

  private static Step<Integer> orElse(
      Step<Integer> count,
      @Nullable Function<Origin, Throwable> ifNone,
      Call call,
      @Nullable Draft sent) {
    return ifNone == null
        ? count
        : count.then(
            rows -> rows > 0 ? Step.done(rows) : Step.fail(ifNone.apply(call.origin(sent))));
  }

  private Step<Integer> direct(
      Call call,
      Definition write,
      @Nullable Object parameter,
      @Nullable Function<Origin, Throwable> ifNone) {
    SelectedKey key = selectedKeys.get(write.statement());
    if (key == null || parameter == null) {
      return send(call, write, parameter, ifNone);
    }
    Call pinned = drafter.pinned(call);
    Supplier<Step<Runnable>> select =
        () ->
            selects
                .list(pinned, key.select(), parameter)
                .map(rows -> key.assign(call, rows, parameter));
    if (key.before()) {
      Step<Runnable> assigned = select.get();
      drafter.rehearse(pinned, write, () -> write.statement().getBoundSql(parameter));
      rehearse(pinned, write, parameter);
      return assigned.then(
          undo -> undoable(undo, Step.defer(() -> send(pinned, write, parameter, ifNone))));
    }
    Step<Integer> sent = send(pinned, write, parameter, ifNone);
    drafter.rehearse(pinned, key.select(), () -> key.select().statement().getBoundSql(parameter));
    // One connection for both, since the select asks what this session has generated.
    return new Step.Atomic<>(
        sent.then(count -> select.get().then(undo -> onRollback(undo, count))));
  }

  /**
   * Drafts a pinned call's write now, if the user's code must see this thread, for sending later.
   */
  public void rehearse(Call call, Definition write, Object parameter) {
    Rehearsals rehearsals = Objects.requireNonNull(call.rehearsals());
    if (!drafter.needsCallersThread(write) || rehearsals.has(write.statement(), parameter)) {
      return;
    }
    if (detour.wayOf(write.statement()) != null) {
      EntityState unfilled = EntityState.of(drafter.filler().entities(parameter));
      drafter.filler().fill(write.statement(), parameter);
      rehearsals.add(
          parameter, new Rehearsals.Take(write.statement(), unfilled.revert(Set.of()), null));
      return;
    }
    SelectedKey key = selectedKeys.get(write.statement());
    Set<String> awaited = key != null && key.before() ? key.properties() : Set.of();
    EntityState before = EntityState.of(drafter.filler().entities(parameter));
    Supplier<@Nullable Draft> draft;
    try {
      draft =
          awaited.isEmpty()
              ? constant(render(call, write, parameter).draft())
              : withoutKey(call, write, parameter, awaited);
    } catch (RuntimeException e) {
      before.revert(awaited);
      if (awaited.isEmpty()) {
        rehearsals.add(
            parameter,
            new Rehearsals.Take(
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
      rehearsals.add(parameter, new Rehearsals.Take(write.statement(), changes, draft));
    }
  }

  private static Supplier<@Nullable Draft> constant(@Nullable Draft draft) {
    return () -> draft;
  }

  /** Null if the SQL may depend on the key; the entities are then only filled. */
  private @Nullable Supplier<@Nullable Draft> withoutKey(
      Call call, Definition write, Object parameter, Set<String> awaited) {
    if (!write.isStock() && !(write.statement().getSqlSource() instanceof RawSqlSource)) {
      drafter.filler().fill(write.statement(), parameter);
      return null;
    }
    Draft open = drafter.draft(call, write, parameter, null, awaited);
    return () ->
        open == null
            ? null
            : Drafts.with(open, open.sql(), drafter.binder().complete(open.values(), parameter));
  }

  /** Inserts a record, and gives a copy with its key and fill values. */
  public Step<Object> insertRecord(Call call, Definition insert, Object entity) {
    requireDirect(insert, "use insert");
    return detour.flushing(insert.statement(), insertCopy(call, insert, entity));
  }

  private Step<Object> insertCopy(Call call, Definition insert, Object entity) {
    MappedStatement statement = insert.statement();
    if (selectedKeys.containsKey(statement)) {
      throw new Refusal("a record cannot take the key of a sequence or a selectKey");
    }
    Object filled = drafter.filler().filled(statement, entity);
    Draft draft = drafter.draft(call, insert, filled, () -> {}, Set.of());
    if (draft == null || !GeneratedKeys.wanted(statement)) {
      return draft == null ? Step.done(filled) : dialect.run(draft, null).map(result -> filled);
    }
    GeneratedKeys keys = GeneratedKeys.of(call, statement, filled, rules);
    return dialect
        .insert(draft, GeneratedKeys.columns(statement))
        .map(result -> keys.copy(filled, result));
  }

  Pending render(Call call, Definition write, @Nullable Object parameter) {
    Versions.Change version;
    try {
      drafter.settle(write, parameter);
      version = versions.lock(write, parameter);
    } catch (RuntimeException e) {
      throw Failures.of(call.caller(), e);
    }
    if (version == null) {
      return new Pending(drafter.draft(call, write, parameter), null);
    }
    version.apply();
    try {
      Draft draft = drafter.draft(call, write, parameter);
      version.rendered();
      return new Pending(draft, version);
    } catch (RuntimeException e) {
      version.undo();
      throw e;
    }
  }

  private Step<Integer> send(
      Call call,
      Definition write,
      @Nullable Object parameter,
      @Nullable Function<Origin, Throwable> ifNone) {
    Pending pending = render(call, write, parameter);
    pending.undo();
    Draft draft = pending.draft();
    Step<Integer> count =
        orElse(
            draft == null ? Step.done(STOPPED) : joined(call, write, draft, parameter),
            ifNone,
            call,
            draft);
    Versions.Change version = pending.version();
    return version == null ? count : count.then(rows -> raise(version, rows));
  }

  /** As over JDBC, the count and the keys of several statements are those of the first. */
  private Step<Integer> joined(
      Call call, Definition write, Draft draft, @Nullable Object parameter) {
    List<Draft> parts = parts(write, draft);
    Step<Integer> count = counted(call, write.statement(), parts.get(0), parameter);
    if (parts.size() == 1) {
      return count;
    }
    List<Draft> rest = parts.subList(1, parts.size());
    return new Step.Atomic<>(
        count.then(rows -> dialect.runAll(rest, DEFAULT_BATCH_SIZE).map(done -> rows)));
  }

  /** The writes that the user has joined with semicolons; else the draft alone. */
  public List<Draft> parts(Definition write, Draft draft) {
    int semicolon = write.isStock() ? -1 : draft.sql().indexOf(';');
    return semicolon < 0
            || semicolon == draft.sql().length() - 1
            || PastedText.possibleIn(write.statement().getSqlSource())
        ? List.of(draft)
        : JoinedWrites.of(draft, grammar);
  }

  private Step<Integer> counted(
      Call call, MappedStatement statement, Draft draft, @Nullable Object parameter) {
    if (parameter != null && GeneratedKeys.wanted(statement)) {
      GeneratedKeys keys = GeneratedKeys.of(call, statement, parameter, rules);
      return dialect
          .insert(draft, GeneratedKeys.columns(statement))
          .then(result -> onRollback(keys.assign(result), result.count()));
    }
    return dialect.run(draft, null).map(Result::count);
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
