package org.unshade.spark;

import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.unshade.dataset.Input;
import org.unshade.pipeline.CohortRun;
import org.unshade.pipeline.JobContext;
import org.unshade.pipeline.JobResult;
import org.unshade.pipeline.TaskCounter;
import org.unshade.pipeline.task.CompareTask;
import org.unshade.quality.MetricsRow;

/** Ranks methods on a cohort. One task reads a scan once and runs every method on it. */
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
      CompareTask task = run.compareTask();
      TaskCounter counter = new TaskCounter(job.progress(), "comparing", inputs.size());
      List<Serialized<List<MetricsRow>>> rows;
      try (TaskEvents events = new TaskEvents(context, counter)) {
        TaskRunner runner = events.runner();
        rows =
            context
                .parallelize(Serialized.each(inputs), TaskRunner.partitions(inputs))
                .mapPartitions(scans -> runner.runEach(task, scans))
                .collect();
      }
      return run.finish(
          rows.stream().map(Serialized::value).toList(), counter, SiteTable.on(spark));
    }
  }
}
