package io.github.petrel.internal.types;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.petrel.core.internal.value.BadInputException;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Parses JSON as Vert.x does, but keeps as a BigDecimal any number that a double would change. */
final class ExactJson {
  private static final JsonFactory PARSERS = new JsonFactory();

  private ExactJson() {}

  static @Nullable JsonObject object(String text) {
    return parse(text, JsonObject.class);
  }

  static @Nullable JsonArray array(String text) {
    return parse(text, JsonArray.class);
  }

  private static <T> @Nullable T parse(String text, Class<T> type) {
    String reason = "does not hold a " + type.getSimpleName();
    try (JsonParser parser = PARSERS.createParser(text)) {
      if (parser.nextToken() != null) {
        Object value = value(parser);
        if (parser.nextToken() == null && (value == null || type.isInstance(value))) {
          return type.cast(value);
        }
      }
      throw new BadInputException(reason);
    } catch (IOException e) {
      throw new BadInputException(reason, e);
    }
  }

  private static @Nullable Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        JsonObject object = new JsonObject();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
          parser.nextToken();
          object.put(name, value(parser));
        }
        yield object;
      }
      case START_ARRAY -> {
        JsonArray array = new JsonArray();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          array.add(value(parser));
        }
        yield array;
      }
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT -> parser.getNumberValue();
      case VALUE_NUMBER_FLOAT -> fraction(parser.getDecimalValue());
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  @SuppressWarnings("BigDecimalEquals") // The scale counts: 1.10 must not become 1.1.
  private static Number fraction(BigDecimal digits) {
    double nearest = digits.doubleValue();
    if (Double.isFinite(nearest) && BigDecimal.valueOf(nearest).equals(digits)) {
      return nearest;
    }
    return digits;
  }
}
