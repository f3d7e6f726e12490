package io.github.petrel.internal.types;

import io.github.petrel.core.internal.value.BadInputException;
import io.github.petrel.core.internal.value.TypedText;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.sql.CallableStatement;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.Function;
import org.apache.ibatis.type.BaseTypeHandler;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.TypeHandler;
import org.apache.ibatis.type.TypeHandlerRegistry;
import org.jspecify.annotations.Nullable;

/** Handlers for Vert.x's own value types. */
public final class VertxTypeHandlers {
  private VertxTypeHandlers() {}

  /** Call it before users register theirs, which then win. */
  public static void register(TypeHandlerRegistry registry) {
    registry.register(
        JsonObject.class,
        new Converting<>(String.class, json -> bound(json.encode()), ExactJson::object));
    registry.register(
        JsonArray.class,
        new Converting<>(String.class, json -> bound(json.encode()), ExactJson::array));
    TypeHandler<Buffer> buffers = new Converting<>(byte[].class, Buffer::getBytes, Buffer::buffer);
    registry.register(Buffer.class, buffers);
    // MyBatis looks for an argument's handler by its class, and not by its interfaces.
    registerFor(registry, Buffer.buffer().getClass(), buffers);
  }

  @SuppressWarnings("unchecked")
  private static void registerFor(
      TypeHandlerRegistry registry, Class<? extends Buffer> type, TypeHandler<Buffer> handler) {
    registry.register((Class<Buffer>) type, handler);
  }

  private static TypedText bound(String json) {
    return new TypedText(json, "jsonb");
  }

  /** Stores a {@code T} as a value that core knows, and reads it from a {@code C}. */
  private static final class Converting<T, C> extends BaseTypeHandler<T> {
    private final Class<C> stored;
    private final Function<T, Object> write;
    private final Function<C, @Nullable T> read;

    Converting(Class<C> stored, Function<T, Object> write, Function<C, @Nullable T> read) {
      this.stored = stored;
      this.write = write;
      this.read = read;
    }

    @Override
    public void setNonNullParameter(
        PreparedStatement statement, int index, T value, JdbcType jdbcType) throws SQLException {
      statement.setObject(index, write.apply(value));
    }

    @Override
    public @Nullable T getNullableResult(ResultSet rows, String column) throws SQLException {
      return convert(rows.getObject(column, stored), column);
    }

    @Override
    public @Nullable T getNullableResult(ResultSet rows, int column) throws SQLException {
      return convert(rows.getObject(column, stored), column);
    }

    @Override
    public @Nullable T getNullableResult(CallableStatement statement, int column)
        throws SQLException {
      return convert(statement.getObject(column, stored), column);
    }

    private @Nullable T convert(@Nullable C value, Object column) {
      try {
        return value == null ? null : read.apply(value);
      } catch (BadInputException e) {
        throw new BadInputException("column '" + column + "' " + e.getMessage(), e);
      }
    }
  }
}
