package io.github.petrel.core.internal.render;

import io.github.petrel.core.internal.statement.RecordTypes;
import io.github.petrel.core.internal.value.BadInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.ibatis.reflection.MetaObject;
import org.apache.ibatis.reflection.SystemMetaObject;
import org.apache.ibatis.reflection.property.PropertyTokenizer;
import org.apache.ibatis.reflection.wrapper.BeanWrapper;
import org.apache.ibatis.reflection.wrapper.ObjectWrapper;
import org.apache.ibatis.reflection.wrapper.ObjectWrapperFactory;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;

/** A record cannot take an id, a fill value or a version, so a copy that has them is written. */
public final class Records implements ObjectWrapperFactory {
  private final Object original;
  private final Map<String, @Nullable Object> changes = new HashMap<>();

  Records(Object original) {
    this.original = original;
  }

  /** A copy with one other value. */
  public static Object with(Object original, String property, @Nullable Object value) {
    Records copy = new Records(original);
    copy.changes.put(property, value);
    return copy.result();
  }

  /** A view whose properties can be set, for {@link #result}. */
  MetaObject view(Configuration configuration) {
    return MetaObject.forObject(
        original, configuration.getObjectFactory(), this, configuration.getReflectorFactory());
  }

  Object result() {
    if (changes.isEmpty()) {
      return original;
    }
    RecordComponent[] components = original.getClass().getRecordComponents();
    MetaObject old = SystemMetaObject.forObject(original);
    Object[] values =
        Arrays.stream(components)
            .map(RecordComponent::getName)
            .map(name -> changes.containsKey(name) ? changes.get(name) : old.getValue(name))
            .toArray();
    try {
      Constructor<?> canonical = RecordTypes.constructor(original.getClass());
      return canonical.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new BadInputException(
          "the constructor of " + original.getClass().getName() + " refused a copy", e);
    }
  }

  @Override
  public boolean hasWrapperFor(Object object) {
    return object == original;
  }

  @Override
  public ObjectWrapper getWrapperFor(MetaObject view, Object object) {
    return new BeanWrapper(view, object) {
      @Override
      public @Nullable Object get(PropertyTokenizer property) {
        return changes.containsKey(property.getIndexedName()) && !property.hasNext()
            ? changes.get(property.getName())
            : super.get(property);
      }

      @Override
      public void set(PropertyTokenizer property, @Nullable Object value) {
        if (!hasGetter(property.getName())) {
          throw new BadInputException(
              original.getClass().getName() + " has no component " + property.getName());
        }
        changes.put(property.getName(), value);
      }

      @Override
      public boolean hasSetter(String name) {
        return hasGetter(name);
      }

      @Override
      public Class<?> getSetterType(String name) {
        return getGetterType(name);
      }
    };
  }
}
