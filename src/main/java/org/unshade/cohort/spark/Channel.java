package org.unshade.cohort.spark;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.unshade.cohort.scan.Outcome;

/**
 * Passes the tasks' news to a listener while a job runs: once for each input, whatever is retried.
 */
final class Channel implements AutoCloseable {
  private static final int POLL_MILLISECONDS = 200;

  private final TaskSide taskSide;
  private final Consumer<Outcome.News> listener;
  private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();
  private final Set<String> heard = new HashSet<>();
  private int read;

  @SuppressWarnings("FutureReturnValueIgnored") // close() polls once more, and would fail likewise.
  Channel(JavaSparkContext context, Consumer<Outcome.News> listener) {
    this.listener = listener;
    taskSide =
        new TaskSide(
            context.broadcast(new SerializableConfiguration(context.hadoopConfiguration())),
            context.sc().collectionAccumulator(),
            context.getConf().getInt("spark.task.maxFailures", 4) - 1);
    poller.scheduleWithFixedDelay(
        this::poll, POLL_MILLISECONDS, POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
  }

  TaskSide taskSide() {
    return taskSide;
  }

  private synchronized void poll() {
    List<Parcel<Outcome.News>> all = taskSide.news().value();
    for (; read < all.size(); read++) {
      Outcome.News news = all.get(read).open();
      if (heard.add(news.id())) {
        listener.accept(news);
      }
    }
  }

  @Override
  public void close() {
    poller.shutdown();
    poll();
  }
}
