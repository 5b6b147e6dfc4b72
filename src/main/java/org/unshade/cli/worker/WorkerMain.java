package org.unshade.cli.worker;

import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * Answers one request for each line of standard input, and ends with that input, even in the middle
 * of a job. It therefore ends with its parent, however that dies.
 *
 * <p>The one argument names the pipe for replies. Standard output cannot serve, since the JVM and
 * its agents write there too.
 */
public final class WorkerMain {
  private WorkerMain() {}

  public static void main(String[] args) throws IOException {
    WorkerReplies replies = new WorkerReplies(new FileOutputStream(args[0]));
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    Executor inTurn = Executors.newSingleThreadExecutor();
    try {
      requests.lines().forEach(line -> inTurn.execute(() -> answerOrExit(line, replies)));
    } finally {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      System.exit(0);
    }
  }

  /** The parent would wait for ever on a worker that lives and gives no answer. */
  private static void answerOrExit(String line, WorkerReplies replies) {
    try {
      WorkerRequest.parse(line).answer(replies);
      // Otherwise the heap grows with each call, which is slow, and an idle worker keeps it all.
      System.gc();
    } catch (IOException | RuntimeException | Error fatal) {
      try {
        System.err.println(fatal);
      } finally {
        System.exit(1);
      }
    }
  }
}
