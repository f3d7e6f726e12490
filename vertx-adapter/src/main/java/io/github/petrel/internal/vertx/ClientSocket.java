package io.github.petrel.internal.vertx;

import io.netty.channel.Channel;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.net.NetSocket;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.impl.tracing.QueryReporter;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** The client's object behind a connection's handle, which queues commands for the socket. */
final class ClientSocket {
  private static final Class<?> TYPE = MovedMember.type("SocketConnectionBase");
  private static final MovedMember OF_HANDLE =
      MovedMember.method(MovedMember.type("SqlConnectionBase"), "unwrap");
  private static final MovedMember OF_LEASE =
      MovedMember.method(MovedMember.type("Connection"), "unwrap");
  private static final MovedMember SOCKET = MovedMember.method(TYPE, "socket");
  private static final MovedMember CONTEXT = MovedMember.method(TYPE, "context");
  private static final MovedMember METRICS = MovedMember.method(TYPE, "metrics");
  private static final MovedMember OPTIONS = MovedMember.method(TYPE, "connectOptions");
  private static final MovedMember LIMIT = MovedMember.method(TYPE, "pipeliningLimit");
  private static final MovedMember SCHEDULE =
      MovedMember.method(TYPE, "schedule", Context.class, null);
  private static final MovedMember REPORTER = MovedMember.constructor(QueryReporter.class, 5);
  private static final Field INFLIGHT = inflightField();

  private final Object socket;
  private final Context context;
  private final @Nullable Object tracer;
  private final @Nullable Object metrics;

  ClientSocket(SqlConnection handle) {
    this.socket = OF_LEASE.on(OF_HANDLE.on(handle));
    this.context = (Context) CONTEXT.on(socket);
    this.tracer = MajorVersion.internal(context).owner().tracer();
    this.metrics = METRICS.on(socket);
  }

  Object unwrap() {
    return socket;
  }

  NetSocket netSocket() {
    return (NetSocket) SOCKET.on(socket);
  }

  Channel channel() {
    return MajorVersion.internal(netSocket()).channelHandlerContext().channel();
  }

  SqlConnectOptions options() {
    return (SqlConnectOptions) OPTIONS.on(socket);
  }

  int pipeliningLimit() {
    return (Integer) LIMIT.on(socket);
  }

  int inflight() {
    try {
      return INFLIGHT.getInt(socket);
    } catch (IllegalAccessException e) {
      throw new LinkageError(INFLIGHT.toString(), e);
    }
  }

  /** Completes on the socket's event loop. */
  @SuppressWarnings("unchecked") // The caller knows its command's answer.
  <T> Future<T> schedule(Object command) {
    return (Future<T>) SCHEDULE.on(socket, context, command);
  }

  /** Whether a tracer or metrics want to hear of queries. */
  boolean isWatched() {
    return tracer != null || metrics != null;
  }

  /** Starts the query's span, under the caller's, and its timer. */
  QueryReporter report(Context caller, Object query) {
    QueryReporter report = (QueryReporter) REPORTER.make(tracer, metrics, caller, query, socket);
    report.before();
    return report;
  }

  /** Only 5.2 has a getter. */
  private static Field inflightField() {
    try {
      Field field = TYPE.getDeclaredField("inflight");
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw MovedMember.missing("SocketConnectionBase.inflight");
    }
  }
}
