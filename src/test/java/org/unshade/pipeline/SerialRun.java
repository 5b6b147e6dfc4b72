package org.unshade.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.store.Store;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.request.Request;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.pipeline.task.ScanTask;
import org.unshade.pipeline.task.TaskEvent;
import org.unshade.pipeline.task.TaskResult;
import org.unshade.standardize.CohortStatistics;

/**
 * What CorrectJob does, with a loop in the place of Spark, so that a test can run it very often.
 */
record SerialRun(Path input, Path output, Map<String, String> flags) {
  private static final Progress SILENT =
      new Progress() {
        @Override
        public void stage(String name, int inputs) {}

        @Override
        public void advance(TaskEvent event) {}

        @Override
        public void warn(String message) {}

        @Override
        public void print(String line) {}
      };

  CohortRun open(Store store) throws IOException {
    Request request =
        Request.of(Command.CORRECT, List.of(input.toString(), output.toString()), Map.of(), flags);
    return new CohortRun(new JobContext(request, store, Location.local(input), SILENT));
  }

  JobResult run(Store store) throws IOException {
    return run(store, store);
  }

  JobResult run(Store driver, Store executor) throws IOException {
    try (CohortRun run = open(driver)) {
      run.begin();
      run.trainIfNeeded(
          (inputs, task, counter) ->
              each(executor, task, inputs, counter).stream()
                  .reduce(CohortStatistics::merge)
                  .orElseThrow());
      TaskCounter counter = new TaskCounter(SILENT, "correcting", 0);
      return run.finish(each(executor, run.correctTask(), run.pending(), counter), counter);
    }
  }

  private static <R> List<R> each(
      Store store, ScanTask<R> task, List<Input> inputs, TaskCounter counter) {
    List<R> values = new ArrayList<>();
    for (Input input : inputs) {
      TaskResult<R> result =
          task.reuse(store, input)
              .orElseGet(() -> task.attempt(store, input, FieldEstimator.LOCAL));
      counter.accept(result.event());
      values.add(result.value());
    }
    return values;
  }
}
