package org.unshade.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.unshade.settings.Product;

/** A process that a test started, with its output in a file. Closing it kills it and its own. */
record Child(Process process, Path logFile) implements AutoCloseable {
  static final Path PROJECT = Path.of("").toAbsolutePath();
  static final Path TARGET = PROJECT.resolve("target");

  /** Only ends a test that hangs. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  static Child start(Path folder, Map<String, String> environment, List<?> command)
      throws IOException {
    Path log = Files.createTempFile(folder, "process", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("LC_ALL", "C.UTF-8");
    builder.environment().putAll(environment);
    return new Child(builder.start(), log);
  }

  static Child unshade(Path folder, Map<String, String> environment, Object... arguments)
      throws IOException {
    return start(folder, environment, join(List.of(PROJECT.resolve("jobs/unshade")), arguments));
  }

  static List<Object> join(List<?> head, Object... tail) {
    List<Object> words = new ArrayList<>(head);
    words.addAll(List.of(tail));
    return words;
  }

  /** Unpacks the release archive in a folder, and gives its root. */
  static Path release(Path folder) throws IOException, InterruptedException {
    String name = "unshade-" + Product.version();
    start(folder, Map.of(), List.of("tar", "xzf", TARGET.resolve(name + ".tar.gz"))).expect(0);
    return folder.resolve(name);
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  String log() throws IOException {
    return Files.readString(logFile);
  }

  /** Waits for the exit code, and returns all that was printed. */
  String expect(int code) throws IOException, InterruptedException {
    boolean ended = process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    close();
    assertThat(ended).as(log()).isTrue();
    assertThat(process.exitValue()).as(log()).isEqualTo(code);
    return log();
  }

  /** Waits until something holds, which must happen while the process lives. */
  void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      assertThat(process.isAlive() && System.nanoTime() < deadline).as(log()).isTrue();
      Thread.sleep(20);
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
