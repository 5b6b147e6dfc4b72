package org.unshade.pipeline;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.unshade.dataset.input.ImageKinds;
import org.unshade.dataset.input.Input;
import org.unshade.io.Parallel;
import org.unshade.io.image.ImageWriter;
import org.unshade.io.image.Images;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.OutputFormat;
import org.unshade.io.image.shared.OutputType;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.OutputEncoding;
import org.unshade.settings.Settings;
import org.unshade.standardize.single.ScanNormalization;

/**
 * Refuses, before any work, a voxel type that cannot hold the scale that was asked for. Where the
 * values depend on the scan or on a reference, each image is checked as it is written.
 */
record OutputTypeCheck(JobContext job, CorrectionPlan plan) {
  /** Where a scale puts tissue. */
  private record Span(double least, double greatest) {}

  private static final Span Z_SCORES = new Span(-3, 3);

  /**
   * Its unit is the deviation within a narrow stripe, about a hundredth of white matter's level.
   */
  private static final Span WHITE_STRIPE = new Span(-100, 50);

  /** Reads the headers of those inputs whose outputs may be integers with no slope. */
  void ofCohort(List<Input> inputs) throws IOException {
    OutputEncoding encoding = OutputEncoding.of(job.request());
    if (span().isEmpty()
        || encoding.type() == OutputType.DEFAULT
        || encoding.type() == OutputType.FLOAT32) {
      return;
    }
    Parallel.forEach(inputs, input -> inCohort(input, encoding));
  }

  private void inCohort(Input input, OutputEncoding encoding) {
    String like =
        encoding.format() == OutputFormat.SAME ? input.image().name() : encoding.format().ending();
    if (!like.toLowerCase(Locale.ROOT).contains(".nii")) {
      Images.headerIfReadable(job.store(), input.image())
          .ifPresent(
              header ->
                  of(
                      input,
                      header,
                      input.outputName(
                          ImageKinds.CORRECTED, encoding.extension(header, ImageKinds.CORRECTED))));
    }
  }

  void of(Input input, ImageHeader header, String outputName) {
    OutputType type = OutputEncoding.of(job.request()).type();
    span()
        .ifPresent(
            it -> ImageWriter.checkType(outputName, header, type, it.least(), it.greatest()));
  }

  private Optional<Span> span() {
    Settings settings = job.request().settings();
    if (plan.standardize() && !settings.has(Options.REFERENCE)) {
      return Optional.of(new Span(0, plan.rule().top()));
    }
    return settings
        .find(Options.NORMALIZE)
        .map(it -> it == ScanNormalization.ZSCORE ? Z_SCORES : WHITE_STRIPE);
  }
}
