package org.unshade.standardize.anchors;

import java.util.List;
import org.unshade.standardize.levels.LevelSums;
import org.unshade.standardize.levels.TissueLevels;
import org.unshade.standardize.levels.TissueScale;
import org.unshade.standardize.mapping.ModelFit;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.volume.Volume;

/** The scale of the rule {@code anchors}. Stored models rest on it, so its results must stay. */
public record AnchoredScale(double darker, double brighter, LevelSums training)
    implements TissueScale {
  /** A stronger bend would mostly magnify noise, or flatten the anatomy. */
  private static final double MOST_EXPONENT = 4;

  @Override
  public Scaling scale(Volume corrected) {
    TissueLevels own = AnchorSearch.of(corrected);
    if (!own.found() || darker == brighter) {
      return byGainAlone(own);
    }
    ModelFit fit = fit(own);
    Standardizer straight = Standardizer.linear(gain(own), 0);
    if (Math.max(fit.exponent(), 1 / fit.exponent()) > MOST_EXPONENT) {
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
