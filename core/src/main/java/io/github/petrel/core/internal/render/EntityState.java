package io.github.petrel.core.internal.render;

import io.github.petrel.core.internal.statement.Internals;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of some entities' fields at one time. */
public final class EntityState {
  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
              .flatMap(owner -> Arrays.stream(owner.getDeclaredFields()))
              .filter(
                  field ->
                      (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0
                          && field.trySetAccessible())
              .toList();
        }
      };

  private record Value(Object entity, Field field, @Nullable Object value) {
    Value now() {
      return new Value(entity, field, Internals.get(field, entity));
    }
  }

  private final List<Value> values;

  private EntityState(List<Value> values) {
    this.values = values;
  }

  public static EntityState of(List<Object> entities) {
    return new EntityState(
        entities.stream()
            .flatMap(
                entity ->
                    FIELDS.get(entity.getClass()).stream()
                        .map(field -> new Value(entity, field, null).now()))
            .toList());
  }

  /** Puts this state back, and gives the changes that this has undone, but for some properties. */
  public EntityState revert(Set<String> leftOut) {
    List<Value> changes = new ArrayList<>();
    for (Value before : values) {
      Value after = before.now();
      boolean same =
          before.field.getType().isPrimitive()
              ? Objects.equals(after.value, before.value)
              : after.value == before.value;
      if (!same) {
        Internals.set(before.field, before.entity, before.value);
        if (!leftOut.contains(before.field.getName())) {
          changes.add(after);
        }
      }
    }
    return new EntityState(changes);
  }

  /** Whether a text has been put together from a null. */
  public boolean spellsNull() {
    return values.stream()
        .anyMatch(change -> change.value instanceof String text && text.contains("null"));
  }

  public void apply() {
    values.forEach(change -> Internals.set(change.field, change.entity, change.value));
  }
}
