package io.github.petrel.transaction;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A TCP relay on loopback to a test database, which can hold back a message or cut a connection.
 */
public final class Relay implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private final ServerSocket listener;
  private final TestDatabase database;
  private final Set<Link> links = ConcurrentHashMap.newKeySet();
  private final AtomicReference<Trap> armed = new AtomicReference<>();
  private volatile boolean refusing;
  private volatile String lastRequest = "";

  public Relay(TestDatabase database) {
    this.database = database;
    try {
      listener = new ServerSocket(0, 50, LOOPBACK);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    spawn(this::accept);
  }

  /** The database's URL through this relay, without TLS so that messages can be told apart. */
  public String url() {
    String url = database.url().replace(database.host() + ":" + database.port(), address());
    return database.engine() == Engine.POSTGRESQL
        ? url
        : url + (url.contains("?") ? "&" : "?") + "sslMode=DISABLED";
  }

  /** Where it listens, as host:port. */
  public String address() {
    return LOOPBACK.getHostAddress() + ":" + listener.getLocalPort();
  }

  /** Keeps the next request that matches from the server. */
  public Trap holdRequest(String regex) {
    return arm(new Trap(regex, false));
  }

  /** Lets the server run the next request that matches, and keeps its answer. */
  public Trap holdReply(String regex) {
    return arm(new Trap(regex, true));
  }

  /** Cuts every connection, and each new one until {@link #up}. */
  public void down() {
    refusing = true;
    links.forEach(Link::cut);
  }

  /** Has the open connections forward nothing from now on, without closing them. */
  public void silence() {
    links.forEach(link -> link.silent = true);
  }

  public void up() {
    refusing = false;
  }

  @Override
  public void close() {
    shut(listener);
    down();
  }

  private Trap arm(Trap trap) {
    armed.set(trap);
    return trap;
  }

  private void accept() {
    while (!listener.isClosed()) {
      Link link = new Link();
      try {
        link.open(listener.accept());
      } catch (IOException e) {
        link.cut();
      }
    }
  }

  private static void spawn(Runnable task) {
    Thread thread = new Thread(task, "relay");
    thread.setDaemon(true);
    thread.start();
  }

  private static void shut(AutoCloseable socket) {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  /** A message that is, or will be, held back. */
  public static final class Trap {
    private final Pattern pattern;
    private final boolean onReply;
    private final CompletableFuture<Link> sprung = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    private Trap(String regex, boolean onReply) {
      this.pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
      this.onReply = onReply;
    }

    /** Waits until the message is held. */
    public void await() {
      sprung.orTimeout(30, TimeUnit.SECONDS).join();
    }

    /** Delivers the held message. */
    public void release() {
      await();
      released.complete(null);
    }

    /** Drops the held message with its connection. */
    public void cut() {
      await();
      sprung.join().cut();
    }

    private void hold(Link link) {
      sprung.complete(link);
      CompletableFuture.anyOf(released, link.ended).join();
    }
  }

  private final class Link {
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private final AtomicReference<Trap> replyTrap = new AtomicReference<>();
    private volatile boolean silent;
    private volatile Socket client;
    private volatile Socket server;

    void open(Socket accepted) throws IOException {
      client = accepted;
      server = new Socket(database.host(), database.port());
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      links.add(this);
      if (refusing) {
        throw new IOException("down");
      }
      spawn(() -> pump(client, server, this::onRequest));
      spawn(() -> pump(server, client, this::onReply));
    }

    void cut() {
      shut(client);
      shut(server);
      links.remove(this);
      ended.complete(null);
    }

    private void onRequest(String message) {
      lastRequest = message;
      Trap trap = armed.get();
      if (trap != null && trap.pattern.matcher(message).find() && armed.compareAndSet(trap, null)) {
        if (trap.onReply) {
          replyTrap.set(trap);
        } else {
          trap.hold(this);
        }
      }
    }

    private void onReply(String message) {
      Trap trap = replyTrap.getAndSet(null);
      if (trap != null) {
        trap.hold(this);
      }
    }

    private void pump(Socket from, Socket to, Consumer<String> inspect) {
      byte[] buffer = new byte[65536];
      try {
        for (int n; (n = from.getInputStream().read(buffer)) >= 0; ) {
          inspect.accept(new String(buffer, 0, n, ISO_8859_1));
          if (!silent) {
            to.getOutputStream().write(buffer, 0, n);
          }
        }
        cut();
      } catch (IOException e) {
        cut();
      }
    }
  }

  /** The bytes that last went to the server, as text. */
  public String lastRequest() {
    return lastRequest;
  }

  /** How many connections are open. */
  public int connections() {
    return links.size();
  }
}
