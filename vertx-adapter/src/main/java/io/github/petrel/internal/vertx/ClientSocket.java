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
  private static final Class<?> TYPE = Moved.type("SocketConnectionBase");
  private static final Moved OF_HANDLE = Moved.method(Moved.type("SqlConnectionBase"), "unwrap");
  private static final Moved OF_LEASE = Moved.method(Moved.type("Connection"), "unwrap");
  private static final Moved SOCKET = Moved.method(TYPE, "socket");
  private static final Moved CONTEXT = Moved.method(TYPE, "context");
  private static final Moved METRICS = Moved.method(TYPE, "metrics");
  private static final Moved OPTIONS = Moved.method(TYPE, "connectOptions");
  private static final Moved LIMIT = Moved.method(TYPE, "pipeliningLimit");
  private static final Moved SCHEDULE = Moved.method(TYPE, "schedule", Context.class, null);
  private static final Moved REPORTER = Moved.constructor(QueryReporter.class, 5);
  private static final Field INFLIGHT = inflightField();

  private final Object socket;
  private final Context context;
  private final @Nullable Object tracer;
  private final @Nullable Object metrics;

  ClientSocket(SqlConnection handle) {
    this.socket = OF_LEASE.on(OF_HANDLE.on(handle));
    this.context = (Context) CONTEXT.on(socket);
    this.tracer = Major.internal(context).owner().tracer();
    this.metrics = METRICS.on(socket);
  }

  Object unwrap() {
    return socket;
  }

  NetSocket netSocket() {
    return (NetSocket) SOCKET.on(socket);
  }

  Channel channel() {
    return Major.internal(netSocket()).channelHandlerContext().channel();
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
      throw Moved.missing("SocketConnectionBase.inflight");
    }
  }
}
