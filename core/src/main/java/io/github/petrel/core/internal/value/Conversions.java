package io.github.petrel.core.internal.value;

import io.github.petrel.core.internal.value.Driver.Trait;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.SQLXML;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Cells to Java values and Java values to bound values: as the JDBC driver would, or exactly. */
public final class Conversions {
  private Conversions() {}

  /**
   * The cell as this type, boxed. For {@code Object} it is what the JDBC driver's {@code getObject}
   * gives. A cell of the very class that is asked for is given as it is; bytes are copied.
   *
   * @throws BadInputException if the type cannot hold the value
   */
  public static @Nullable Object read(
      @Nullable Object cell, Column column, Class<?> target, ValueRules rules) {
    if (cell == null) {
      return null;
    }
    try {
      return convert(cell, column, target, rules);
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      String hint = e instanceof BadInputException ? ": " + e.getMessage() : "";
      throw new BadInputException(
          "column '%s' of type %s holds a value that does not fit %s%s"
              .formatted(
                  column.shown(), rules.driver().type(column).name(), target.getSimpleName(), hint),
          e);
    }
  }

  /**
   * The bound value for a Java value; a {@link TypedNull} for null.
   *
   * @throws BadInputException if the value's class needs a type handler
   */
  public static Object bind(@Nullable Object value, ValueRules rules) {
    return BoundValues.of(value, rules);
  }

  public static @Nullable Object convert(
      Object cell, Column column, Class<?> target, ValueRules rules) {
    if (cell.getClass() == target) {
      return cell instanceof byte[] bytes ? bytes.clone() : cell;
    }
    if (target.isPrimitive()) {
      return convert(cell, column, MethodType.methodType(target).wrap().returnType(), rules);
    }
    if (target == Object.class) {
      return rules.driver().type(column).object(cell, column, rules);
    }
    if (target == String.class) {
      return Texts.of(cell, column, rules);
    }
    if (target == Boolean.class) {
      return Numbers.truth(cell, rules);
    }
    if (Number.class.isAssignableFrom(target)) {
      return Numbers.convert(cell, column, target, rules);
    }
    if (target == Character.class) {
      return character(Texts.of(cell, column, rules), rules);
    }
    if (target == byte[].class) {
      return bytes(cell, column, rules);
    }
    if (target == UUID.class) {
      return uuid(cell);
    }
    if (Times.isTime(target)) {
      return Times.convert(cell, column, target, rules);
    }
    if (cell instanceof String text) {
      if (target == java.sql.Array.class) {
        return ArrayView.of(text, column, rules);
      }
      if (target.isArray() && rules.has(Trait.ARRAYS)) {
        return array(ArrayLiterals.parse(text), DriverType.element(column), target, rules);
      }
      if (PgObjects.isPgObject(target)) {
        return PgObjects.create(target, rules.driver().type(column).name(), text);
      }
    }
    return view(cell, column, target, rules);
  }

  private static Object view(Object cell, Column column, Class<?> target, ValueRules rules) {
    if (target == Blob.class) {
      return LargeObjects.blob(bytes(cell, column, rules));
    }
    if (target == Clob.class || target == NClob.class) {
      return LargeObjects.clob(Texts.of(cell, column, rules));
    }
    if (target == SQLXML.class) {
      return XmlView.of(Texts.of(cell, column, rules));
    }
    if (target.isInstance(cell)) {
      return cell;
    }
    throw new BadInputException("there is no such conversion");
  }

  static Object array(List<?> elements, Column element, Class<?> type, ValueRules rules) {
    Class<?> component = type.getComponentType();
    Object array = Array.newInstance(component, elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Object item = elements.get(i);
      if (item instanceof List<?> inner) {
        if (!component.isArray()) {
          throw new BadInputException("the array has more dimensions");
        }
        Array.set(array, i, array(inner, element, component, rules));
      } else if (item instanceof String text) {
        Array.set(array, i, convert(ArrayLiterals.cell(text, element), element, component, rules));
      } else if (component.isPrimitive()) {
        throw new BadInputException("an element is null");
      }
    }
    return array;
  }

  /** Blanks after the first character are the padding of a {@code char(n)}. */
  private static @Nullable Character character(String text, ValueRules rules) {
    if (rules.exact() && text.chars().skip(1).anyMatch(c -> c != ' ')) {
      throw new BadInputException("it has several characters");
    }
    return text.isEmpty() ? null : text.charAt(0);
  }

  private static byte[] bytes(Object cell, Column column, ValueRules rules) {
    if (cell instanceof byte[] bytes) {
      return bytes.clone();
    }
    if (cell instanceof Long bits && column.typeName().equals("BIT")) {
      int width = rules.exact() ? 1 : Math.min(Long.BYTES, Math.max(1, (column.digits() + 7) / 8));
      byte[] all = ByteBuffer.allocate(Long.BYTES).putLong(bits).array();
      return Arrays.copyOfRange(
          all, Math.min(Long.BYTES - width, Long.numberOfLeadingZeros(bits) / 8), all.length);
    }
    return Texts.of(cell, column, rules).getBytes(StandardCharsets.UTF_8);
  }

  private static UUID uuid(Object cell) {
    if (cell instanceof byte[] bytes && bytes.length == 16) {
      ByteBuffer buffer = ByteBuffer.wrap(bytes);
      return new UUID(buffer.getLong(), buffer.getLong());
    }
    String text =
        cell instanceof byte[] bytes ? Texts.decode(bytes) : cell.toString().stripTrailing();
    UUID uuid = UUID.fromString(text);
    if (!uuid.toString().equalsIgnoreCase(text)) {
      throw new BadInputException("it is not a UUID in the standard form");
    }
    return uuid;
  }
}
