package org.unshade.cohort.job;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.unshade.cohort.input.Input;
import org.unshade.cohort.output.Fingerprints;
import org.unshade.cohort.output.FitCache;
import org.unshade.cohort.scan.CorrectedScan;
import org.unshade.cohort.scan.Fitter;
import org.unshade.cohort.scan.Outcome;
import org.unshade.cohort.scan.Recipe;
import org.unshade.cohort.scan.ScanLoader;
import org.unshade.cohort.scan.Work;
import org.unshade.cohort.store.Store;
import org.unshade.format.Location;
import org.unshade.intensity.CohortStatistics;
import org.unshade.method.Correction;

/**
 * Corrects one scan in memory and reduces it to its statistics.
 *
 * @param keep where the fits are kept, when training is the first pass of a run
 */
record TrainWork(Recipe recipe, @Nullable Keep keep) implements Work<CohortStatistics> {

  /**
   * The output folder of the run that trains, and the digest of its settings.
   *
   * @param fields whether the second pass will apply the fields of this one
   */
  record Keep(Location output, String runDigest, boolean fields) implements Serializable {

    String fingerprint(Store store, Input input) throws IOException {
      return Fingerprints.of(store, input, runDigest + input.site());
    }
  }

  @Override
  public boolean sharesBlocks() {
    return true;
  }

  @Override
  public Optional<CohortStatistics> earlier(Store store, Input input) {
    Keep kept = keep;
    return kept == null
        ? Optional.empty()
        : new FitCache(store, kept.output())
            .statistics(input.id(), () -> kept.fingerprint(store, input));
  }

  /** The field that this pass fitted for an input, if it is still there and still holds. */
  Optional<Correction> kept(Store store, Input input) {
    Keep kept = keep;
    return kept == null
        ? Optional.empty()
        : new FitCache(store, kept.output())
            .correction(input.id(), () -> kept.fingerprint(store, input));
  }

  @Override
  public Outcome<CohortStatistics> process(Store store, Input input, Fitter fitter)
      throws IOException {
    ScanLoader loader = new ScanLoader(store, input, recipe);
    String fingerprint = keep == null ? "" : keep.fingerprint(store, input);
    return loader.load(
        loaded -> {
          CorrectedScan scan = CorrectedScan.of(loaded, recipe, recipe.method(), fitter);
          CohortStatistics statistics = scan.statistics();
          if (keep == null) {
            return Outcome.done(input, statistics, loaded.warnings());
          }
          new FitCache(store, keep.output())
              .put(input.id(), fingerprint, statistics, keep.fields() ? scan.correction() : null);
          // The second pass gives the warnings.
          return Outcome.done(input, statistics, List.of());
        });
  }

  @Override
  public CohortStatistics failed(Store store, Input input, String error) {
    return CohortStatistics.empty(recipe.rule());
  }
}
