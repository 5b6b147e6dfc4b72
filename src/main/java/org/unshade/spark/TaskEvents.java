package org.unshade.spark;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.unshade.pipeline.task.TaskEvent;

/**
 * Passes the tasks' events to a listener while a job runs: once for each input, whatever is
 * retried.
 */
final class TaskEvents implements AutoCloseable {
  private static final int POLL_MILLISECONDS = 200;

  private final TaskRunner runner;
  private final Consumer<TaskEvent> listener;
  private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();
  private final Set<String> heard = new HashSet<>();
  private int read;

  @SuppressWarnings("FutureReturnValueIgnored") // close() polls once more, and would fail likewise.
  TaskEvents(JavaSparkContext context, Consumer<TaskEvent> listener) {
    this.listener = listener;
    runner =
        new TaskRunner(
            context.broadcast(new SerializableConfiguration(context.hadoopConfiguration())),
            context.sc().collectionAccumulator(),
            context.getConf().getInt("spark.task.maxFailures", 4) - 1);
    poller.scheduleWithFixedDelay(
        this::poll, POLL_MILLISECONDS, POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
  }

  TaskRunner runner() {
    return runner;
  }

  private synchronized void poll() {
    List<Serialized<TaskEvent>> all = runner.events().value();
    for (; read < all.size(); read++) {
      TaskEvent event = all.get(read).value();
      if (heard.add(event.id())) {
        listener.accept(event);
      }
    }
  }

  @Override
  public void close() {
    poller.shutdown();
    poll();
  }
}
