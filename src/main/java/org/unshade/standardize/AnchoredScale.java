package org.unshade.standardize;

import java.io.Serializable;
import java.util.List;

/**
 * Where a model of the rule {@code anchors} puts a scan's two {@link TissueLevels}.
 *
 * @param training if no two tissues were found in any of those scans, both levels are one
 */
public record AnchoredScale(double darker, double brighter, LevelSums training)
    implements Serializable {
  /** A stronger bend would mostly magnify noise, or flatten the anatomy. */
  private static final double MOST_EXPONENT = 4;

  Scaling scale(TissueLevels own) {
    double[] kind = training.meanTraits();
    double gain = (ScanTraits.deepTissueIsBrighter(kind) ? brighter : darker) / own.deeper(kind);
    if (!own.found() || darker == brighter) {
      return Scaling.linear(
          gain,
          0,
          List.of(
              "no two tissues were found in "
                  + (own.found() ? "the model's scans" : "it")
                  + ", so it was standardized by a gain alone; for other objects than a head, train with masks and --landmarks tissue"));
    }
    double exponent = Math.log(brighter / darker) / own.gap();
    ModelFit fit =
        new ModelFit(
            100 * TissueLevels.distance(own.shape(), training.meanShape()),
            exponent,
            ScanTraits.distance(own.traits(), kind));
    Standardizer straight = Standardizer.linear(gain, 0);
    if (Math.max(exponent, 1 / exponent) > MOST_EXPONENT) {
      return new Scaling(
          straight,
          straight,
          List.of(
              "its tissue contrast is too unlike the model's to be matched, so it was standardized by a gain alone"),
          fit);
    }
    return new Scaling(
        Standardizer.of(corners(own.darker(), own.brighter()), corners(darker, brighter)),
        straight,
        List.of(),
        fit);
  }

  /** The bend goes on for one more gap on either side. Further out it would be a guess. */
  private static double[] corners(double low, double high) {
    return new double[] {low * (low / high), low, high, high * (high / low)};
  }
}
