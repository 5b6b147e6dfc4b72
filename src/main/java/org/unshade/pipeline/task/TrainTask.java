package org.unshade.pipeline.task;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.store.Store;
import org.unshade.method.Correction;
import org.unshade.pipeline.scan.CorrectedScan;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.pipeline.scan.ScanLoader;
import org.unshade.results.Fingerprints;
import org.unshade.results.FitCache;
import org.unshade.results.FitCache.CachedFit;
import org.unshade.results.LockClaim;
import org.unshade.settings.InputException;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.ContrastStatistics;
import org.unshade.standardize.levels.LevelSums;
import org.unshade.standardize.levels.ScanTraits;

/**
 * Corrects one scan in memory and reduces it to its statistics.
 *
 * @param cache where the fits are kept, when training is the first pass of a run
 */
public record TrainTask(CorrectionPlan plan, @Nullable Cache cache)
    implements ScanTask<CohortStatistics> {

  /**
   * The output folder of the run that trains, its lock, and the digest of its settings.
   *
   * @param fields whether the second pass will apply the fields of this one
   */
  public record Cache(Location output, LockClaim claim, String runDigest, boolean fields)
      implements Serializable {

    String fingerprint(Store store, Input input) throws IOException {
      return Fingerprints.of(
          store,
          input,
          runDigest + input.site() + (input.namedContrast().isEmpty() ? input.contrast() : ""));
    }
  }

  @Override
  public Optional<LockClaim> lock() {
    return Optional.ofNullable(cache).map(Cache::claim);
  }

  @Override
  public Optional<CohortStatistics> earlier(Store store, Input input) throws IOException {
    return input.relations().needsScale()
        ? current(store, input, false).map(CachedFit::statistics)
        : Optional.of(CohortStatistics.empty(plan.rule()));
  }

  @Override
  public Optional<TaskResult<CohortStatistics>> reuse(Store store, Input input) {
    return ScanTask.super.reuse(store, input).map(TrainTask::withTraits);
  }

  @Override
  public TaskResult<CohortStatistics> attempt(Store store, Input input, FieldEstimator estimator) {
    return withTraits(ScanTask.super.attempt(store, input, estimator));
  }

  private static TaskResult<CohortStatistics> withTraits(TaskResult<CohortStatistics> result) {
    TaskEvent event = result.event();
    ScanTraits traits =
        result.value().contrasts().values().stream()
            .map(ContrastStatistics::prevailingLevels)
            .filter(levels -> levels.volumes() > 0)
            .map(LevelSums::meanTraits)
            .findAny()
            .orElse(null);
    return new TaskResult<>(
        result.value(),
        new TaskEvent(event.id(), event.error(), event.warnings(), event.reused(), traits),
        result.announced());
  }

  /** The field that this pass fitted for an input, if it is still there and still holds. */
  Optional<Correction> kept(Store store, Input input) throws IOException {
    return input.fitsItsField()
        ? current(store, input, true).map(CachedFit::correction)
        : Optional.empty();
  }

  private Optional<CachedFit> current(Store store, Input input, boolean withCorrection)
      throws IOException {
    Optional<CachedFit> fit = cached(store, input, withCorrection);
    return cache != null
            && fit.isPresent()
            && fit.get().fingerprint().equals(cache.fingerprint(store, input))
        ? fit
        : Optional.empty();
  }

  private Optional<CachedFit> cached(Store store, Input input, boolean withCorrection) {
    return cache == null
        ? Optional.empty()
        : new FitCache(store, cache.output()).read(input.id(), withCorrection);
  }

  @Override
  public TaskResult<CohortStatistics> process(Store store, Input input, FieldEstimator estimator)
      throws IOException {
    ScanLoader loader = new ScanLoader(store, input, plan);
    String fingerprint = cache == null ? "" : cache.fingerprint(store, input);
    return loader.load(
        loaded -> {
          CorrectedScan scan = CorrectedScan.of(loaded, plan, plan.method(), estimator);
          CohortStatistics statistics = scan.statistics();
          if (cache == null) {
            return TaskResult.done(input, statistics, loaded.warnings());
          }
          new FitCache(store, cache.output())
              .put(
                  input.id(),
                  new CachedFit(
                      fingerprint,
                      statistics,
                      cache.fields() && input.fitsItsField() ? scan.correction() : null));
          // The second pass gives the warnings.
          return TaskResult.done(input, statistics, List.of());
        });
  }

  /**
   * An input that cannot be read now keeps its part in the model, on which the others' results
   * rest.
   */
  @Override
  public TaskResult<CohortStatistics> fail(Store store, Input input, String error) {
    Optional<CohortStatistics> kept;
    try {
      kept = earlier(store, input);
    } catch (IOException | InputException unreadable) {
      kept = cached(store, input, false).map(CachedFit::statistics);
    }
    return TaskResult.failed(
        input, kept.orElseGet(() -> CohortStatistics.empty(plan.rule())), error);
  }
}
