package io.github.petrel.core.internal.rows;

import com.baomidou.mybatisplus.core.toolkit.ParameterUtils;
import io.github.petrel.core.error.MappingException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.error.TooManyResultsException;
import io.github.petrel.core.internal.rows.MappingPass.Load;
import io.github.petrel.core.internal.rows.MappingPass.Mark;
import io.github.petrel.core.internal.rows.MappingPass.Select;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.ibatis.cache.CacheKey;
import org.apache.ibatis.executor.ExecutorException;
import org.apache.ibatis.executor.ResultExtractor;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.RowBounds;
import org.jspecify.annotations.Nullable;

/**
 * The general path for one result and all that its nested selects reach. They run one at a time and
 * depth first, as in MyBatis, and each only once, so that cycles end.
 */
final class ObjectGraph {
  // Both end only what would never end: selects whose parameters have no equals method.
  private static final int MOST_DEPTH = 10_000;
  private static final int MOST_PASSES = 64;

  /** The finished parents of an ordered result, and the count of rows that they came from. */
  record Parents(List<Object> objects, int rows) {}

  /** A select that has begun. */
  private static final class Node {
    @Nullable List<Object> objects;
    boolean complete;
  }

  private final RowMappers mappers;
  private final Reading reading;
  private final Configuration configuration;
  private final Map<CacheKey, Node> nodes = new HashMap<>();

  /** Properties that lead back to a select which is still being loaded. They are set last. */
  private final List<Load> cyclic = new ArrayList<>();

  /** The call's own select, until it is entered in {@link #nodes}. */
  private @Nullable Node root;

  ObjectGraph(RowMappers mappers, Reading reading) {
    this.mappers = mappers;
    this.reading = reading;
    this.configuration = reading.statement().getConfiguration();
  }

  /** Maps the call's whole result, which a nested select with the same parameter then shares. */
  Step<List<Object>> whole(Result result) {
    Node node = new Node();
    root = node;
    return finish(fill(node, reading.statement(), result, 0));
  }

  /** Maps some of the call's rows. */
  Step<List<Object>> part(Result result) {
    return finish(fill(new Node(), reading.statement(), result, 0));
  }

  /** Maps all but the last parent, whose rows may go on in the next fetch. */
  Step<Parents> finishedParents(Result result) {
    return finish(
        construct(reading.statement(), result, 0, 1)
            .then(
                pass -> {
                  Mark mark = pass.lastParent();
                  List<Object> objects = new ArrayList<>(pass.objects.subList(0, mark.objects()));
                  return each(pass.loads.subList(0, mark.loads()).iterator(), load -> load(load, 0))
                      .map(ignored -> new Parents(objects, mark.rows()));
                }));
  }

  private <T> Step<T> finish(Step<T> mapped) {
    if (mapped instanceof Step.Done || mapped instanceof Step.Failed) {
      return mapped;
    }
    return mapped.then(value -> each(cyclic.iterator(), this::set).map(ignored -> value));
  }

  private Step<List<Object>> fill(Node node, MappedStatement statement, Result result, int depth) {
    Function<MappingPass, Step<List<Object>>> loadProperties =
        pass -> {
          node.objects = pass.objects;
          return pass.loads.isEmpty()
              ? Step.done(pass.objects)
              : each(pass.loads.iterator(), load -> load(load, depth)).map(ignored -> pass.objects);
        };
    Step<MappingPass> constructed = construct(statement, result, depth, 1);
    return constructed instanceof Step.Done<MappingPass> done
        ? loadProperties.apply(done.value())
        : constructed.then(loadProperties);
  }

  /** Maps the rows again and again, until every constructor has had its arguments. */
  private Step<MappingPass> construct(
      MappedStatement statement, Result result, int depth, int passes) {
    MappingPass pass = new MappingPass(configuration, this::argument);
    try {
      pass.run(statement, result, mappers.rules());
    } catch (SQLException | RuntimeException e) {
      return Step.fail(MappingFailures.of(reading.caller(), statement, e));
    }
    if (pass.missing.isEmpty()) {
      return Step.done(pass);
    }
    if (passes == MOST_PASSES) {
      return Step.fail(endless(statement));
    }
    return each(pass.missing.iterator(), select -> run(select, depth))
        .then(ignored -> construct(statement, result, depth, passes + 1));
  }

  private @Nullable List<Object> argument(Select select) {
    Node node = node(select);
    if (node != null && node.objects == null) {
      throw new MappingException(
          origin(),
          "the result of "
              + select.statement().getId()
              + " is needed to construct itself; map one side of the cycle to a property",
          null);
    }
    return node == null ? null : node.objects;
  }

  private @Nullable Node node(Select select) {
    MappedStatement statement = reading.statement();
    if (root != null && select.statement().getId().equals(statement.getId())) {
      Object parameter = reading.parameter();
      // A page is only a part of what the statement selects.
      if (ParameterUtils.findPage(parameter).isEmpty()) {
        nodes.put(
            new MappingPass(configuration, this::argument)
                .createCacheKey(
                    statement, parameter, RowBounds.DEFAULT, statement.getBoundSql(parameter)),
            root);
      }
      root = null;
    }
    return nodes.get(select.key());
  }

  private Step<Boolean> run(Select select, int depth) {
    if (node(select) != null) {
      return Step.done(true);
    }
    MappedStatement statement = select.statement();
    if (depth == MOST_DEPTH) {
      return Step.fail(endless(statement));
    }
    Node node = new Node();
    nodes.put(select.key(), node);
    return reading
        .nested()
        .fetch(statement, select.parameter())
        .then(
            result -> {
              Step<List<Object>> flat = mappers.readFlat(reading.caller(), statement, result);
              return flat != null ? flat : fill(node, statement, result, depth + 1);
            })
        .map(
            objects -> {
              node.objects = objects;
              node.complete = true;
              return true;
            });
  }

  private Step<Boolean> load(Load load, int depth) {
    return run(load.select(), depth)
        .then(
            ignored ->
                Objects.requireNonNull(node(load.select())).complete
                    ? set(load)
                    : Step.done(cyclic.add(load)));
  }

  private Step<Boolean> set(Load load) {
    List<Object> objects = Objects.requireNonNull(node(load.select())).objects;
    MappedStatement statement = load.select().statement();
    try {
      Object value =
          new ResultExtractor(configuration, configuration.getObjectFactory())
              .extractObjectFromList(objects, load.type());
      if (value != null
          || (configuration.isCallSettersOnNulls()
              && !load.owner().getSetterType(load.property()).isPrimitive())) {
        load.owner().setValue(load.property(), value);
      }
      return Step.done(true);
    } catch (ExecutorException severalRows) {
      return Step.fail(
          new TooManyResultsException(
              origin(),
              statement.getId() + " gave several rows for property '" + load.property() + "'",
              severalRows));
    } catch (RuntimeException e) {
      return Step.fail(MappingFailures.of(reading.caller(), statement, e));
    }
  }

  private static <T> Step<Boolean> each(Iterator<T> items, Function<T, Step<Boolean>> action) {
    return Step.defer(
        () ->
            items.hasNext()
                ? action.apply(items.next()).then(ignored -> each(items, action))
                : Step.done(true));
  }

  private MappingException endless(MappedStatement statement) {
    return new MappingException(
        origin(),
        "the nested selects of "
            + statement.getId()
            + " do not end; their parameters need an equals method",
        null);
  }

  private Origin origin() {
    return Origin.of(reading.caller().method());
  }
}
