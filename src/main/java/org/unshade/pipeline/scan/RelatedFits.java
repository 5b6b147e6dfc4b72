package org.unshade.pipeline.scan;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.Relations;
import org.unshade.field.BiasField;
import org.unshade.io.Source;
import org.unshade.method.Correction;
import org.unshade.method.none.NoCorrection;
import org.unshade.settings.InputException;
import org.unshade.settings.Numbers;
import org.unshade.standardize.levels.TissueLevels;
import org.unshade.standardize.mapping.Normalization;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * What a scan takes from the inputs that it is related to. Each task works that out anew, so that
 * none waits for another, and before it loads its own scan, so that it holds one at a time.
 */
public final class RelatedFits {
  static final RelatedFits NONE = new RelatedFits(null, null, null);

  /** A larger step between stations shows as a seam once they are stitched. */
  private static final double MOST_STEP = 0.1;

  private final @Nullable RelatedFit leader;
  private final @Nullable RelatedFit baseline;
  private final @Nullable RelatedFit station;

  private RelatedFits(
      @Nullable RelatedFit leader, @Nullable RelatedFit baseline, @Nullable RelatedFit station) {
    this.leader = leader;
    this.baseline = baseline;
    this.station = station;
  }

  /** Gives the estimator for an input, which may know its field already. */
  public interface Estimators {
    FieldEstimator of(Input input) throws IOException;
  }

  public static RelatedFits of(
      Source source, Input input, CorrectionPlan plan, Estimators estimators) throws IOException {
    Relations relations = input.relations();
    return new RelatedFits(
        relatedFit(source, relations.leader(), plan, estimators, RelatedFit.Role.FIRST_VOLUME),
        relatedFit(source, relations.baseline(), plan, estimators, RelatedFit.Role.FIRST_VISIT),
        relatedFit(source, relations.station(), plan, estimators, RelatedFit.Role.STATION));
  }

  private static @Nullable RelatedFit relatedFit(
      Source source,
      @Nullable Input input,
      CorrectionPlan plan,
      Estimators estimators,
      RelatedFit.Role role)
      throws IOException {
    if (input == null) {
      return null;
    }
    try {
      RelatedFits related = of(source, input, plan, estimators);
      FieldEstimator estimator = estimators.of(input);
      return new ScanLoader(source, input, plan)
          .load(
              loaded ->
                  CorrectedScan.of(loaded, plan, plan.method(), estimator, related)
                      .relatedFit(role));
    } catch (InputException fault) {
      throw new InputException(role.words + ", " + input.id(), fault);
    }
  }

  /** Null where the scan's field is to be fitted. */
  @Nullable Correction correction(LoadedScan loaded, List<String> warnings) {
    Volume given = loaded.givenField();
    if (leader != null) {
      return leader.correctionFor(loaded, warnings);
    }
    if (given != null && !loaded.input().relations().maps().all()) {
      return GivenField.saved(given, loaded, warnings);
    }
    boolean ratioImage = loaded.input().relations().ratioImage();
    if (ratioImage) {
      warnings.add(
          "UNIT1 is a ratio in which the receive field cancels, so no bias field was fitted; --fit-unit1 fits one");
    }
    return loaded.fittable() && !ratioImage
        ? null
        : GivenField.correction(BiasField.flat(loaded.scan().image().grid()), loaded.scan());
  }

  /** Null where the scan stays in its own unit. */
  @Nullable Scaling scaling(
      LoadedScan loaded, CorrectionPlan plan, Supplier<Volume> corrected, Mask foreground) {
    if (leader != null) {
      return leader.scaling();
    }
    if (loaded.input().relations().maps().all()) {
      return null;
    }
    Normalization normalization = plan.normalizationOf(loaded.input().contrast());
    boolean untouched = normalization == null && plan.method().method() instanceof NoCorrection;
    Scaling scaling =
        station == null || untouched
            ? null
            : besideStation(station, loaded, corrected.get(), foreground);
    if (scaling == null && baseline != null) {
      scaling = afterBaseline(baseline, corrected.get());
    }
    if (scaling == null && normalization != null) {
      scaling =
          normalization.scale(
              corrected.get(), foreground, loaded.scan().mask() != null, loaded.input().contrast());
    }
    boolean keepsRatios =
        loaded.stored().frames().size() > 1 || loaded.input().relations().inAcquisition();
    return scaling != null && keepsRatios ? scaling.straightened() : scaling;
  }

  /** A gain onto the other station and then that one's map; null where they share no tissue. */
  private static @Nullable Scaling besideStation(
      RelatedFit station, LoadedScan loaded, Volume corrected, Mask foreground) {
    StationSamples.Seam seam =
        Objects.requireNonNull(station.samples())
            .seamWith(loaded, corrected, foreground)
            .orElse(null);
    if (seam == null) {
      return null;
    }
    Scaling theirs = Objects.requireNonNullElse(station.scaling(), Scaling.linear(1, 0, List.of()));
    Scaling scaling =
        new Scaling(theirs.map(), theirs.straight(), List.of(), null).after(seam.gain());
    return Math.max(1 - seam.low(), seam.high() - 1) <= MOST_STEP
        ? scaling
        : scaling.warning(
            "it has the level of the station "
                + station.id()
                + Numbers.format(
                    " where they overlap, but differs from it there by factors of %s to %s; for no seam, stitch the stations first and correct the whole",
                    seam.low(), seam.high()));
  }

  /** A gain and then the first visit's own map, so that a change of contrast over time is kept. */
  private static Scaling afterBaseline(RelatedFit baseline, Volume corrected) {
    TissueLevels first = Objects.requireNonNull(baseline.levels());
    TissueLevels own = first.in(corrected);
    Scaling scaling =
        Objects.requireNonNullElse(baseline.scaling(), Scaling.linear(1, 0, List.of()))
            .after(own.gainTo(first));
    return own.hasContrastOf(first)
        ? scaling
        : scaling.warning(
            "its tissue contrast differs from that of its first visit, "
                + baseline.id()
                + ", which --longitudinal keeps; leave it out if the protocol has changed");
  }
}
