package org.unshade.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.Cohort;
import org.unshade.dataset.ImageKinds;
import org.unshade.dataset.Input;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.store.OutputLayout;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.request.Request;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.task.CompareTask;
import org.unshade.pipeline.task.CorrectTask;
import org.unshade.pipeline.task.ReceiptTask;
import org.unshade.pipeline.task.TrainTask;
import org.unshade.quality.MetricsRow;
import org.unshade.report.Preview;
import org.unshade.results.OutputFolder;
import org.unshade.results.RunRecord;
import org.unshade.settings.InputException;
import org.unshade.settings.Product;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.CohortStatistics;

/**
 * The driver's side of correct and compare: it checks the cohort, holds the output folder, hands
 * out the tasks for what is missing there, and sums up their rows.
 */
public final class CohortRun implements AutoCloseable {
  private static final List<String> IMAGE_ENDINGS = List.of(".nii.gz", ".png", ".tif");

  private final long startedNanos = System.nanoTime();
  private final JobContext job;
  private final Request request;
  private final Location output;
  private final boolean compares;
  private final List<Input> inputs;
  private final Map<String, byte[]> datasetFiles;
  private final RunRecord record;
  private final List<String> plannedNames;

  /** Each input's rows, by its id, as they become known. */
  private final Map<String, List<MetricsRow>> rows = new HashMap<>();

  private CorrectionPlan plan;
  private String digest;
  private @Nullable TrainTask cachedFits;
  private @Nullable OutputFolder folder;

  /** Refuses bad usage, and writes nothing. */
  public CohortRun(JobContext job) throws IOException {
    this.job = job;
    request = job.request();
    output = job.output();
    compares = request.command() == Command.COMPARE;
    plan = job.plan();
    Cohort cohort = job.cohort(request.inputs(), output);
    inputs = cohort.inputs();
    datasetFiles = compares ? Map.of() : cohort.datasetFiles(Product.version());
    checkModelServesSomething(plan, inputs);
    record = recordOf(request, plan);
    digest = record.digest();
    plannedNames = plannedNames();
    OutputFolder.admit(job.store(), output, record, plannedNames, request.is(Options.OVERWRITE));
  }

  public JobResult dryRun() {
    return DryRun.run(job, inputs, plan, this::destination);
  }

  /** Locks the output folder until this is closed, and records the start there. */
  public void begin() throws IOException {
    folder = new OutputFolder(job.store(), output);
    folder
        .begin(record, inputs, filesRead(), request.is(Options.OVERWRITE))
        .ifPresent(this::warnOfOtherRelease);
    for (Map.Entry<String, byte[]> file : datasetFiles.entrySet()) {
      job.store().write(output.child(file.getKey()), out -> out.write(file.getValue()));
    }
  }

  /** Trains a model on the inputs and saves it, if one is needed and none was given. */
  public void trainIfNeeded(TrainRun.Trainer trainer) throws IOException {
    if (!plan.lacksModel()) {
      return;
    }
    boolean appliesFields = !plan.methodNeedsModel();
    TrainTask task =
        new TrainTask(plan.forTraining(), new TrainTask.Cache(output, digest, appliesFields));
    TaskCounter counter = new TaskCounter(job.progress(), "training", inputs.size());
    CohortStatistics statistics = trainer.statistics(inputs, task, counter);
    Map<String, String> errors = counter.errors();
    ReceiptTask failing = compares ? compareTask() : correctTask();
    for (Input input : inputs) {
      String error = errors.get(input.id());
      if (error != null) {
        rows.put(input.id(), failing.failed(job.store(), input, error));
      }
    }
    if (errors.size() < inputs.size()) {
      CohortModel model = savedModel(statistics).orElseGet(() -> CohortModel.of(statistics));
      byte[] bytes = JobContext.bytesOf(model);
      job.store().write(output.child(OutputLayout.MODEL), out -> out.write(bytes));
      plan = plan.withTrained(model);
      digest += Digest.of(bytes);
      cachedFits = appliesFields ? task : null;
    }
  }

  /** The inputs that have not failed in training. */
  public List<Input> pending() {
    return inputs.stream().filter(input -> !rows.containsKey(input.id())).toList();
  }

  public CorrectTask correctTask() {
    return new CorrectTask(
        plan,
        output,
        digest,
        CorrectTask.kinds(request),
        request.settings().get(Options.FORMAT),
        cachedFits);
  }

  public CompareTask compareTask() {
    return new CompareTask(plan, output, digest);
  }

  /**
   * Writes the tables and the report, and records the end.
   *
   * @param results each pending input's rows, in any order
   * @param counter has heard of each
   */
  public JobResult finish(
      List<List<MetricsRow>> results, TaskCounter counter, CohortSummary.SiteQuery sites)
      throws IOException {
    results.forEach(result -> rows.put(result.get(0).id(), result));
    List<MetricsRow> ordered =
        inputs.stream().flatMap(it -> rows.getOrDefault(it.id(), List.of()).stream()).toList();
    CohortSummary summary = new CohortSummary(job, record, ordered);
    summary.write(sites);
    Objects.requireNonNull(folder, "the run has not begun").sweep(plannedNames);
    RunRecord.Counts counts = summary.counts(counter.reused());
    record.finishedWith(counts).write(job.store(), output);
    summary.tell(headline(counts));
    return new JobResult(counts.failed(), ordered);
  }

  @Override
  public void close() throws IOException {
    if (folder != null) {
      folder.close();
    }
  }

  /**
   * The folder's own model, if it was trained on the same sums. Another release may fit them a
   * little differently, and a model that differs in any digit has every volume written again.
   */
  private Optional<CohortModel> savedModel(CohortStatistics statistics) throws IOException {
    try {
      return Optional.of(job.readModel(output.child(OutputLayout.MODEL)))
          .filter(model -> model.statistics().sameAs(statistics));
    } catch (InputException absentOrDamaged) {
      return Optional.empty();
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

  private static RunRecord recordOf(Request request, CorrectionPlan plan) throws IOException {
    Map<String, String> settings = request.shapingSettings();
    CohortModel model = plan.model();
    if (model != null) {
      settings.putAll(model.rule().settings().given());
    }
    return RunRecord.starting(
        request.command().word(),
        request.inputs(),
        settings,
        request.settings().resolve(Options.SELECTING),
        model == null ? "" : Digest.of(JobContext.bytesOf(model)),
        plan.lacksModel(),
        plan.rule().landmarkNames());
  }

  /** A contrast that the model lacks fails its own scans, unless that would be all of them. */
  private static void checkModelServesSomething(CorrectionPlan plan, List<Input> inputs) {
    List<InputException> refusals = new ArrayList<>();
    List<String> contrasts = inputs.stream().map(Input::contrast).distinct().toList();
    for (String contrast : contrasts) {
      try {
        plan.modelOf(contrast);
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
    List<String> names =
        new ArrayList<>(List.of(OutputLayout.RUN, OutputLayout.REPORT, OutputLayout.METRICS));
    names.addAll(datasetFiles.keySet());
    for (MethodChoice choice : plan.methods()) {
      inputs.forEach(input -> names.add(Preview.fileName(input.id(), choice.name())));
    }
    if (plan.lacksModel()) {
      names.add(OutputLayout.MODEL);
    }
    for (String kind : compares ? List.<String>of() : CorrectTask.kinds(request)) {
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
        ? output.child(OutputLayout.REPORT).toString()
        : output.child(input.outputName(ImageKinds.CORRECTED, ".*")).toString();
  }

  private String headline(RunRecord.Counts counts) {
    return (compares ? "Compared the methods on " : "Corrected ")
        + counts.done()
        + " of "
        + JobContext.volumes(counts.inputs())
        + String.format(Locale.ROOT, " in %.0f s", (System.nanoTime() - startedNanos) / 1e9)
        + (counts.reused() > 0 ? " (" + counts.reused() + " done by an earlier run)" : "")
        + (counts.failed() > 0 ? "; " + counts.failed() + " failed" : "")
        + (counts.flagged() > 0 ? "; " + counts.flagged() + " flagged for a look" : "")
        + ".";
  }
}
