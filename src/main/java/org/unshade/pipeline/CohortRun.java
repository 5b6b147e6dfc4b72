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
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.Cohort;
import org.unshade.dataset.input.ImageKinds;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.Warnings;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.image.ImageWriter;
import org.unshade.io.image.Images;
import org.unshade.io.store.OutputLayout;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.request.Request;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.OutputEncoding;
import org.unshade.pipeline.scan.TrialChoice;
import org.unshade.pipeline.task.CompareTask;
import org.unshade.pipeline.task.CorrectTask;
import org.unshade.pipeline.task.LastFit;
import org.unshade.pipeline.task.ReceiptTask;
import org.unshade.pipeline.task.TaskEvent;
import org.unshade.pipeline.task.TrainTask;
import org.unshade.pipeline.task.ValidateTask;
import org.unshade.quality.MetricsRow;
import org.unshade.report.Preview;
import org.unshade.results.OutputFolder;
import org.unshade.results.Receipt;
import org.unshade.results.Receipts;
import org.unshade.results.Roster;
import org.unshade.results.RunRecord;
import org.unshade.settings.Product;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.CohortStatistics;

/**
 * The driver's side of correct, compare and validate: it checks the cohort, holds the output
 * folder, hands out the tasks for what is missing there, and sums up their rows.
 */
public final class CohortRun implements AutoCloseable {

  private final long startedNanos = System.nanoTime();

  private final Request request;
  private final Location output;
  private final boolean compares;
  private final Cohort cohort;
  private final List<Input> inputs;
  private final Map<String, byte[]> datasetFiles;
  private final RunRecord record;

  /** Null unless the command is validate. */
  private final @Nullable TrialChoice trials;

  /** How each input ended, by its id, as that becomes known. */
  private final Map<String, Receipt> outcomes = new HashMap<>();

  private JobContext job;
  private CorrectionPlan plan;
  private String digest;
  private @Nullable TrainTask cachedFits;
  private @Nullable OutputFolder folder;

  /** Refuses bad usage, and writes nothing. */
  public CohortRun(JobContext job) throws IOException {
    this.job = job;
    request = job.request();
    output = job.output();
    compares = request.command().runsSeveralMethods();
    if (request.settings().get(Options.FORMAT) == Options.Format.PARQUET) {
      request.refuse(
          List.of(Options.OUTPUT_TYPE), "with --format parquet, whose voxels are float32");
    }
    plan = new PlanChoice(job).plan();
    cohort = job.related(job.cohort(request.inputs(), output), plan);
    inputs = job.share(cohort);
    trials =
        request.command() == Command.VALIDATE ? TrialChoice.of(request, cohort.inputs()) : null;
    datasetFiles = compares ? Map.of() : cohort.datasetFiles(Product.version());
    CohortChecks.checkModelServesSomething(plan, cohort.inputs());
    CohortChecks.checkOneContrastForOneScale(request, plan, cohort.inputs());
    new OutputTypeCheck(job, plan).ofCohort(inputs);
    if (plan.lacksModel()) {
      CohortChecks.checkTrainsOnAll(job, cohort);
    }
    record = recordOf(job, plan);
    digest = record.digest();
    OutputFolder.admit(job.store(), output, record, plannedNames(), request.is(Options.OVERWRITE));
    job.tellUnlisted(cohort);
  }

  public JobResult dryRun() {
    return DryRun.run(job, inputs, plan, this::destination).plusFailures(cohort.unlisted().size());
  }

  /** Locks the output folder until this is closed, and records the start there. */
  public void begin() throws IOException {
    boolean divided = Options.DIVIDING.stream().anyMatch(request.settings()::has);
    String cure =
        divided ? CohortChecks.ARRAY_NEEDS_MODEL : "wait for it to end, or choose another output";
    folder =
        divided && !plan.lacksModel()
            ? OutputFolder.shared(job.store(), output, record)
            : OutputFolder.exclusive(job.store(), output, cure);
    job = job.under(folder.claim());
    Optional<RunRecord> earlier =
        folder.begin(
            record,
            inputs.stream().map(Input::id).toList(),
            filesRead(),
            request.is(Options.OVERWRITE));
    Roster roster = Roster.of(cohort.inputs(), isShard());
    if (earlier.isPresent()) {
      warnOfOtherRelease(earlier.get());
      warnOfVanishedInputs(earlier.get(), roster);
    }
    roster.write(job.store(), output);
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
        new TrainTask(
            plan.forTraining(), new TrainTask.Cache(output, held().claim(), digest, appliesFields));
    TaskCounter counter = new TaskCounter(job.progress(), "training", inputs.size());
    CohortStatistics statistics = trainer.statistics(inputs, task, counter);
    ScanKinds.warnings(inputs, counter.traitsById()).forEach(job.progress()::warn);
    Map<String, String> errors = counter.errors();
    if (statistics.volumes() > 0) {
      CohortModel model = savedModel(statistics).orElseGet(() -> CohortModel.of(statistics));
      byte[] bytes = JobContext.bytesOf(model);
      job.store().write(output.child(OutputLayout.MODEL), out -> out.write(bytes));
      plan = plan.withTrained(model);
      digest += Digest.of(bytes);
      cachedFits = appliesFields ? task : null;
    }
    ReceiptTask failing = compares ? compareTask() : correctTask();
    List<Input> failed = inputs.stream().filter(input -> errors.containsKey(input.id())).toList();
    Parallel.map(
            failed,
            input -> failing.fail(job.store(), input, errors.getOrDefault(input.id(), "")).value())
        .forEach(failure -> outcomes.put(failure.id(), failure));
  }

  /** The inputs that have not failed in training. */
  public List<Input> pending() {
    return inputs.stream().filter(input -> !outcomes.containsKey(input.id())).toList();
  }

  public CorrectTask correctTask() {
    return new CorrectTask(
        plan,
        output,
        held().claim(),
        digest,
        CorrectTask.kinds(request),
        request.settings().get(Options.FORMAT),
        OutputEncoding.of(request),
        cachedFits,
        new LastFit());
  }

  /** Of compare or validate. */
  public ReceiptTask compareTask() {
    return trials != null
        ? new ValidateTask(plan, output, held().claim(), digest, trials)
        : new CompareTask(plan, output, held().claim(), digest);
  }

  /**
   * Checks that the results are there, and records the end with the tables and the report. In a job
   * array those are left to the step that gathers.
   *
   * @param results of each pending input, of which the last counts
   * @param counter has heard of each
   */
  public JobResult finish(List<Receipt> results, TaskCounter counter) throws IOException {
    OutputFolder held = held();
    held.claim().check(job.store());
    results.forEach(result -> outcomes.put(result.id(), result));
    List<Receipt> verified =
        held.verify(
            inputs.stream()
                .map(it -> Objects.requireNonNull(outcomes.get(it.id()), it.id()))
                .toList());
    verified.stream()
        .filter(it -> !it.equals(outcomes.get(it.id())))
        .forEach(
            lost ->
                job.progress().advance(TaskEvent.failure(lost.id(), lost.rows().get(0).error())));
    new Receipts(job.store(), output).conclude(verified);
    List<MetricsRow> rows = new ArrayList<>();
    verified.forEach(outcome -> rows.addAll(outcome.rows()));
    rows.addAll(UnlistedFolders.rows(job, cohort));
    Summary summary = Summary.of(job, record, rows);
    RunRecord.Counts counts = summary.counts(counter.reused());
    if (isShard() || !held.isAlone()) {
      job.progress().print(headline(counts));
      job.progress()
          .print(
              "When every task of the array has ended, "
                  + (isShard() ? "report" : "the group level")
                  + " gathers the table and the report.");
    } else {
      summary.write();
      record.finishedWith(counts).write(job.store(), output);
      summary.tell(headline(counts));
    }
    return new JobResult(counts.failed(), rows);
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
    return job.savedModel().filter(model -> model.statistics().sameAs(statistics));
  }

  private OutputFolder held() {
    return Objects.requireNonNull(folder, "the run has not begun");
  }

  private boolean isShard() {
    return request.settings().has(Options.SHARD);
  }

  /** A disk that is not mounted looks like an empty folder. */
  private void warnOfVanishedInputs(RunRecord earlier, Roster now) throws IOException {
    if (!record.inputs().equals(earlier.inputs())
        || !record.selection().equals(earlier.selection())) {
      return;
    }
    Set<String> gone =
        new TreeSet<>(Roster.read(job.store(), output).map(Roster::ids).orElse(List.of()));
    now.ids().forEach(gone::remove);
    if (!gone.isEmpty()) {
      job.progress()
          .warn(
              "no longer found: "
                  + Warnings.some(List.copyOf(gone))
                  + "; any results are kept, but left out of the table");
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

  private static RunRecord recordOf(JobContext job, CorrectionPlan plan) throws IOException {
    Request request = job.request();
    Map<String, String> settings = request.shapingSettings();
    settings.putAll(plan.rule().settings().given());
    return RunRecord.starting(
        request.command().word(),
        request.inputs(),
        settings,
        request.settings().resolve(Options.SELECTING),
        new PlanChoice(job).digest(plan),
        plan.lacksModel(),
        plan.rule().landmarkNames());
  }

  /** The files that this run may write. An image's ending is known only once it has been read. */
  private List<String> plannedNames() {
    List<String> names =
        new ArrayList<>(List.of(OutputLayout.RUN, OutputLayout.REPORT, OutputLayout.METRICS));
    names.addAll(datasetFiles.keySet());
    if (trials != null) {
      names.addAll(List.of(OutputLayout.VALIDATION_TSV, OutputLayout.VALIDATION));
    }
    for (MethodChoice choice : plan.methods()) {
      inputs.forEach(input -> names.add(Preview.fileName(input.id(), choice.name())));
    }
    if (plan.lacksModel()) {
      names.add(OutputLayout.MODEL);
    }
    for (String kind : compares ? List.<String>of() : CorrectTask.kinds(request)) {
      for (Input input : inputs) {
        names.addAll(possibleNames(input, kind));
      }
    }
    return names;
  }

  private List<String> possibleNames(Input input, String kind) {
    String name = input.image().name();
    String own = name.substring(Images.stem(name).length()).toLowerCase(Locale.ROOT);
    return Stream.of(".nii.gz", ".tif", own, OutputEncoding.of(request).format().ending())
        .filter(ImageWriter::isWritable)
        .distinct()
        .flatMap(ending -> ImageWriter.files(output.child(input.outputName(kind, ending))).stream())
        .map(file -> file.relativeTo(output))
        .toList();
  }

  private Set<Location> filesRead() {
    Set<Location> files = new HashSet<>();
    job.location(Options.MODEL).ifPresent(files::add);
    job.location(Options.REFERENCE).ifPresent(files::add);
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
    return (compares
            ? (trials == null ? "Compared" : "Validated") + " the methods on "
            : "Corrected ")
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
