package org.unshade.spark;

import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.unshade.io.Location;
import org.unshade.pipeline.JobContext;
import org.unshade.pipeline.JobResult;
import org.unshade.pipeline.TaskCounter;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.task.ExportTask;

/** Turns an output folder's Parquet volumes back into images, one file a task. */
public final class ExportJob {
  private ExportJob() {}

  public static JobResult run(JobContext job, SparkRuntime spark) throws IOException {
    List<Location> files =
        ExportTask.volumes(job.store(), job.workingFolder().resolve(job.request().inputs().get(0)));
    ExportTask task = new ExportTask(job.output(), job.request().is(Options.OVERWRITE));
    TaskCounter counter = new TaskCounter(job.progress(), "exporting", files.size());
    JavaSparkContext context = spark.context();
    try (TaskEvents events = new TaskEvents(context, counter)) {
      TaskRunner runner = events.runner();
      context
          .parallelize(Serialized.each(files), TaskRunner.partitions(files))
          .foreach(file -> runner.report(task.run(runner.store(), file.value())));
    }
    int failed = counter.errors().size();
    String done = (files.size() - failed) + " of " + JobContext.volumes(files.size());
    job.progress().print("Exported " + done + ": " + job.output());
    return JobResult.of(failed);
  }
}
