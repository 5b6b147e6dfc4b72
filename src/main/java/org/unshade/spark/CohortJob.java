package org.unshade.spark;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.unshade.dataset.input.Input;
import org.unshade.pipeline.CohortRun;
import org.unshade.pipeline.JobContext;
import org.unshade.pipeline.JobResult;
import org.unshade.pipeline.TaskCounter;
import org.unshade.pipeline.task.ReceiptTask;
import org.unshade.results.Receipt;

/** The driver's steps before and after the RDD chain of a job that fills an output folder. */
final class CohortJob {
  private CohortJob() {}

  /** A job's RDD chain. After a preemption it is run again, on the inputs that are left. */
  interface Chain {
    List<Serialized<Receipt>> collect(
        JavaSparkContext context, List<Input> inputs, ReceiptTask task, TaskRunner runner);
  }

  /** The activity is a word for the progress line. */
  static JobResult run(
      JobContext job,
      SparkRuntime spark,
      String activity,
      Function<CohortRun, ReceiptTask> taskOf,
      Chain chain)
      throws IOException {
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
      ReceiptTask task = taskOf.apply(run);
      TaskCounter counter = new TaskCounter(job.progress(), activity, inputs.size());
      List<List<Serialized<Receipt>>> attempts;
      try (TaskEvents events = new TaskEvents(context, counter)) {
        attempts =
            events.despitePreemption(
                inputs, left -> chain.collect(context, left, task, events.runner()));
      }
      return run.finish(
          attempts.stream().flatMap(List::stream).map(Serialized::value).toList(), counter);
    }
  }
}
