package org.unshade.spark;

import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.unshade.dataset.input.Input;
import org.unshade.pipeline.JobContext;
import org.unshade.pipeline.JobResult;
import org.unshade.pipeline.TaskCounter;
import org.unshade.pipeline.TrainRun;
import org.unshade.pipeline.task.TrainTask;
import org.unshade.standardize.CohortStatistics;

/** Reduces each scan to a few kilobytes of sums, and merges them in a tree on the executors. */
public record TrainJob(SparkRuntime spark) implements TrainRun.Trainer {
  private static final int TREE_DEPTH = 3;

  /** Trains a model and writes its file. Merging models alone starts no Spark. */
  public static JobResult run(JobContext job, SparkRuntime spark) throws IOException {
    return TrainRun.run(job, new TrainJob(spark));
  }

  @Override
  public CohortStatistics statistics(List<Input> inputs, TrainTask task, TaskCounter counter) {
    JavaSparkContext context = spark.context();
    try (TaskEvents events = new TaskEvents(context, counter)) {
      return events
          .despitePreemption(inputs, left -> reduce(context, left, task, events.runner()))
          .stream()
          .reduce(TrainJob::merge)
          .orElseThrow()
          .value();
    }
  }

  private static Serialized<CohortStatistics> reduce(
      JavaSparkContext context, List<Input> inputs, TrainTask task, TaskRunner runner) {
    if (task.splitsIntoBlocks()) {
      return BlockJob.run(
              context, inputs, task, runner, batch -> batch.treeReduce(TrainJob::merge, TREE_DEPTH))
          .stream()
          .reduce(TrainJob::merge)
          .orElseThrow();
    }
    return context
        .parallelize(Serialized.each(inputs), TaskRunner.partitions(inputs))
        .mapPartitions(scans -> runner.runEach(task, scans))
        .treeReduce(TrainJob::merge, TREE_DEPTH);
  }

  private static Serialized<CohortStatistics> merge(
      Serialized<CohortStatistics> one, Serialized<CohortStatistics> other) {
    return new Serialized<>(one.value().merge(other.value()));
  }
}
