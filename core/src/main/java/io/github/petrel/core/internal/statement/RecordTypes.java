package io.github.petrel.core.internal.statement;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;

/** What records are made with. */
public final class RecordTypes {
  private RecordTypes() {}

  /** The constructor that takes the components, accessible. */
  public static Constructor<?> constructor(Class<?> type) throws NoSuchMethodException {
    Constructor<?> canonical =
        type.getDeclaredConstructor(
            Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new));
    canonical.setAccessible(true);
    return canonical;
  }
}
