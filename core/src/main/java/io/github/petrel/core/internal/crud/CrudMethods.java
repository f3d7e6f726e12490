package io.github.petrel.core.internal.crud;

import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.toolkit.Constants;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import io.github.petrel.core.internal.plan.MapperCall;
import io.github.petrel.core.internal.plan.MethodPlanner;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.step.Step;
import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.page.Keyset;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What each method of the base mappers does, by its signature. */
public final class CrudMethods {
  private static final int BATCH = Constants.DEFAULT_BATCH_SIZE;

  private final EntityMapper mapper;
  private final Reads reads;
  private final Changes changes;
  private final ReadThenWrite dependent;
  private final Upserts upserts;
  private final Keysets keysets;

  public CrudMethods(Planners planners, Class<?> type, TableInfo table) {
    mapper = new EntityMapper(planners, type, table);
    reads = new Reads(mapper);
    changes = new Changes(mapper);
    dependent = new ReadThenWrite(mapper, reads, changes);
    upserts = new Upserts(mapper, changes);
    keysets = new Keysets(mapper);
  }

  /** The plan for a method of {@code FutureMapper} or {@code UniMapper}. */
  @SuppressWarnings("unchecked") // The method's signature ties the consumer to the entity.
  public MethodPlanner of(Method method) {
    String signature =
        Arrays.stream(method.getParameterTypes())
            .map(Class::getSimpleName)
            .collect(Collectors.joining(",", method.getName() + "(", ")"));
    String name = method.getName();
    return switch (signature) {
      case "insert(Object)", "insertAllColumn(Object)" ->
          (call, args) -> changes.insert(call, name, args[0]);
      case "insert(Collection)", "insert(Collection,int)" -> batch(changes::insertAll);
      case "insertAndGet(Object)" -> (call, args) -> changes.insertAndGet(call, args[0]);
      case "insertOrUpdate(Object)" ->
          (call, args) -> dependent.insertOrUpdate(call, args[0]).map(count -> count > 0);
      case "insertOrUpdate(Collection)", "insertOrUpdate(Collection,int)" ->
          batch(dependent::insertOrUpdateAll);
      case "upsert(Object)" -> (call, args) -> upserts.one(call, args[0]);
      case "upsert(Collection)" -> batch((call, entities, size) -> upserts.all(call, entities));
      case "deleteById(Serializable)", "deleteById(Object)", "deleteById(Object,boolean)" ->
          (call, args) -> changes.deleteById(call, args[0], flag(args));
      case "deleteByIds(Collection)",
          "deleteByIds(Collection,boolean)",
          "deleteBatchIds(Collection)" ->
          (call, args) -> changes.deleteByIds(call, args[0], flag(args));
      case "deleteByMap(Map)" -> (call, args) -> changes.delete(call, allEqual(args[0]));
      case "delete(Wrapper)" -> (call, args) -> changes.delete(call, args[0]);
      case "updateById(Object)", "updateAllColumnById(Object)" ->
          (call, args) -> changes.updateById(call, name, args[0]);
      case "updateById(Collection)", "updateById(Collection,int)" -> batch(changes::updateAll);
      case "updateByIdOrFail(Object)" -> (call, args) -> changes.updateOrFail(call, args[0], "");
      case "updateWithRetry(Serializable,int,Consumer)" ->
          (call, args) ->
              dependent.updateWithRetry(call, args[0], number(args, 0), (Consumer<Object>) args[2]);
      case "update(Object,Wrapper)" -> (call, args) -> changes.update(call, args[0], args[1]);
      case "update(Wrapper)" -> (call, args) -> changes.update(call, null, args[0]);
      case "selectById(Serializable)" -> (call, args) -> reads.byId(call, args[0]);
      case "selectByIds(Collection)", "selectBatchIds(Collection)" ->
          (call, args) -> reads.byIds(call, args[0]);
      case "selectByMap(Map)" -> (call, args) -> reads.list(call, "selectList", allEqual(args[0]));
      case "selectOne(Wrapper)", "selectOne(Wrapper,boolean)" ->
          (call, args) -> reads.one(call, args[0], flag(args));
      case "exists(Wrapper)" -> (call, args) -> reads.exists(call, args[0]);
      case "selectCount(Wrapper)" -> (call, args) -> reads.count(call, args[0]);
      case "selectList(Wrapper)", "selectMaps(Wrapper)", "selectObjs(Wrapper)" ->
          (call, args) -> reads.list(call, name, args[0]);
      case "selectList(IPage,Wrapper)", "selectMaps(IPage,Wrapper)" ->
          (call, args) -> reads.list(call, name, args[0], args[1]);
      case "selectPage(IPage,Wrapper)" ->
          (call, args) -> reads.page(call, "selectList", args[0], args[1]);
      case "selectMapsPage(IPage,Wrapper)" ->
          (call, args) -> reads.page(call, "selectMaps", args[0], args[1]);
      case "selectKeyset(Keyset,Wrapper)" ->
          (call, args) -> keysets.page(call, (Keyset) args[0], (Wrapper<?>) args[1]);
      case "stream(Wrapper)", "stream(Wrapper,int)" ->
          (call, args) -> reads.stream(call, args[0], fetchSize(args));
      default -> throw new IllegalArgumentException("no plan for " + signature);
    };
  }

  private interface Batch {
    Step<Integer> plan(MapperCall call, List<Object> entities, int size);
  }

  private MethodPlanner batch(Batch batch) {
    return (call, args) -> {
      int size = number(args, BATCH);
      return changes.atomically(
          call, args[0], size, (own, entities) -> batch.plan(own, entities, size));
    };
  }

  /** The second argument, which is true where a method leaves it out. */
  private static boolean flag(@Nullable Object[] args) {
    return args.length < 2 || Boolean.TRUE.equals(args[1]);
  }

  private static int number(@Nullable Object[] args, int otherwise) {
    return args.length > 1 && args[1] instanceof Integer given ? given : otherwise;
  }

  private static int fetchSize(@Nullable Object[] args) {
    if (number(args, 1) <= 0) {
      throw new BadInputException("fetchSize must be positive, not " + args[1]);
    }
    return number(args, 0);
  }

  @SuppressWarnings("unchecked") // As the method's signature says.
  private static Wrapper<Object> allEqual(@Nullable Object columns) {
    if (columns == null) {
      throw new BadInputException("the map of columns is null");
    }
    return Wrappers.query().allEq((Map<String, Object>) columns);
  }
}
