package io.github.petrel.core.internal.rows;

import com.baomidou.mybatisplus.core.toolkit.ParameterUtils;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.internal.rows.MappingPass.Parents;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.ibatis.cache.CacheKey;
import org.apache.ibatis.mapping.MappedStatement;
import org.jspecify.annotations.Nullable;

/**
 * The general path for one result and all that its nested selects reach. They run one at a time and
 * depth first, as in MyBatis, and each only once, so that cycles end.
 *
 * <p>Rows are mapped once to learn their selects and again when those have run. So, as in MyBatis,
 * an object is complete before a constructor, a setter or a hash set gets it.
 */
final class ObjectGraph {
  // Both end only what would never end: selects whose parameters have no equals method.
  private static final int MOST_DEPTH = 10_000;
  private static final int MOST_PASSES = 64;

  private final RowMappers mappers;
  private final MappedSelect mappedSelect;
  private final Map<CacheKey, NestedSelect> bySql = new HashMap<>();

  /** Finds a select again whose values differ each time, as with a {@code <bind>} of the clock. */
  private final Map<List<Object>, NestedSelect> byParameter = new HashMap<>();

  private final List<NestedProperty> cyclic = new ArrayList<>();

  /** The call's own select, until it is entered in {@link #bySql}. */
  private @Nullable NestedSelect root;

  ObjectGraph(RowMappers mappers, MappedSelect mappedSelect) {
    this.mappers = mappers;
    this.mappedSelect = mappedSelect;
  }

  /** Maps the call's whole result, which a nested select with the same parameter then shares. */
  Step<List<Object>> whole(Result result) {
    NestedSelect own = new NestedSelect(mappedSelect.statement(), mappedSelect.parameter());
    own.begun = true;
    root = own;
    return finish(
        result,
        pass -> {
          own.objects = pass.objects;
          return pass.objects;
        });
  }

  /** Maps some of the call's rows. */
  Step<List<Object>> part(Result result) {
    return finish(result, pass -> pass.objects);
  }

  /** Maps all but the last parent, whose rows may go on in the next fetch. */
  Step<Parents> finishedParents(Result result) {
    return finish(result, MappingPass::finishedParents);
  }

  private <T> Step<T> finish(Result result, Function<MappingPass, T> outcome) {
    Step<MappingPass> mapped = map(mappedSelect.statement(), result, 0, 1);
    if (mapped instanceof Step.Failed<MappingPass> failed) {
      return Step.fail(failed.error());
    }
    return mapped instanceof Step.Done<MappingPass> done
        ? closeCycles(outcome.apply(done.value()))
        : mapped.then(pass -> closeCycles(outcome.apply(pass)));
  }

  private <T> Step<T> closeCycles(T outcome) {
    try {
      cyclic.forEach(load -> load.apply(mappedSelect.origin()));
      return Step.done(outcome);
    } catch (RuntimeException e) {
      return Step.fail(MappingFailures.of(mappedSelect.origin(), mappedSelect.statement(), e));
    }
  }

  private Step<MappingPass> map(MappedStatement statement, Result result, int depth, int passes) {
    MappingPass pass = newPass();
    try {
      pass.run(statement, result, mappers.rules());
    } catch (SQLException | RuntimeException e) {
      return Step.fail(MappingFailures.of(mappedSelect.origin(), statement, e));
    }
    if (pass.missing.isEmpty()) {
      cyclic.addAll(pass.cyclic);
      return Step.done(pass);
    }
    if (passes == MOST_PASSES || depth == MOST_DEPTH) {
      return Step.fail(endless(statement));
    }
    return runEach(pass.missing.iterator(), depth + 1)
        .then(ignored -> map(statement, result, depth, passes + 1));
  }

  private MappingPass newPass() {
    return new MappingPass(
        mappedSelect.statement().getConfiguration(), this::find, mappedSelect.origin());
  }

  private NestedSelect find(MappedStatement statement, Object parameter, CacheKey key) {
    if (root != null && statement.getId().equals(root.statement.getId())) {
      // A page is only a part of what the statement selects.
      if (ParameterUtils.findPage(root.parameter).isEmpty()) {
        bySql.put(newPass().keyOf(root), root);
      }
      root = null;
    }
    return byParameter.computeIfAbsent(
        List.of(statement, parameter),
        unseen -> bySql.computeIfAbsent(key, unrun -> new NestedSelect(statement, parameter)));
  }

  private Step<Boolean> runEach(Iterator<NestedSelect> selects, int depth) {
    while (selects.hasNext()) {
      NestedSelect select = selects.next();
      if (!select.begun) {
        return Step.defer(() -> run(select, depth))
            .then(
                objects -> {
                  select.objects = objects;
                  return runEach(selects, depth);
                });
      }
    }
    return Step.done(true);
  }

  private Step<List<Object>> run(NestedSelect select, int depth) {
    select.begun = true;
    MappedStatement statement = select.statement;
    return mappedSelect
        .nested()
        .fetch(statement, select.parameter)
        .then(
            result -> {
              RowMappers.Rows rows = mappers.aligned(statement, result);
              List<Object> flat = mappers.readFlat(rows.statement(), rows.result());
              return flat != null
                  ? Step.done(flat)
                  : map(rows.statement(), rows.result(), depth, 1).map(p -> p.objects);
            });
  }

  private MappingException endless(MappedStatement statement) {
    return new MappingException(
        mappedSelect.origin(),
        "the nested selects of %s do not end within %d levels; if they form a cycle, their parameters need an equals method"
            .formatted(statement.getId(), MOST_DEPTH),
        null);
  }
}
