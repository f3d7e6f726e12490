package io.github.petrel.internal.mysql;

import static java.util.Objects.requireNonNullElse;

import io.github.petrel.TxOptions.Isolation;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.mysql.ConnectorJ;
import io.github.petrel.core.internal.value.Driver;
import io.github.petrel.internal.mysql.protocol.ColumnRules;
import io.github.petrel.internal.pool.DatabaseClient;
import io.github.petrel.internal.pool.Dialler;
import io.github.petrel.internal.pool.PhysicalConnection;
import io.github.petrel.internal.pool.ServerErrors;
import io.github.petrel.internal.pool.UrlSettings;
import io.github.petrel.internal.url.Database;
import io.github.petrel.internal.url.UrlTls;
import io.github.petrel.internal.vertx.MajorVersion;
import io.github.petrel.internal.vertx.MysqlInternals;
import io.github.petrel.internal.vertx.VertxConnection;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.SslMode;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.SqlConnection;
import java.time.ZoneId;
import java.util.List;

/** MySQL and MariaDB, on the sockets of the Vert.x MySQL client. */
public final class MysqlClient implements DatabaseClient {
  private final MysqlSettings settings;
  private final StatementCache statements;
  private final ServerErrors errors = new MysqlErrors();

  /** For a user's pool. */
  public MysqlClient() {
    this(MysqlSettings.DEFAULT, ColumnRules.DEFAULT);
  }

  MysqlClient(MysqlSettings settings, ColumnRules rules) {
    this.settings = settings;
    this.statements = new StatementCache(rules);
  }

  /** The server that a user's options describe. */
  public static UrlSettings target(SqlConnectOptions given) {
    MySQLConnectOptions options = (MySQLConnectOptions) given;
    Integer most = MysqlInternals.maxAllowedPacket(options);
    ColumnRules rules =
        most == null ? ColumnRules.DEFAULT : ColumnRules.DEFAULT.withMostBytes(most);
    String collation = options.getCollation();
    List<String> setup =
        collation != null && collation.matches("utf8mb4_\\w+")
            ? List.of("SET NAMES utf8mb4 COLLATE " + collation)
            : List.of();
    return new UrlSettings(
        new MysqlClient(MysqlSettings.DEFAULT, rules),
        List.of(options),
        UrlSettings.Zone.NONE,
        setup,
        UrlSettings.Timeouts.NONE);
  }

  @Override
  public Database database() {
    return Database.MYSQL;
  }

  @Override
  public Driver driver() {
    return ConnectorJ.INSTANCE;
  }

  @Override
  public ServerErrors errors() {
    return errors;
  }

  @Override
  public Dialler dialler(Vertx vertx) {
    return new MysqlDialler(vertx, settings, statements);
  }

  @Override
  public Future<PhysicalConnection> adopt(SqlConnection lease) {
    VertxConnection connection = new VertxConnection(lease);
    Promise<MysqlConnection> adopted = Promise.promise();
    connection
        .channel()
        .eventLoop()
        .execute(
            () -> adopted.complete(new MysqlConnection(connection, settings, statements, true)));
    return adopted
        .future()
        .compose(
            physical ->
                physical
                    .session()
                    .collate()
                    .map((PhysicalConnection) physical)
                    .onFailure(error -> lease.close()));
  }

  @Override
  public SqlConnectOptions copy(
      Vertx vertx, SqlConnectOptions options, boolean transactionPooling) {
    MySQLConnectOptions copy = new MySQLConnectOptions((MySQLConnectOptions) options);
    if (copy.getServerRsaPublicKeyValue() == null && copy.getServerRsaPublicKeyPath() != null) {
      copy.setServerRsaPublicKeyValue(
          vertx.fileSystem().readFileBlocking(copy.getServerRsaPublicKeyPath()));
    }
    if (copy.getSslMode() != SslMode.DISABLED) {
      UrlTls.warmUp();
    }
    var tls = MajorVersion.tls(copy);
    String hostCheck = requireNonNullElse(tls.getHostnameVerificationAlgorithm(), "");
    if ((copy.getSslMode() == SslMode.VERIFY_IDENTITY && hostCheck.isEmpty())
        || (copy.getSslMode() == SslMode.VERIFY_CA && tls.getTrustOptions() == null)) {
      throw new ConfigurationException(
          Origin.of("connectOptions"),
          "VERIFY_IDENTITY needs a host verification algorithm, and VERIFY_CA trust options",
          null);
    }
    tls.setHostnameVerificationAlgorithm(hostCheck);
    return copy;
  }

  @Override
  public DatabaseClient exact() {
    return new MysqlClient(settings, statements.rules().withWholeFloats());
  }

  @Override
  public List<String> sessionSetup(ZoneId zone) {
    // Without a strict mode the server cuts a value that does not fit.
    String strict = ", sql_mode = CONCAT_WS(',', NULLIF(@@sql_mode, ''), 'STRICT_TRANS_TABLES')";
    return List.of("SET autocommit = 1" + (settings.strict() ? strict : ""));
  }

  @Override
  public String writableQuery() {
    return "SELECT 1 FROM DUAL WHERE @@read_only IN ('0', 'OFF')";
  }

  @Override
  public List<String> begin(Isolation isolation, boolean readOnly) {
    String start = readOnly ? "START TRANSACTION READ ONLY" : "BEGIN";
    return isolation == Isolation.DEFAULT
        ? List.of(start)
        : List.of("SET TRANSACTION ISOLATION LEVEL " + isolation.name().replace('_', ' '), start);
  }

  @Override
  public boolean mayCommit(String sql) {
    return !DML.matcher(sql).lookingAt();
  }
}
