package io.github.petrel.internal.pool;

import io.github.petrel.TxOptions.Isolation;
import io.github.petrel.core.internal.value.Driver;
import io.github.petrel.internal.url.Database;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.SqlConnection;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Pattern;

/** What a database must provide. Only the one in use is ever loaded. */
public interface DatabaseClient {
  /** What may come before a statement's first word. */
  String LEAD = "(?is)(?:[\\s(]|/\\*.*?\\*/|--[^\\n]*|#[^\\n]*)*+";

  /** How the statements that read and change rows begin, as opposed to DDL. */
  Pattern DML = Pattern.compile(LEAD + "(?:insert|update|delete|merge|replace|with|select)\\b");

  Database database();

  ServerErrors errors();

  /** The JDBC driver whose results its values are to match. */
  Driver driver();

  /** Call it on a detached context. */
  Dialler dialler(Vertx vertx);

  /** Takes over a connection of a user's pool until it is closed. */
  Future<PhysicalConnection> adopt(SqlConnection lease);

  /**
   * A copy of the options that keeps no statement on the connection if a pooler shares it. Blocks,
   * as it may read a file that they name.
   */
  SqlConnectOptions copy(Vertx vertx, SqlConnectOptions options, boolean transactionPooling);

  /** This client for an instance with {@code exactValues}. */
  DatabaseClient exact();

  /** The statements that make a session act as the JDBC driver's would. */
  List<String> sessionSetup(ZoneId zone);

  /** A query that gives a row if the server takes writes. */
  String writableQuery();

  /** The statements that open a transaction. */
  List<String> begin(Isolation isolation, boolean readOnly);

  /** Whether the server may commit an open transaction when it runs this write. */
  boolean mayCommit(String sql);
}
