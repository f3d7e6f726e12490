package io.github.petrel.internal.mysql.protocol;

import io.github.petrel.core.internal.value.Column;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.util.Arrays;

/** The definition of a column. */
final class Field {
  /** A count of decimals from this one on says that the column has no fixed scale. */
  static final int FLOATING = 31;

  private static final int BINARY = 63;
  private static final int UNSIGNED = 0x20;
  private static final int ZEROFILL = 0x40;

  /** The class of a cell. */
  enum Kind {
    BYTE,
    SHORT,
    INT,
    LONG,
    UNSIGNED_LONG,
    BITS,
    DECIMAL,
    FLOAT,
    DOUBLE,
    DATE,
    DATETIME,
    TIME,
    TEXT,
    BYTES
  }

  /**
   * A type of the protocol.
   *
   * @param width the bytes of a whole number in a binary row
   */
  private record Type(String name, JDBCType jdbcType, Kind kind, int width) {
    Type(String name, JDBCType jdbcType, Kind kind) {
      this(name, jdbcType, kind, 0);
    }
  }

  final Column column;
  final Kind kind;
  final int width;
  final boolean unsigned;
  final int decimals;
  private final byte[] definition;

  Field(Packet packet, StatementShape shape) {
    this.definition = Arrays.copyOf(packet.bytes, packet.size);
    for (int name = 0; name < 3; name++) {
      packet.skip(packet.length()); // The catalog, the schema and the table's alias.
    }
    boolean computed = packet.text(packet.length()).isEmpty();
    String label = packet.text(packet.length());
    boolean named = !packet.text(packet.length()).isEmpty() && !computed;
    packet.length();
    boolean binary = packet.fixed(2) == BINARY;
    long length = packet.fixed(4);
    int code = packet.oneByte();
    long flags = packet.fixed(2);
    this.decimals = packet.oneByte();
    this.unsigned = (flags & UNSIGNED) != 0;
    ColumnRules rules = shape.rules;
    boolean asText =
        (code >= 249 && code <= 252 && rules.blobsAsText())
            || (computed && rules.functionsAsText());
    Type type = type(code, length, binary && !asText, rules);
    this.kind = type.kind;
    this.width = type.width;
    int digits =
        switch (kind) {
          case BITS -> (int) length;
          case DATETIME, TIME -> Math.min(decimals, 6);
          case BYTE -> length == 1 && rules.flags() == null ? 1 : 0;
          default -> (flags & ZEROFILL) == 0 ? 0 : (int) length;
        };
    String shown = named || shape.sql.contains(label) ? label : "?";
    this.column = new Column(label, type.name, type.jdbcType, digits, shown);
  }

  boolean isDefinedBy(Packet packet) {
    return Arrays.equals(definition, 0, definition.length, packet.bytes, 0, packet.size);
  }

  private Type type(int code, long length, boolean binary, ColumnRules rules) {
    return switch (code) {
      case 1 ->
          length == 1 && Boolean.TRUE.equals(rules.flags()) && !unsigned
              ? new Type("FLAG", JDBCType.BIT, Kind.BYTE, 1)
              : whole("INT8", JDBCType.TINYINT, Kind.BYTE, Kind.SHORT, 1);
      case 2 -> whole("INT16", JDBCType.SMALLINT, Kind.SHORT, Kind.INT, 2);
      case 9 -> whole("INT24", JDBCType.INTEGER, Kind.INT, Kind.INT, 4);
      case 3 -> whole("INT32", JDBCType.INTEGER, Kind.INT, Kind.LONG, 4);
      case 8 -> whole("INT64", JDBCType.BIGINT, Kind.LONG, Kind.UNSIGNED_LONG, 8);
      case 13 ->
          new Type(
              rules.yearsAsNumbers() ? "YEAR_NUMBER" : "YEAR", JDBCType.SMALLINT, Kind.SHORT, 2);
      case 16 -> new Type("BIT", JDBCType.BIT, Kind.BITS);
      case 0, 246 -> new Type("NUMERIC", JDBCType.DECIMAL, Kind.DECIMAL);
      case 4 -> new Type("FLOAT", JDBCType.FLOAT, Kind.FLOAT);
      case 5 -> new Type("DOUBLE", JDBCType.DOUBLE, Kind.DOUBLE);
      case 10, 14 -> new Type("DATE", JDBCType.DATE, Kind.DATE);
      case 11 -> new Type("TIME", JDBCType.TIME, Kind.TIME);
      case 7, 12 ->
          new Type(code == 7 ? "TIMESTAMP" : "DATETIME", JDBCType.TIMESTAMP, Kind.DATETIME);
      case 6 -> new Type("NULL", JDBCType.OTHER, Kind.TEXT);
      case 242 -> new Type("VECTOR", JDBCType.OTHER, Kind.BYTES);
      case 245 -> new Type("JSON", JDBCType.OTHER, Kind.TEXT);
      case 255 -> new Type("GEOMETRY", JDBCType.OTHER, Kind.BYTES);
      case 249, 250, 251, 252 ->
          binary
              ? new Type("BLOB", JDBCType.BLOB, Kind.BYTES)
              : new Type("TEXT", JDBCType.CLOB, Kind.TEXT);
      case 15, 253 ->
          binary
              ? new Type("VARBINARY", JDBCType.VARBINARY, Kind.BYTES)
              : new Type("VARSTRING", JDBCType.VARCHAR, Kind.TEXT);
      default ->
          binary
              ? new Type("BINARY", JDBCType.BINARY, Kind.BYTES)
              : new Type("STRING", JDBCType.CHAR, Kind.TEXT);
    };
  }

  private Type whole(String name, JDBCType jdbcType, Kind signed, Kind wider, int bytes) {
    return new Type(unsigned ? "U_" + name : name, jdbcType, unsigned ? wider : signed, bytes);
  }

  /** The cell for a whole number's 64 bits. */
  Object whole(long value) {
    return switch (kind) {
      case BYTE -> (Object) (byte) value;
      case SHORT -> (Object) (short) value;
      case INT -> (Object) (int) value;
      case UNSIGNED_LONG ->
          value < 0 ? new BigDecimal(Long.toUnsignedString(value)) : BigDecimal.valueOf(value);
      default -> (Object) value;
    };
  }
}
