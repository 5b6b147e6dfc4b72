package org.unshade.system;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/**
 * Passes connections on to an HTTP server on loopback, and keeps the first line of each request.
 */
final class RequestCounter implements AutoCloseable {
  private static final Pattern REQUEST =
      Pattern.compile("(?:GET|HEAD|PUT|POST|DELETE) /\\S* HTTP/1\\.1");

  private final ServerSocket listener = new ServerSocket(0, 256, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<String> requests = new ArrayList<>();

  RequestCounter(int serverPort) throws IOException {
    threads.execute(() -> serve(serverPort));
  }

  int port() {
    return listener.getLocalPort();
  }

  /** Those since the last call. */
  synchronized List<String> take() {
    List<String> taken = List.copyOf(requests);
    requests.clear();
    return taken;
  }

  private void serve(int serverPort) {
    try {
      while (true) {
        Socket client = listener.accept();
        Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
        threads.execute(() -> pass(client, server));
        threads.execute(() -> pass(server, client));
      }
    } catch (IOException closed) {
      threads.shutdown();
    }
  }

  private void pass(Socket from, Socket to) {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[1 << 16];
      for (int count = from.getInputStream().read(buffer);
          count >= 0;
          count = from.getInputStream().read(buffer)) {
        note(new String(buffer, 0, count, StandardCharsets.ISO_8859_1));
        to.getOutputStream().write(buffer, 0, count);
      }
    } catch (IOException closed) {
      // Either side may end a connection.
    }
  }

  private synchronized void note(String text) {
    REQUEST.matcher(text).results().forEach(request -> requests.add(request.group()));
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
