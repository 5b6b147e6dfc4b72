package org.unshade.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.unshade.dataset.Cohort;
import org.unshade.dataset.input.ImageKinds;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.image.ImageWriter;
import org.unshade.io.image.Images;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.request.Request;
import org.unshade.pipeline.scan.CorrectedScan;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.pipeline.scan.LoadedScan;
import org.unshade.pipeline.scan.OutputEncoding;
import org.unshade.pipeline.scan.ScanLoader;
import org.unshade.pipeline.task.CorrectTask;
import org.unshade.pipeline.task.Sidecars;
import org.unshade.pipeline.task.TaskEvent;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.flags.Flags;
import org.unshade.quality.metrics.Measurement;
import org.unshade.settings.InputException;
import org.unshade.settings.Numbers;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.ScaleRule;

/** Corrects one volume into one named file, without Spark. */
public final class OneFileRun {
  /** These have always named a file, even where a folder has the name. */
  private static final Pattern ALWAYS_A_FILE =
      Pattern.compile("(?is).*\\.(?:nii|nii\\.gz|png|tiff?)");

  private OneFileRun() {}

  /** Whether the output is named like an image. Refuses a format that cannot be written. */
  public static boolean suits(JobContext job) throws IOException {
    String typed = job.request().output();
    if (ALWAYS_A_FILE.matcher(typed).matches()) {
      return true;
    }
    if (!(Images.isImageName(typed) || Images.isForeignName(typed))
        || job.store()
            .find(job.output())
            .filter(it -> it.kind() == Source.Kind.FOLDER)
            .isPresent()) {
      return false;
    }
    if (!ImageWriter.isWritable(typed)) {
      throw new InputException(
          job.output() + " is named like a format that cannot be written",
          "end it in one of " + String.join(" ", ImageWriter.endings()) + ", or in / for a folder");
    }
    return true;
  }

  public static JobResult run(JobContext job) throws IOException {
    CorrectionPlan plan = plan(job);
    Input input = onlyInput(job, plan);
    plan.modelOf(input.contrast());
    ScanLoader loader;
    try {
      loader = new ScanLoader(job.store(), input, plan);
    } catch (InputException fault) {
      return failed(job, input, fault);
    }
    Map<String, Location> files = files(job, loader.header(), input);
    new OutputTypeCheck(job, plan).of(input, loader.header(), job.output().name());
    if (job.isDryRun()) {
      return DryRun.run(job, List.of(input), plan, it -> job.output().toString());
    }
    MetricsRow row;
    try {
      row = loader.load(loaded -> correct(job, plan, loaded, files));
      tell(job.progress(), row);
    } catch (IOException | RuntimeException | OutOfMemoryError fault) {
      return failed(job, input, fault);
    }
    files.values().forEach(file -> job.progress().print("Wrote " + file));
    return new JobResult(0, List.of(row));
  }

  private static CorrectionPlan plan(JobContext job) throws IOException {
    Request request = job.request();
    if (request.settings().get(Options.FORMAT) != Options.Format.NIFTI) {
      request.refuse(List.of(Options.FORMAT), "when the output is one image");
    }
    request.refuse(
        List.of(Options.SHARD, Options.LONGITUDINAL, Options.OUTPUT_FORMAT),
        "when the output is one image");
    CorrectionPlan plan = new PlanChoice(job).plan();
    if (plan.standardize() && plan.model() == null) {
      throw new InputException(
          "--standardize has no cohort to learn from when the output is one image", "give --model");
    }
    if (!plan.lacksModel() && !request.settings().has(Options.REFERENCE)) {
      request.refuse(ScaleRule.SETTINGS, "when the output is one image");
    }
    return plan;
  }

  private static Input onlyInput(JobContext job, CorrectionPlan plan) throws IOException {
    Cohort cohort = job.cohort(job.request().inputs(), null);
    cohort.requireComplete("an output that is one image");
    List<Input> inputs = job.related(cohort, plan).inputs();
    if (inputs.size() != 1) {
      throw new InputException(
          "there are " + inputs.size() + " inputs for the one output file " + job.output(),
          "end the command with an output folder");
    }
    return inputs.get(0);
  }

  /** The file for each kind of image; refuses names that are in use. */
  private static Map<String, Location> files(JobContext job, ImageHeader header, Input input)
      throws IOException {
    Location output = job.output();
    String stem = Images.stem(output.name());
    String ending = output.name().substring(stem.length());
    boolean picture = ending.matches("(?i)\\.(?:png|tiff?)");
    Map<String, Location> files = new LinkedHashMap<>();
    for (String kind : CorrectTask.kinds(job.request())) {
      String extension = picture ? header.extension(ImageKinds.role(kind)) : ending;
      Location file =
          kind.equals(ImageKinds.CORRECTED)
              ? output
              : output.parent().child(stem + "_" + kind + extension);
      for (Location part : ImageWriter.files(file)) {
        checkNotRead(job, input, part);
        job.checkFree(part);
      }
      files.put(kind, file);
    }
    return files;
  }

  private static void checkNotRead(JobContext job, Input input, Location file) throws IOException {
    Optional<Location> target = job.store().find(file).map(Source.Entry::target);
    List<Location> read = new ArrayList<>(input.companions().values());
    read.addAll(Images.files(job.store(), input.image()));
    for (Location source : read) {
      if (target.isPresent() && target.equals(job.store().find(source).map(Source.Entry::target))) {
        throw new InputException(
            file + " is an input, and inputs are never written to", "choose another output name");
      }
    }
  }

  private static MetricsRow correct(
      JobContext job, CorrectionPlan given, LoadedScan loaded, Map<String, Location> files)
      throws IOException {
    CorrectionPlan plan = given;
    if (plan.lacksModel()) {
      CorrectionPlan training = plan.forTraining();
      CorrectedScan first =
          CorrectedScan.of(loaded, training, training.method(), FieldEstimator.LOCAL);
      plan = plan.withTrained(CohortModel.of(first.statistics()));
    }
    CorrectedScan scan = CorrectedScan.of(loaded, plan, plan.method(), FieldEstimator.LOCAL);
    MetricsRow row =
        Parallel.both(
            scan,
            it -> Measurement.of(it.observation()),
            it -> it.write(job.store(), files, OutputEncoding.of(job.request()).type()),
            scan::rowAlone);
    copySidecars(job, loaded);
    return row;
  }

  private static void copySidecars(JobContext job, LoadedScan loaded) throws IOException {
    Input input = loaded.input();
    Location folder = job.output().parent();
    Sidecars all =
        Sidecars.copies(
            job.store(), input, loaded.convertedSidecars(), Images.stem(job.output().name()));
    Sidecars copies =
        all.sparing(
            job.store(),
            folder,
            job.request().is(Options.OVERWRITE) ? all.files().keySet() : Set.of());
    if (input.series() != null
        || !Images.stem(job.output().toString()).equals(Images.stem(input.image().toString()))) {
      copies.write(job.store(), folder);
    }
    copies.warnings().forEach(job.progress()::warn);
  }

  /** There is no report, so its flags become warnings. */
  private static void tell(Progress progress, MetricsRow row) {
    Stream.concat(row.warnings().stream(), Flags.of(List.of(row)).get(0).stream())
        .forEach(warning -> progress.warn(row.id() + ": " + warning));
    double lesions = row.metric(Metric.POSSIBLE_LESION_ML);
    if (lesions > 0) {
      progress.print(
          Numbers.format(
              "Kept %s ml of atypical tissue out of the fit: possible lesions, or healthy parts such as the face. --save-mask shows where.",
              lesions));
    }
  }

  private static JobResult failed(JobContext job, Input input, Throwable fault) {
    job.progress().advance(TaskEvent.failure(input.id(), ErrorMessages.describe(fault)));
    return JobResult.of(1);
  }
}
