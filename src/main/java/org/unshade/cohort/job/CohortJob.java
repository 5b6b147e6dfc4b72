package org.unshade.cohort.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.unshade.base.Digest;
import org.unshade.base.InputException;
import org.unshade.base.Product;
import org.unshade.cohort.input.Cohort;
import org.unshade.cohort.input.ImageKinds;
import org.unshade.cohort.input.Input;
import org.unshade.cohort.output.OutputFolder;
import org.unshade.cohort.output.RunRecord;
import org.unshade.cohort.request.Command;
import org.unshade.cohort.request.Options;
import org.unshade.cohort.request.Request;
import org.unshade.cohort.scan.MethodChoice;
import org.unshade.cohort.scan.Recipe;
import org.unshade.cohort.store.Layout;
import org.unshade.format.Location;
import org.unshade.intensity.CohortModel;
import org.unshade.intensity.CohortStatistics;
import org.unshade.quality.Metrics;
import org.unshade.report.Preview;

/**
 * Runs correct or compare over a cohort into an output folder, doing only what is missing there.
 */
final class CohortJob {
  private static final List<String> IMAGE_ENDINGS = List.of(".nii.gz", ".png", ".tif");

  private final long startedNanos = System.nanoTime();
  private final Job job;
  private final Request request;
  private final Location output;
  private final boolean compares;
  private final Recipe recipe;
  private final List<Input> inputs;
  private final Map<String, byte[]> datasetFiles;
  private final RunRecord record;

  /** Each input's rows, by its id, as they become known. */
  private final Map<String, List<Metrics>> rows = new HashMap<>();

  CohortJob(Job job) throws IOException {
    this.job = job;
    request = job.request();
    output = job.output();
    compares = request.command() == Command.COMPARE;
    if (!request.is(Options.DRY_RUN)) {
      job.platform().prepareCluster();
    }
    recipe = job.recipe();
    Cohort cohort = job.cohort(request.inputs(), output);
    inputs = cohort.inputs();
    datasetFiles = compares ? Map.of() : cohort.datasetFiles(Product.version());
    checkModelServesSomething(recipe, inputs);
    record = recordOf(request, recipe);
  }

  Result run() throws IOException {
    boolean overwrite = request.is(Options.OVERWRITE);
    List<String> names = plannedNames();
    OutputFolder.admit(job.store(), output, record, names, overwrite);
    if (request.is(Options.DRY_RUN)) {
      return DryRun.run(job, inputs, recipe, this::destination);
    }
    // A Spark that cannot start leaves the output as it was.
    job.platform().cluster();
    try (OutputFolder folder = new OutputFolder(job.store(), output)) {
      folder.begin(record, inputs, filesRead(), overwrite).ifPresent(this::warnOfOtherRelease);
      for (Map.Entry<String, byte[]> file : datasetFiles.entrySet()) {
        job.store().write(output.child(file.getKey()), out -> out.write(file.getValue()));
      }
      int reused = recipe.lacksModel() ? trainAndApply() : apply(work(recipe, "", null));
      List<Metrics> ordered =
          inputs.stream().flatMap(it -> rows.getOrDefault(it.id(), List.of()).stream()).toList();
      Summary summary = new Summary(job, record, ordered);
      summary.write();
      folder.sweep(names);
      RunRecord.Counts counts = summary.counts(reused);
      record.finishedWith(counts).write(job.store(), output);
      summary.tell(headline(counts));
      return new Result(counts.failed(), ordered);
    }
  }

  /** Releases may correct differently, and a cohort should be corrected alike. */
  private void warnOfOtherRelease(RunRecord earlier) {
    if (!record.productVersion().equals(earlier.productVersion())) {
      job.progress()
          .warn(
              output
                  + " holds results of Unshade "
                  + earlier.productVersion()
                  + ", which are kept; add --overwrite to make them all with "
                  + record.productVersion());
    }
  }

  /** Trains on the inputs, saves the model, and applies it with the fields already fitted. */
  private int trainAndApply() throws IOException {
    boolean keepsFields = !recipe.methodNeedsModel();
    TrainWork training =
        new TrainWork(
            recipe.forTraining(), new TrainWork.Keep(output, record.digest(), keepsFields));
    Tally tally = new Tally(job.progress(), "training", inputs.size());
    CohortStatistics statistics = TrainJob.learn(job, inputs, training, tally);
    Map<String, String> errors = tally.errors();
    for (Input input : inputs) {
      String error = errors.get(input.id());
      if (error != null) {
        rows.put(input.id(), work(recipe, "", null).failed(job.store(), input, error));
      }
    }
    if (errors.size() == inputs.size()) {
      return 0;
    }
    CohortModel model = CohortModel.of(statistics);
    byte[] bytes = Job.bytesOf(model);
    job.store().write(output.child(Layout.MODEL), out -> out.write(bytes));
    return apply(work(recipe.withTrained(model), Digest.of(bytes), keepsFields ? training : null));
  }

  private RowWork work(Recipe applied, String trainedDigest, @Nullable TrainWork training) {
    String digest = record.digest() + trainedDigest;
    Options.Format format = request.settings().get(Options.FORMAT);
    return compares
        ? new CompareWork(applied, output, digest)
        : new CorrectWork(applied, output, digest, CorrectWork.kinds(request), format, training);
  }

  /** Does the inputs that have no rows yet, and returns how many an earlier run had done. */
  private int apply(RowWork work) {
    List<Input> open = inputs.stream().filter(input -> !rows.containsKey(input.id())).toList();
    Tally tally = new Tally(job.progress(), compares ? "comparing" : "correcting", open.size());
    for (List<Metrics> result : job.platform().cluster().collect(open, work, tally)) {
      rows.put(result.get(0).id(), result);
    }
    return tally.reused();
  }

  private static RunRecord recordOf(Request request, Recipe recipe) throws IOException {
    Map<String, String> settings = request.shapingSettings();
    CohortModel model = recipe.model();
    if (model != null) {
      settings.putAll(model.rule().settings().given());
    }
    return RunRecord.starting(
        request.command().word(),
        request.inputs(),
        settings,
        request.settings().resolve(Options.SELECTING),
        model == null ? "" : Digest.of(Job.bytesOf(model)),
        recipe.lacksModel(),
        recipe.rule().landmarkNames());
  }

  /** A contrast that the model lacks fails its own scans, unless that would be all of them. */
  private static void checkModelServesSomething(Recipe recipe, List<Input> inputs) {
    List<InputException> refusals = new ArrayList<>();
    List<String> contrasts = inputs.stream().map(Input::contrast).distinct().toList();
    for (String contrast : contrasts) {
      try {
        recipe.modelOf(contrast);
      } catch (InputException lacking) {
        refusals.add(lacking);
      }
    }
    if (refusals.size() == contrasts.size()) {
      throw refusals.get(0);
    }
  }

  /** The files that this run may write. An image's ending is known only once it has been read. */
  private List<String> plannedNames() {
    List<String> names = new ArrayList<>(List.of(Layout.RUN, Layout.REPORT, Layout.METRICS));
    names.addAll(datasetFiles.keySet());
    for (MethodChoice choice : recipe.methods()) {
      inputs.forEach(input -> names.add(Preview.fileName(input.id(), choice.name())));
    }
    if (recipe.lacksModel()) {
      names.add(Layout.MODEL);
    }
    for (String kind : compares ? List.<String>of() : CorrectWork.kinds(request)) {
      for (Input input : inputs) {
        IMAGE_ENDINGS.forEach(ending -> names.add(input.outputName(kind, ending)));
      }
    }
    return names;
  }

  private Set<Location> filesRead() {
    Set<Location> files = new HashSet<>();
    job.location(Options.MODEL).ifPresent(files::add);
    for (Input input : inputs) {
      files.add(input.image());
      files.addAll(input.companions().values());
    }
    return files;
  }

  private String destination(Input input) {
    return compares
        ? output.child(Layout.REPORT).toString()
        : output.child(input.outputName(ImageKinds.CORRECTED, ".*")).toString();
  }

  private String headline(RunRecord.Counts counts) {
    return (compares ? "Compared the methods on " : "Corrected ")
        + counts.done()
        + " of "
        + Job.volumes(counts.inputs())
        + String.format(Locale.ROOT, " in %.0f s", (System.nanoTime() - startedNanos) / 1e9)
        + (counts.reused() > 0 ? " (" + counts.reused() + " done by an earlier run)" : "")
        + (counts.failed() > 0 ? "; " + counts.failed() + " failed" : "")
        + (counts.flagged() > 0 ? "; " + counts.flagged() + " flagged for a look" : "")
        + ".";
  }
}
