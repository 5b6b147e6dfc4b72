package org.unshade.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.executor.CommitDeniedException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.store.Store;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.pipeline.task.ScanTask;
import org.unshade.pipeline.task.TaskEvent;
import org.unshade.pipeline.task.TaskResult;

class PreemptionTest {
  private static final AtomicInteger LOSSES = new AtomicInteger();

  /**
   * Loses its first attempts. Spark holds a denied commit against a task no more than a preemption.
   */
  private record Unlucky(boolean preempted) implements ScanTask<String> {
    @Override
    public CorrectionPlan plan() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Optional<String> earlier(Store store, Input input) {
      return Optional.empty();
    }

    @Override
    public TaskResult<String> process(Store store, Input input, FieldEstimator estimator) {
      if (LOSSES.getAndDecrement() > 0) {
        throw new AssertionError(
            "lost", preempted ? new CommitDeniedException("preempted", 0, 0, 0) : null);
      }
      return new TaskResult<>("done", TaskEvent.done(input.id(), List.of()), true);
    }

    @Override
    public TaskResult<String> fail(Store store, Input input, String error) {
      return new TaskResult<>("failed", TaskEvent.failure(input.id(), error), true);
    }
  }

  @ParameterizedTest
  @CsvSource({"true, done", "false, failed"})
  void onlyLossesThatSparkHoldsAgainstATaskFailItsVolume(boolean preempted, String outcome) {
    LOSSES.set(7);
    List<TaskEvent> heard = new ArrayList<>();
    try (JavaSparkContext context = SparkStart.start(false, "local[1,4]");
        TaskEvents events = new TaskEvents(context, heard::add)) {
      TaskRunner runner = events.runner();
      Unlucky task = new Unlucky(preempted);
      List<String> runs =
          events.despitePreemption(
              List.of(Input.of(new Location("", "/a.nii"))),
              left ->
                  context
                      .parallelize(Serialized.each(left), 1)
                      .mapPartitions(scans -> runner.runEach(task, scans))
                      .collect()
                      .get(0)
                      .value());

      assertThat(runs).last().isEqualTo(outcome);
    }
    assertThat(heard).singleElement().returns(!preempted, TaskEvent::failed);
  }
}
