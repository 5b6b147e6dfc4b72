package org.unshade.spark;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.unshade.dataset.input.Input;
import org.unshade.pipeline.task.TaskEvent;
import org.unshade.spark.TaskRunner.GivenUp;

/**
 * Passes the tasks' events to a listener while a job runs: once for each input, whatever is
 * retried.
 */
final class TaskEvents implements AutoCloseable {
  private static final int POLL_MILLISECONDS = 200;

  private static final int MOST_RUNS = 10;

  private final JavaSparkContext context;
  private final PreemptedTasks preempted = new PreemptedTasks();
  private final TaskRunner runner;
  private final Consumer<TaskEvent> listener;
  private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();
  private final Set<String> heard = new HashSet<>();
  private int read;

  @SuppressWarnings("FutureReturnValueIgnored") // close() polls once more, and would fail likewise.
  TaskEvents(JavaSparkContext context, Consumer<TaskEvent> listener) {
    this.context = context;
    this.listener = listener;
    context.sc().addSparkListener(preempted);
    runner =
        new TaskRunner(
            context.broadcast(new SerializableConfiguration(context.hadoopConfiguration())),
            context.sc().collectionAccumulator(),
            context.sc().collectionAccumulator(),
            context.getConf().getInt("spark.task.maxFailures", 4) - 1);
    poller.scheduleWithFixedDelay(
        this::poll, POLL_MILLISECONDS, POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
  }

  TaskRunner runner() {
    return runner;
  }

  /**
   * Runs a job on the inputs, and again on those that were given up only because their executors
   * were preempted. Returns what each run gave.
   */
  <A> List<A> despitePreemption(List<Input> inputs, Function<List<Input>, A> job) {
    List<A> results = new ArrayList<>();
    for (List<Input> left = inputs; !left.isEmpty(); ) {
      results.add(job.apply(left));
      Set<String> again = new HashSet<>();
      for (GivenUp input : takeGivenUp()) {
        if (preempted.includes(input.task()) && results.size() < MOST_RUNS) {
          again.add(input.event().id());
        } else {
          announce(input.event());
        }
      }
      left = left.stream().filter(input -> again.contains(input.id())).toList();
    }
    return results;
  }

  private List<GivenUp> takeGivenUp() {
    List<GivenUp> inputs = runner.givenUp().value().stream().map(Serialized::value).toList();
    runner.givenUp().reset();
    if (!inputs.isEmpty()) {
      try {
        context.sc().listenerBus().waitUntilEmpty();
      } catch (TimeoutException behind) {
        // A preemption that is not heard of fails its input, which the next run then does.
      }
    }
    return inputs;
  }

  private synchronized void poll() {
    List<Serialized<TaskEvent>> all = runner.events().value();
    for (; read < all.size(); read++) {
      announce(all.get(read).value());
    }
  }

  private synchronized void announce(TaskEvent event) {
    if (heard.add(event.id())) {
      listener.accept(event);
    }
  }

  @Override
  public void close() {
    poller.shutdown();
    context.sc().removeSparkListener(preempted);
    poll();
  }
}
