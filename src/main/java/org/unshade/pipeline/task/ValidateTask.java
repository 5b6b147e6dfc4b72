package org.unshade.pipeline.task;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.unshade.dataset.input.Input;
import org.unshade.field.BiasField;
import org.unshade.io.Location;
import org.unshade.io.store.Store;
import org.unshade.method.Convergence;
import org.unshade.method.FitDiagnostics;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.pipeline.scan.LoadedScan;
import org.unshade.pipeline.scan.MethodOnTrial;
import org.unshade.pipeline.scan.ScanLoader;
import org.unshade.pipeline.scan.ScanTrials;
import org.unshade.pipeline.scan.TrialChoice;
import org.unshade.quality.Landmarks;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.Observation;
import org.unshade.quality.ScanMetrics;
import org.unshade.report.Preview;
import org.unshade.report.ValidationPage;
import org.unshade.results.Fingerprints;
import org.unshade.results.LockClaim;
import org.unshade.results.Receipt;
import org.unshade.validation.Challenge;
import org.unshade.validation.TrialDesign;
import org.unshade.validation.TrialKind;

/** Puts every method through one scan's trials. */
public record ValidateTask(
    CorrectionPlan plan, Location output, LockClaim claim, String runDigest, TrialChoice choice)
    implements EachMethodTask {

  /** The images, contrasts and fields of the challenges, and the gains that are scored. */
  public static final int BYTES_PER_VOXEL = 56;

  @Override
  public TaskResult<Receipt> process(Store store, Input input, FieldEstimator estimator)
      throws IOException {
    ScanLoader loader = new ScanLoader(store, input, plan);
    String fingerprint = fingerprint(store, input);
    return loader.load(
        BYTES_PER_VOXEL,
        loaded -> {
          ScanTrials trials = new ScanTrials(loader, loaded, choice.of(input));
          return record(
              store,
              input,
              fingerprint,
              previews(input, trials.trials().keySet()),
              () -> new Sitting(this, store, loaded, estimator).rows(trials));
        });
  }

  @Override
  public String fingerprint(Store store, Input input) throws IOException {
    TrialDesign design = TrialChoice.design(input);
    return Fingerprints.of(
        store,
        input,
        String.join("\n", runDigest, design.trials(), design.addedLoops(), design.unshaded()));
  }

  private List<String> previews(Input input, Collection<TrialKind> trials) {
    return plan.methods().stream()
        .flatMap(it -> trials.stream().map(trial -> ValidationPage.subject(it.name(), trial)))
        .map(subject -> Preview.fileName(input.id(), subject))
        .toList();
  }

  /** The work on one scan. A method that fails sits out the rest. */
  private static final class Sitting {
    private final ValidateTask task;
    private final Store store;
    private final LoadedScan loaded;
    private final Map<String, MethodOnTrial> running = new LinkedHashMap<>();
    private final Map<String, Map<String, Double>> errors = new HashMap<>();
    private final Map<String, String> faults = new HashMap<>();

    Sitting(ValidateTask task, Store store, LoadedScan loaded, FieldEstimator estimator) {
      this.task = task;
      this.store = store;
      this.loaded = loaded;
      for (MethodChoice method : task.plan.methods()) {
        running.put(
            method.name(),
            new MethodOnTrial(method, task.plan.scanFor(method, loaded), estimator, task.choice));
      }
    }

    List<MetricsRow> rows(ScanTrials trials) throws IOException {
      for (var trial : trials.trials().entrySet()) {
        run(trial.getKey(), trial.getValue());
      }
      return task.plan.methods().stream().map(it -> row(it.name(), trials.warnings())).toList();
    }

    /** Notes each method's mean error, and writes the picture of its worst challenge. */
    private void run(TrialKind trial, List<Supplier<Challenge>> challenges) throws IOException {
      Map<String, double[]> scores = new HashMap<>();
      Map<String, Double> worst = new HashMap<>();
      Map<String, byte[]> pictures = new HashMap<>();
      for (int n = 0; n < challenges.size(); n++) {
        Challenge challenge = challenges.get(n).get();
        for (var entry : running.entrySet()) {
          String method = entry.getKey();
          try {
            Challenge.Score score = challenge.score(entry.getValue());
            scores.computeIfAbsent(method, it -> new double[challenges.size()])[n] = score.error();
            if (score.error() > worst.getOrDefault(method, -1.0)) {
              worst.put(method, score.error());
              pictures.put(
                  method, picture(challenge, score, ValidationPage.subject(method, trial)));
            }
          } catch (RuntimeException fault) {
            faults.put(
                method, "in the trial " + trial.word() + ", " + ErrorMessages.describe(fault));
          }
        }
        running.keySet().removeAll(faults.keySet());
      }
      scores.forEach(
          (method, each) ->
              errors
                  .computeIfAbsent(method, it -> new HashMap<>())
                  .put(trial.word(), ScanMetrics.rounded(trial.mean(each))));
      for (var picture : pictures.entrySet()) {
        String name =
            Preview.fileName(loaded.input().id(), ValidationPage.subject(picture.getKey(), trial));
        store.write(task.output.child(name), out -> out.write(picture.getValue()));
      }
    }

    /** The image that was fitted, with the error in the place of a field. */
    private byte[] picture(Challenge challenge, Challenge.Score score, String subject) {
      Observation shown =
          new Observation(
              challenge.image(),
              new BiasField(challenge.image().grid(), score.ratio(), false),
              challenge.region(),
              new FitDiagnostics(Double.NaN, challenge.lesion()),
              null,
              null,
              null,
              loaded.stored().header().hasPlace());
      return Preview.render(shown, null, loaded.input().id(), subject);
    }

    private MetricsRow row(String method, List<String> warnings) {
      String fault = faults.get(method);
      return fault != null
          ? MetricsRow.failed(loaded.input().info(), method, fault)
          : new MetricsRow(
              loaded.input().info(),
              method,
              "",
              warnings,
              0,
              new Convergence(0, true),
              ScanMetrics.ofTrials(errors.getOrDefault(method, Map.of())),
              Landmarks.NONE);
    }
  }
}
