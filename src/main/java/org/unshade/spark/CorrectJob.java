package org.unshade.spark;

import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.unshade.dataset.input.Input;
import org.unshade.pipeline.CohortRun;
import org.unshade.pipeline.JobContext;
import org.unshade.pipeline.JobResult;
import org.unshade.pipeline.OneFileRun;
import org.unshade.pipeline.TaskCounter;
import org.unshade.pipeline.task.CorrectTask;
import org.unshade.results.Receipt;

/** Corrects a cohort into an output folder. Paths go out to the executors, and rows come back. */
public final class CorrectJob {
  private CorrectJob() {}

  public static JobResult run(JobContext job, SparkRuntime spark) throws IOException {
    if (OneFileRun.suits(job)) {
      return OneFileRun.run(job);
    }
    if (job.isDryRun()) {
      return new CohortRun(job).dryRun();
    }
    spark.startInBackground();
    try (CohortRun run = new CohortRun(job)) {
      // A Spark that cannot start leaves the output as it was.
      JavaSparkContext context = spark.context();
      run.begin();
      run.trainIfNeeded(new TrainJob(spark));
      List<Input> inputs = run.pending();
      TaskCounter counter = new TaskCounter(job.progress(), "correcting", inputs.size());
      return run.finish(correct(context, inputs, run.correctTask(), counter), counter);
    }
  }

  private static List<Receipt> correct(
      JavaSparkContext context, List<Input> inputs, CorrectTask task, TaskCounter counter) {
    try (TaskEvents events = new TaskEvents(context, counter)) {
      return events
          .despitePreemption(inputs, left -> collect(context, left, task, events.runner()))
          .stream()
          .flatMap(List::stream)
          .map(Serialized::value)
          .toList();
    }
  }

  private static List<Serialized<Receipt>> collect(
      JavaSparkContext context, List<Input> inputs, CorrectTask task, TaskRunner runner) {
    if (task.splitsIntoBlocks()) {
      return BlockJob.run(context, inputs, task, runner, JavaRDD::collect).stream()
          .flatMap(List::stream)
          .toList();
    }
    return context
        .parallelize(Serialized.each(inputs), TaskRunner.partitions(inputs))
        .mapPartitions(scans -> runner.runEach(task, scans))
        .collect();
  }
}
