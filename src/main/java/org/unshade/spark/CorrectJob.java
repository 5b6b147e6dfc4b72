package org.unshade.spark;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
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
    List<List<Input>> acquisitions = byAcquisition(inputs);
    return context
        .parallelize(Serialized.each(acquisitions), TaskRunner.partitions(acquisitions))
        .flatMap(volumes -> Serialized.each(volumes.value()).iterator())
        .mapPartitions(scans -> runner.runEach(task, scans))
        .collect();
  }

  /** The volumes that share a bias field stay in one partition, which then fits it once. */
  private static List<List<Input>> byAcquisition(List<Input> inputs) {
    return List.copyOf(
        inputs.stream()
            .collect(
                Collectors.groupingBy(
                    it -> Objects.requireNonNullElse(it.relations().leader(), it).id(),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values());
  }
}
