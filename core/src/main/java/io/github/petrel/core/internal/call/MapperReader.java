package io.github.petrel.core.internal.call;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.plugins.IgnoreStrategy;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.crud.CrudMethods;
import io.github.petrel.core.internal.plan.MethodPlanner;
import io.github.petrel.core.internal.plan.Planners;
import io.github.petrel.core.internal.plugin.IgnoreSwitch;
import io.github.petrel.core.internal.statement.Coroutines;
import io.github.petrel.core.internal.statement.Definition;
import io.github.petrel.core.internal.statement.Definitions;
import io.github.petrel.core.internal.statement.ExtraMethods;
import io.github.petrel.core.internal.statement.LoaderSettings;
import io.github.petrel.core.internal.statement.ReturnShape;
import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.step.Operation;
import io.github.petrel.core.internal.value.BadInputException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.ibatis.reflection.TypeParameterResolver;
import org.jspecify.annotations.Nullable;

/** Finds what each method of one interface does, or says why it cannot be called. */
final class MapperReader {
  /**
   * Methods that are default ones only so that older implementations of their interface compile.
   */
  private static final Set<String> ADDED = Set.of("insertAndGet", "selectPage");

  private final Planners planners;
  private final LoaderSettings.Api api;
  private final Class<?> mapper;
  private final @Nullable Class<?> entity;
  private final @Nullable CrudMethods crud;

  MapperReader(Planners planners, LoaderSettings.Api api, Class<?> mapper) {
    this.planners = planners;
    this.api = api;
    this.mapper = mapper;
    this.entity = Definitions.entityOf(mapper);
    TableInfo table = entity == null ? null : planners.definitions().tableOf(entity);
    this.crud =
        table == null || BaseMapper.class.isAssignableFrom(mapper)
            ? null
            : new CrudMethods(planners, mapper, table);
  }

  /** Adds a line to the list for each method that cannot work, and so fails when it is called. */
  MapperModel read(List<String> leftovers) {
    if (BaseMapper.class.isAssignableFrom(mapper) && !api.sessions()) {
      throw new ConfigurationException(
          Origin.of(mapper.getSimpleName()),
          "a BaseMapper needs petrel-blocking on the class path; or extend FutureMapper or UniMapper",
          null);
    }
    Map<Method, Operation> operations = new HashMap<>();
    boolean blocking = api.blocks(mapper);
    for (Method method : mapper.getMethods()) {
      Caller caller = new Caller(mapper, mapper.getSimpleName() + "." + method.getName());
      try {
        if (!Modifier.isStatic(method.getModifiers())
            && !(blocking && api.blocks(mapper, method))) {
          operations.put(method, operation(caller, method));
        }
      } catch (BadInputException e) {
        leftovers.add(caller.method() + ": " + e.getMessage());
        operations.put(
            method,
            new Operation.Default(
                caller,
                (proxy, arguments) -> {
                  throw new ConfigurationException(
                      Origin.of(caller.method()), String.valueOf(e.getMessage()), e.getCause());
                }));
      }
    }
    return new MapperModel(mapper, entity, blocking, Map.copyOf(operations));
  }

  private Operation operation(Caller caller, Method method) {
    Class<?> owner = method.getDeclaringClass();
    boolean ours = api.crudMappers().contains(owner) || api.sqlRunners().contains(owner);
    if (method.isDefault() && !(ours && ADDED.contains(method.getName()))) {
      return new Operation.Default(caller, DefaultMethods.of(mapper, method));
    }
    String advice = Coroutines.advice(method);
    if (advice != null) {
      throw new BadInputException(advice);
    }
    ReturnShape shape = ReturnShape.of(method, mapper, api);
    if (shape == null) {
      throw new BadInputException(
          "unsupported return type "
              + method.getReturnType().getSimpleName()
              + "; return a Future, Uni, ReadStream or Multi");
    }
    Definition statement = planners.definitions().find(mapper, method.getName());
    // As in stock, a method without a statement of its name counts as a default method.
    // So does one that plugins know by a stock statement's id, whose annotation is not its own.
    boolean own =
        statement == null
            || Set.of(ExtraMethods.INSERT_ALL, ExtraMethods.UPDATE_ALL).contains(method.getName());
    IgnoreStrategy ignore = own ? IgnoreSwitch.of(mapper, method) : null;
    MethodPlanner plan = plan(method, shape, statement);
    String redeclared =
        !ours && (statement == null || statement.isStock()) ? method.getName() : null;
    return shape.form() == ReturnShape.Form.STREAM
        ? new Operation.Streamed(
            caller, new PlannedOperation<>(planners.renderer(), caller, redeclared, plan, ignore))
        : new Operation.Single(
            caller, new PlannedOperation<>(planners.renderer(), caller, redeclared, plan, ignore));
  }

  private MethodPlanner plan(Method method, ReturnShape shape, @Nullable Definition statement) {
    if (api.sqlRunners().contains(mapper)) {
      return new AdHocSql(planners, mapper).of(method);
    }
    Method base = baseMethod(method);
    if (base != null && (base.equals(method) || statement == null || statement.isStock())) {
      if (crud == null) {
        throw new BadInputException(
            "the mapper does not say its entity; extend FutureMapper<YourEntity>");
      }
      return crud.of(base);
    }
    if (statement == null) {
      throw new BadInputException(
          "no statement was found; annotate the method, or add its XML with mapperLocations");
    }
    String fault = planners.definitions().faults().get(statement.statement().getId());
    if (fault != null) {
      throw new BadInputException(fault);
    }
    return StatementMethods.of(planners, method, shape, statement);
  }

  /** The base mapper's method that this is, or declares again. */
  private @Nullable Method baseMethod(Method method) {
    if (api.crudMappers().contains(method.getDeclaringClass())) {
      return method;
    }
    return api.crudMappers().stream()
        .filter(base -> base.isAssignableFrom(mapper))
        .flatMap(base -> Arrays.stream(base.getMethods()))
        .filter(
            base ->
                base.getName().equals(method.getName())
                    && parameters(base).equals(parameters(method)))
        .findFirst()
        .orElse(null);
  }

  /** A method's own type variable keeps its erasure, which the resolver may lose. */
  private List<Class<?>> parameters(Method method) {
    Type[] resolved = TypeParameterResolver.resolveParamTypes(method, mapper);
    return IntStream.range(0, resolved.length)
        .<Class<?>>mapToObj(
            i ->
                resolved[i] == Object.class
                    ? method.getParameterTypes()[i]
                    : ReturnShape.erase(resolved[i]))
        .toList();
  }
}
