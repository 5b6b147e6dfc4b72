package org.unshade.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.bids.ProtocolNames;
import org.unshade.dataset.input.Input;
import org.unshade.io.Digest;
import org.unshade.io.LandmarkFile;
import org.unshade.io.Location;
import org.unshade.io.Sources;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.request.Request;
import org.unshade.pipeline.scan.CorrectedScan;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.pipeline.scan.ScanLoader;
import org.unshade.results.RunRecord;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.ScaleRule;
import org.unshade.standardize.ScaleRule.LandmarkSet;
import org.unshade.standardize.mapping.Normalization;
import org.unshade.standardize.single.ScanNormalization;

/** Works out a request's {@link CorrectionPlan}: its rule, and what puts its scans on a scale. */
record PlanChoice(JobContext job) {

  /** The plan of correct or compare. */
  CorrectionPlan plan() throws IOException {
    Request request = job.request();
    boolean standardize = request.is(Options.STANDARDIZE);
    Optional<ScanNormalization> normalization = request.settings().find(Options.NORMALIZE);
    if (normalization.isPresent()) {
      request.refuse(standardize ? List.of(Options.NORMALIZE) : List.of(), "with --standardize");
      request.refuse(List.of(Options.REFERENCE), "with --normalize");
    }
    Optional<Location> reference = job.location(Options.REFERENCE);
    if (reference.isPresent()) {
      request.refuse(List.of(Options.MODEL), "with --reference");
      return withReference(reference.get());
    }
    if (!standardize && request.methods().stream().noneMatch(it -> it.method().usesModel())) {
      request.refuse(List.of(Options.MODEL), "without --standardize or a method that reads it");
    }
    Optional<Location> file = job.location(Options.MODEL);
    if (file.isEmpty()) {
      return plan(
          standardize ? ruleToTrain() : ScaleRule.of(request.settings()),
          null,
          standardize,
          normalization.orElse(null));
    }
    request.refuse(ScaleRule.SETTINGS, "with --model, which has its own rule");
    if (LandmarkFile.isNamed(file.get().name()) && standardize) {
      return plan(
          ScaleRule.of(Settings.DEFAULTS),
          null,
          false,
          LandmarkFile.read(landmarkBytes(file.get()), file.get().toString()));
    }
    CohortModel model = job.readModel(file.get());
    return plan(model.rule(), model, standardize, normalization.orElse(null));
  }

  CorrectionPlan plan(
      ScaleRule rule,
      @Nullable CohortModel model,
      boolean standardize,
      @Nullable Normalization normalization) {
    Request request = job.request();
    return new CorrectionPlan(
        request.methods(),
        request.settings().find(Options.FRAME).orElse(null),
        rule,
        model,
        model != null,
        standardize,
        normalization);
  }

  /**
   * Changes with the model, the reference or the landmarks that a plan was given; empty with none.
   */
  String digest(CorrectionPlan plan) throws IOException {
    CohortModel model = plan.model();
    if (model != null) {
      return Digest.of(JobContext.bytesOf(model));
    }
    Optional<Location> landmarks = job.location(Options.MODEL);
    return landmarks.isEmpty() ? "" : Digest.of(landmarkBytes(landmarks.get()));
  }

  /**
   * Drops the contrasts that only protocols' names tell, where the model knows such scans by no
   * name or by the user's own. So does a folder that was trained on them as one, if they are one.
   */
  List<Input> suit(List<Input> inputs, CorrectionPlan plan) throws IOException {
    List<String> told =
        inputs.stream()
            .filter(it -> it.namedContrast().isEmpty())
            .map(Input::contrast)
            .distinct()
            .toList();
    boolean resumesOlder =
        plan.lacksModel() && !plan.rule().isAnchored() && told.size() == 1 && resumed().isPresent();
    CohortModel model = resumesOlder ? job.savedModel().orElse(null) : plan.model();
    Set<String> trained = model == null ? Set.of() : model.contrasts().keySet();
    boolean takesUnnamed =
        trained.contains("")
            || (plan.modelGiven()
                && trained.size() == 1
                && trained.stream().noneMatch(ProtocolNames::knows));
    return inputs.stream()
        .map(
            it ->
                takesUnnamed && !trained.contains(it.contrast())
                    ? it.withoutProtocolContrast()
                    : it)
        .toList();
  }

  /** A folder that was begun under the default of an older release goes on under that. */
  private ScaleRule ruleToTrain() throws IOException {
    String earlier =
        resumed()
            .filter(
                run -> run.trainedModel() || run.settings().containsKey(Options.REFERENCE.name()))
            .map(run -> run.settings().get(ScaleRule.LANDMARKS.name()))
            .orElse("");
    LandmarkSet usual =
        Stream.of(LandmarkSet.TISSUE, LandmarkSet.ANCHORS)
            .filter(kind -> Setting.word(kind).equals(earlier))
            .findAny()
            .orElse(ScaleRule.DEFAULT);
    return ScaleRule.forNewScale(job.request().settings(), usual, job.progress()::warn);
  }

  private Optional<RunRecord> resumed() throws IOException {
    return job.request().command() == Command.CORRECT && OneFileRun.suits(job)
        ? Optional.empty()
        : RunRecord.read(job.store(), job.output())
            .filter(run -> !job.request().is(Options.OVERWRITE) || run.finished().isEmpty());
  }

  /** The reference is corrected as the scans are, which keeps its unit. */
  private CorrectionPlan withReference(Location file) throws IOException {
    CorrectionPlan plan = plan(ruleToTrain(), null, true, null);
    CorrectionPlan fitting = plan.forTraining();
    try {
      return plan.withTrained(
          new ScanLoader(job.store(), Input.of(file), fitting)
              .load(
                  loaded ->
                      CorrectedScan.of(loaded, fitting, fitting.method(), FieldEstimator.LOCAL)
                          .asReference()));
    } catch (InputException fault) {
      throw new InputException("--reference", fault);
    }
  }

  private byte[] landmarkBytes(Location file) throws IOException {
    try (InputStream in = job.store().open(Sources.file(job.store(), file))) {
      return in.readNBytes(LandmarkFile.MOST_BYTES);
    }
  }
}
