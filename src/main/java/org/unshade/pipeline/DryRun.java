package org.unshade.pipeline;

import java.util.List;
import java.util.function.Function;
import org.unshade.dataset.input.Companion;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.pipeline.scan.ScanLoader;
import org.unshade.pipeline.task.TaskEvent;
import org.unshade.pipeline.task.ValidateTask;

/** Lists what a job would do, after checking every header and mask. Needs no Spark. */
final class DryRun {
  private DryRun() {}

  private record Finding(TaskEvent event, String description, long bytesNeeded) {}

  /** The destination says, for an input, where its result would go. */
  static JobResult run(
      JobContext job,
      List<Input> inputs,
      CorrectionPlan plan,
      Function<Input, String> destination) {
    List<Finding> findings =
        inputs.parallelStream().map(input -> check(job, input, plan, destination)).toList();
    int failed = 0;
    long largest = 0;
    for (Finding finding : findings) {
      job.progress().advance(finding.event());
      if (finding.event().failed()) {
        failed++;
      } else {
        job.progress().print(finding.description());
        largest = Math.max(largest, finding.bytesNeeded());
      }
    }
    job.progress()
        .print(
            "Dry run: "
                + (inputs.size() - failed)
                + " of "
                + JobContext.volumes(inputs.size())
                + " can be done, and the largest needs about "
                + (largest >> 20)
                + " MB. Nothing was written.");
    return JobResult.of(failed);
  }

  private static Finding check(
      JobContext job, Input input, CorrectionPlan plan, Function<Input, String> destination) {
    try {
      ScanLoader loader = new ScanLoader(job.store(), input, plan);
      List<String> warnings = loader.checkCompanions();
      String description =
          input.id() + ": " + facts(input, loader.header()) + " -> " + destination.apply(input);
      long more = job.request().command() == Command.VALIDATE ? ValidateTask.BYTES_PER_VOXEL : 0;
      long bytes = loader.bytesNeeded() + more * loader.header().grid().count();
      return new Finding(TaskEvent.done(input.id(), warnings), description, bytes);
    } catch (RuntimeException | OutOfMemoryError fault) {
      return new Finding(TaskEvent.failure(input.id(), ErrorMessages.describe(fault)), "", 0);
    }
  }

  private static String facts(Input input, ImageHeader header) {
    Location mask = input.companions().get(Companion.MASK);
    return input.image()
        + " ("
        + header.grid().sizeInWords()
        + (header.frames() > 1 ? " x " + header.frames() : "")
        + (input.contrast().isEmpty() ? "" : ", " + input.contrast())
        + (input.site().isEmpty() ? "" : ", site " + input.site())
        + (mask == null ? "" : ", mask " + mask)
        + ")";
  }
}
