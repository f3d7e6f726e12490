package io.github.petrel.activerecord;

import io.github.petrel.Petrel;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.internal.proxy.MapperHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/**
 * Binds a {@link Petrel}'s mappers to their {@link FutureModel} and {@link UniModel} entities, for
 * the whole JVM, until it is closed. Thread-safe; nothing here blocks.
 */
public final class ActiveRecords implements AutoCloseable {
  // An entity made with "new" has no other way to its mapper.
  private static final List<ActiveRecords> OPEN = new CopyOnWriteArrayList<>();

  private record Bound(Class<?> entity, Class<?> type, Object mapper) {}

  private final Petrel petrel;
  private final Map<Class<?>, List<Bound>> byEntity;

  private ActiveRecords(Petrel petrel) {
    List<Bound> all = new ArrayList<>();
    for (Class<?> type : petrel.mappers()) {
      if (petrel.mapper(type) instanceof MapperHandle mapper) {
        Class<?> entity = mapper.entityType();
        if (entity != null) {
          all.add(new Bound(entity, type, mapper));
        }
      }
    }
    this.petrel = petrel;
    this.byEntity = all.stream().collect(Collectors.groupingBy(Bound::entity));
  }

  /**
   * Binds the instance's entities. Close the result with the instance. Calls of an entity that two
   * bound instances or two mappers have fail as ambiguous.
   */
  public static ActiveRecords bind(Petrel petrel) {
    ActiveRecords binding = new ActiveRecords(petrel);
    OPEN.add(binding);
    return binding;
  }

  /** Ends this binding; the {@code Petrel} stays open. */
  @Override
  public void close() {
    OPEN.remove(this);
  }

  static <M> M mapper(Class<?> entity, Class<M> kind) {
    for (Class<?> type = entity; type != null; type = type.getSuperclass()) {
      List<Bound> found = candidates(type, kind);
      if (found.size() == 1) {
        return kind.cast(found.get(0).mapper());
      }
      if (found.size() > 1) {
        throw mistake(
            entity,
            "is ambiguous: it is bound to "
                + found.stream().map(bound -> bound.type().getSimpleName()).toList()
                + "; close a binding, or choose with using(mapper)");
      }
    }
    throw mistake(
        entity,
        "is not bound: call ActiveRecords.bind with a Petrel that has a "
            + kind.getSimpleName()
            + " for it, or using(mapper)");
  }

  private static List<Bound> candidates(Class<?> entity, Class<?> kind) {
    List<Petrel> seen = new ArrayList<>();
    List<Bound> found = new ArrayList<>();
    for (ActiveRecords binding : OPEN) {
      // Each instance of a verticle may bind the one Petrel that they share.
      if (!seen.contains(binding.petrel)) {
        seen.add(binding.petrel);
        binding.byEntity.getOrDefault(entity, List.of()).stream()
            .filter(bound -> kind.isInstance(bound.mapper()))
            .forEach(found::add);
      }
    }
    return found;
  }

  private static ConfigurationException mistake(Class<?> entity, String reason) {
    return new ConfigurationException(Origin.of(entity.getSimpleName()), reason, null);
  }
}
