package io.github.petrel.core.internal.value;

import java.sql.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.io.Resources;

/** pgjdbc's {@code PGobject}, by reflection: users' handlers may use it, but Petrel does not. */
public final class PgObjects {
  private static final String BASE = "org.postgresql.util.PGobject";
  private static final Map<String, Class<?>> CLASSES = load();

  private PgObjects() {}

  private static Map<String, Class<?>> load() {
    Map<String, Class<?>> classes = new HashMap<>();
    try {
      classes.put("", Resources.classForName(BASE));
      classes.put("interval", Resources.classForName("org.postgresql.util.PGInterval"));
      for (String shape : List.of("box", "circle", "line", "lseg", "path", "point", "polygon")) {
        classes.put(shape, Resources.classForName("org.postgresql.geometric.PG" + shape));
      }
    } catch (ClassNotFoundException withoutPgjdbc) {
      return Map.of();
    }
    return classes;
  }

  static boolean isPgObject(Class<?> type) {
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      if (each.getName().equals(BASE)) {
        return true;
      }
    }
    return false;
  }

  /** What pgjdbc gives for a type that it has no Java class for; without pgjdbc, the text. */
  public static Object orText(String typeName, String text) {
    Class<?> type = CLASSES.getOrDefault(typeName, CLASSES.get(""));
    return type == null ? text : create(type, typeName, text);
  }

  static Object create(Class<?> type, String typeName, String text) {
    try {
      Object object = type.getConstructor().newInstance();
      type.getMethod("setType", String.class).invoke(object, typeName);
      type.getMethod("setValue", String.class).invoke(object, text);
      return object;
    } catch (ReflectiveOperationException e) {
      throw new BadInputException(type.getName() + " does not take it", e);
    }
  }

  static Object bind(Object object) {
    try {
      Object text = object.getClass().getMethod("getValue").invoke(object);
      Object typeName = object.getClass().getMethod("getType").invoke(object);
      if (text == null) {
        return new TypedNull(Types.OTHER);
      }
      if (typeName == null) {
        throw new BadInputException("a PGobject has no type; call setType");
      }
      return new TypedText((String) text, (String) typeName);
    } catch (ReflectiveOperationException e) {
      throw new BadInputException("a " + object.getClass().getName() + " gave no value", e);
    }
  }
}
