package io.github.petrel.types;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.CallableStatement;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.xml.transform.Result;
import javax.xml.transform.Source;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.apache.ibatis.type.BaseTypeHandler;
import org.apache.ibatis.type.JdbcType;
import org.postgresql.util.PGobject;
import org.w3c.dom.Document;

/** Type handlers as users write them for JDBC. */
public final class Handlers {
  private Handlers() {}

  /** Leaves a handler two methods to write; the tests call no procedure. */
  public abstract static class ByPosition<T> extends BaseTypeHandler<T> {
    @Override
    public T getNullableResult(ResultSet rows, String column) throws SQLException {
      return getNullableResult(rows, rows.findColumn(column));
    }

    @Override
    public T getNullableResult(CallableStatement statement, int column) {
      throw new UnsupportedOperationException();
    }
  }

  /** XML in a binary column, through streams. */
  public static final class DocumentAsBytes extends ByPosition<Document> {
    @Override
    public void setNonNullParameter(
        PreparedStatement statement, int index, Document value, JdbcType type) throws SQLException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      copy(new DOMSource(value), new StreamResult(bytes));
      statement.setBinaryStream(index, new ByteArrayInputStream(bytes.toByteArray()), bytes.size());
    }

    @Override
    public Document getNullableResult(ResultSet rows, int column) throws SQLException {
      InputStream bytes = rows.getBinaryStream(column);
      return bytes == null ? null : parse(new StreamSource(bytes));
    }

    static Document parse(Source source) {
      DOMResult result = new DOMResult();
      copy(source, result);
      return (Document) result.getNode();
    }

    private static void copy(Source from, Result to) {
      try {
        TransformerFactory.newInstance().newTransformer().transform(from, to);
      } catch (TransformerException e) {
        throw new IllegalArgumentException(e);
      }
    }
  }

  /** A map as lines in a character large object. */
  public static final class MapAsClob extends ByPosition<Map<Object, Object>> {
    @Override
    public void setNonNullParameter(
        PreparedStatement statement, int index, Map<Object, Object> value, JdbcType type)
        throws SQLException {
      java.sql.Clob clob = statement.getConnection().createClob();
      clob.setString(
          1,
          new TreeMap<>(value)
              .entrySet().stream().map(Object::toString).collect(Collectors.joining("\n")));
      statement.setClob(index, clob);
    }

    @Override
    public Map<Object, Object> getNullableResult(ResultSet rows, int column) throws SQLException {
      java.sql.Clob clob = rows.getClob(column);
      if (clob == null) {
        return null;
      }
      Properties map = new Properties();
      try {
        map.load(clob.getCharacterStream());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return map;
    }
  }

  /** A value of any PostgreSQL type, with that type's name. */
  public record Typed(String type, String text) {}

  /** Through pgjdbc's own class. */
  public static final class TypedAsPgObject extends ByPosition<Typed> {
    @Override
    public void setNonNullParameter(
        PreparedStatement statement, int index, Typed value, JdbcType type) throws SQLException {
      PGobject object = new PGobject();
      object.setType(value.type());
      object.setValue(value.text());
      statement.setObject(index, object);
    }

    @Override
    public Typed getNullableResult(ResultSet rows, int column) throws SQLException {
      PGobject object = (PGobject) rows.getObject(column);
      return object == null ? null : new Typed(object.getType(), object.getValue());
    }
  }

  /** Through {@code java.sql.Array}. */
  public static final class ListAsArray extends ByPosition<List<Integer>> {
    @Override
    public void setNonNullParameter(
        PreparedStatement statement, int index, List<Integer> value, JdbcType type)
        throws SQLException {
      statement.setArray(
          index, statement.getConnection().createArrayOf("integer", value.toArray()));
    }

    @Override
    public List<Integer> getNullableResult(ResultSet rows, int column) throws SQLException {
      java.sql.Array array = rows.getArray(column);
      return array == null ? null : Arrays.asList((Integer[]) array.getArray());
    }
  }
}
