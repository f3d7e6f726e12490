package io.github.petrel.benchmarks.data;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;

/** A relay on loopback that makes each round trip to a server longer, and limits nothing else. */
public final class Network implements AutoCloseable {
  /** Bytes for the server; none once the client has closed. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Held(Socket server, byte[] bytes, long due) {}

  private final Address server;
  private final long delayNanos;
  private final ServerSocket listener = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
  private final BlockingQueue<Held> held = new LinkedBlockingQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  public Network(Address server, double delayMillis) throws IOException {
    this.server = server;
    this.delayNanos = (long) (delayMillis * 1e6);
    spawn(listener, this::accept);
    spawn(listener, this::deliver);
  }

  /** The server's address through this relay. */
  public Address address() {
    return server.at(listener.getInetAddress().getHostAddress(), listener.getLocalPort());
  }

  private void accept() throws IOException {
    while (true) {
      Socket client = listener.accept();
      Socket far = new Socket(server.host(), server.port());
      client.setTcpNoDelay(true);
      far.setTcpNoDelay(true);
      spawn(client, () -> hold(client, far));
      spawn(client, () -> pass(far, client));
    }
  }

  private void hold(Socket client, Socket far) throws IOException {
    byte[] buffer = new byte[1 << 16];
    try {
      for (int size; (size = client.getInputStream().read(buffer)) > 0; ) {
        held.add(new Held(far, Arrays.copyOf(buffer, size), System.nanoTime() + delayNanos));
      }
    } finally {
      held.add(new Held(far, new byte[0], 0));
    }
  }

  private static void pass(Socket far, Socket client) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int size; (size = far.getInputStream().read(buffer)) > 0; ) {
      client.getOutputStream().write(buffer, 0, size);
    }
  }

  /** All wait equally long, so the order of arrival is the order of delivery. */
  private void deliver() throws InterruptedException, IOException {
    while (true) {
      Held next = held.take();
      for (long wait; (wait = next.due - System.nanoTime()) > 0; ) {
        LockSupport.parkNanos(wait);
      }
      try {
        next.server.getOutputStream().write(next.bytes);
      } catch (IOException serverHasClosed) {
        next.server.close();
      }
      if (next.bytes.length == 0) {
        next.server.close();
      }
    }
  }

  private interface Pump {
    void run() throws IOException, InterruptedException;
  }

  /** However a pump ends, its socket is closed, and that is what a contestant sees and reports. */
  private void spawn(Closeable socket, Pump pump) {
    var unused =
        threads.submit(
            () -> {
              try (socket) {
                pump.run();
              }
              return true;
            });
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }
}
