package org.unshade.spark;

import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.unshade.dataset.input.Input;
import org.unshade.pipeline.CohortRun;
import org.unshade.pipeline.JobContext;
import org.unshade.pipeline.JobResult;
import org.unshade.pipeline.task.ReceiptTask;
import org.unshade.results.Receipt;

/** The job of compare and validate. One task reads a scan once and runs every method on it. */
public final class CompareJob {
  private CompareJob() {}

  public static JobResult run(JobContext job, SparkRuntime spark) throws IOException {
    return CohortJob.run(job, spark, "comparing", CohortRun::compareTask, CompareJob::collect);
  }

  private static List<Serialized<Receipt>> collect(
      JavaSparkContext context, List<Input> inputs, ReceiptTask task, TaskRunner runner) {
    return context
        .parallelize(Serialized.each(inputs), TaskRunner.partitions(inputs))
        .mapPartitions(scans -> runner.runEach(task, scans))
        .collect();
  }
}
