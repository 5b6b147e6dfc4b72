package org.unshade.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.unshade.dataset.input.Input;
import org.unshade.io.store.AnyStore;
import org.unshade.io.store.CachingStore;
import org.unshade.io.store.HadoopStore;
import org.unshade.io.store.Store;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.pipeline.task.ScanTask;
import org.unshade.pipeline.task.TaskEvent;
import org.unshade.pipeline.task.TaskResult;

/**
 * The executor's side of a job: it runs the pipeline's tasks under the job's Hadoop settings, and
 * sends their events to the driver.
 *
 * @param lastAttempt the attempt after which Spark would give up on the whole job
 */
record TaskRunner(
    Broadcast<SerializableConfiguration> hadoop,
    CollectionAccumulator<Serialized<TaskEvent>> events,
    CollectionAccumulator<Serialized<GivenUp>> givenUp,
    int lastAttempt)
    implements Serializable {
  private static final int MOST_PARTITIONS = 20_000;

  /** An input that was failed because its task, named by stage and partition, kept being lost. */
  record GivenUp(String task, TaskEvent event) implements Serializable {}

  /** One for each item up to a limit, so that a slow item holds up nothing. */
  static int partitions(List<?> items) {
    return Math.max(1, Math.min(items.size(), MOST_PARTITIONS));
  }

  /** For the work on one input. */
  Store store() {
    return new CachingStore(new AnyStore(() -> new HadoopStore(hadoop.value().value())));
  }

  /** The body of mapPartitions. */
  <R> Iterator<Serialized<R>> runEach(ScanTask<R> task, Iterator<Serialized<Input>> partition) {
    List<Serialized<R>> results = new ArrayList<>();
    partition.forEachRemaining(
        input -> results.add(report(run(task, input.value(), FieldEstimator.LOCAL))));
    return results.iterator();
  }

  <R> TaskResult<R> run(ScanTask<R> task, Input input, FieldEstimator estimator) {
    Store store = store();
    return withoutWork(store, task, input).orElseGet(() -> task.attempt(store, input, estimator));
  }

  /**
   * The result for an input that was done before, or that has taken its executor down so often that
   * one more try would end the job.
   */
  <R> Optional<TaskResult<R>> withoutWork(Store store, ScanTask<R> task, Input input) {
    Optional<TaskResult<R>> earlier = task.reuse(store, input);
    TaskContext context = TaskContext.get();
    if (earlier.isPresent() || context.attemptNumber() < Math.max(2, lastAttempt)) {
      return earlier;
    }
    String error =
        "its executor was lost "
            + context.attemptNumber()
            + " times; raise spark.executor.memoryOverhead and run the same command again";
    TaskResult<R> failure = task.fail(store, input, error);
    givenUp.add(
        new Serialized<>(
            new GivenUp(
                PreemptedTasks.name(context.stageId(), context.partitionId()), failure.event())));
    return Optional.of(failure.unannounced());
  }

  void report(TaskEvent event) {
    events.add(new Serialized<>(event));
  }

  /** Sends a result's event, and returns its value. */
  <R> Serialized<R> report(TaskResult<R> result) {
    if (result.announced()) {
      report(result.event());
    }
    return new Serialized<>(result.value());
  }
}
