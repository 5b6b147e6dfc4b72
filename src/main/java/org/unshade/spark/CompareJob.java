package org.unshade.spark;

import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.unshade.dataset.input.Input;
import org.unshade.pipeline.CohortRun;
import org.unshade.pipeline.JobContext;
import org.unshade.pipeline.JobResult;
import org.unshade.pipeline.TaskCounter;
import org.unshade.pipeline.task.ReceiptTask;
import org.unshade.results.Receipt;

/** The job of compare and validate. One task reads a scan once and runs every method on it. */
public final class CompareJob {
  private CompareJob() {}

  public static JobResult run(JobContext job, SparkRuntime spark) throws IOException {
    if (job.isDryRun()) {
      return new CohortRun(job).dryRun();
    }
    spark.startInBackground();
    try (CohortRun run = new CohortRun(job)) {
      JavaSparkContext context = spark.context();
      run.begin();
      run.trainIfNeeded(new TrainJob(spark));
      List<Input> inputs = run.pending();
      ReceiptTask task = run.compareTask();
      TaskCounter counter = new TaskCounter(job.progress(), "comparing", inputs.size());
      List<List<Serialized<Receipt>>> runs;
      try (TaskEvents events = new TaskEvents(context, counter)) {
        TaskRunner runner = events.runner();
        runs =
            events.despitePreemption(
                inputs,
                left ->
                    context
                        .parallelize(Serialized.each(left), TaskRunner.partitions(left))
                        .mapPartitions(scans -> runner.runEach(task, scans))
                        .collect());
      }
      return run.finish(
          runs.stream().flatMap(List::stream).map(Serialized::value).toList(), counter);
    }
  }
}
