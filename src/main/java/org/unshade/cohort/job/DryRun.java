package org.unshade.cohort.job;

import java.util.List;
import java.util.function.Function;
import org.unshade.cohort.input.Companion;
import org.unshade.cohort.input.Input;
import org.unshade.cohort.scan.Faults;
import org.unshade.cohort.scan.Outcome;
import org.unshade.cohort.scan.Recipe;
import org.unshade.cohort.scan.ScanLoader;
import org.unshade.format.Location;
import org.unshade.format.image.ImageHeader;

/** Lists what a job would do, after checking every header and mask. Needs no Spark. */
final class DryRun {
  private DryRun() {}

  private record Finding(Outcome.News news, String description, long bytesNeeded) {}

  /** The destination says, for an input, where its result would go. */
  static Result run(
      Job job, List<Input> inputs, Recipe recipe, Function<Input, String> destination) {
    List<Finding> findings =
        inputs.parallelStream().map(input -> check(job, input, recipe, destination)).toList();
    int failed = 0;
    long largest = 0;
    for (Finding finding : findings) {
      job.progress().advance(finding.news());
      if (finding.news().failed()) {
        failed++;
      } else {
        job.progress().say(finding.description());
        largest = Math.max(largest, finding.bytesNeeded());
      }
    }
    job.progress()
        .say(
            "Dry run: "
                + (inputs.size() - failed)
                + " of "
                + Job.volumes(inputs.size())
                + " can be done, and the largest needs about "
                + (largest >> 20)
                + " MB. Nothing was written.");
    return Result.of(failed);
  }

  private static Finding check(
      Job job, Input input, Recipe recipe, Function<Input, String> destination) {
    try {
      ScanLoader loader = new ScanLoader(job.store(), input, recipe);
      List<String> warnings = loader.checkCompanions();
      String description =
          input.id() + ": " + facts(input, loader.header()) + " -> " + destination.apply(input);
      return new Finding(
          Outcome.done(input, "", warnings).news(), description, loader.bytesNeeded());
    } catch (RuntimeException | OutOfMemoryError fault) {
      return new Finding(Outcome.failed(input, "", Faults.describe(fault)).news(), "", 0);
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
