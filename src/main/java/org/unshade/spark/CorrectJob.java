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
import org.unshade.pipeline.task.ReceiptTask;
import org.unshade.results.Receipt;

/** Corrects a cohort into an output folder. Paths go out to the executors, and rows come back. */
public final class CorrectJob {
  private CorrectJob() {}

  public static JobResult run(JobContext job, SparkRuntime spark) throws IOException {
    return OneFileRun.suits(job)
        ? OneFileRun.run(job)
        : CohortJob.run(job, spark, "correcting", CohortRun::correctTask, CorrectJob::collect);
  }

  private static List<Serialized<Receipt>> collect(
      JavaSparkContext context, List<Input> inputs, ReceiptTask task, TaskRunner runner) {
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
