package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.ATYPICAL_MEDIANS;
import static org.unshade.method.auto.AutoConstants.ATYPICAL_OFFSET;
import static org.unshade.method.auto.AutoConstants.GYRUS_MM;
import static org.unshade.method.auto.AutoConstants.RIM_MM;
import static org.unshade.method.auto.AutoConstants.SURROUNDINGS_MM;
import static org.unshade.method.auto.AutoConstants.UNEVEN_OFFSET;
import static org.unshade.method.auto.AutoConstants.UNFITTED_SHARE;

import org.jspecify.annotations.Nullable;
import org.unshade.stats.Quantiles;
import org.unshade.volume.ConnectedComponents;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;

/**
 * Finds tissue of any shape whose brightness the field does not explain, such as a lesion or an
 * organ. A cell's offset is how much brighter its flat samples are than is usual in their strata.
 * The limit is set by the median offset, which a lesion cannot move far.
 *
 * @param weights near 1 in typical cells, and near 0 in atypical ones and at their rims
 * @param localOffset the median size of an offset less the mean around it, which no field changes
 */
record Typicality(float[] weights, double localOffset) {
  /** A quarter of a full cell's weight. Less than that does not establish an offset. */
  private static final double LEAST_WEIGHT = 0.15;

  private static final float KEPT_OUT = 1f / 3;

  static Typicality everywhere(int cells) {
    return new Typicality(Vectors.ones(cells), 0);
  }

  /**
   * The typicality under a newer field.
   *
   * @param flatAmounts each cell's sum of its chosen samples' flatness
   * @param support how much each cell counts towards the median
   */
  Typicality updated(
      SampleCells cells,
      float[] offsetSums,
      float[] flatAmounts,
      float[] support,
      Spectrum spectrum) {
    float[] levelling = CellCosts.levelling(flatAmounts);
    float[] counts = Vectors.weighted(flatAmounts, levelling);
    float[] offsets =
        cells.localMean(Vectors.weighted(offsetSums, levelling), counts, GYRUS_MM, LEAST_WEIGHT);
    float[] supported = Vectors.weighted(counts, support);
    double median = medianSize(offsets, supported);
    if (Double.isNaN(median)) {
      return this;
    }
    // An offset that the typical surroundings share is field that has yet to be fitted.
    float[] typical = Vectors.weighted(counts, weights);
    float[] shared =
        cells.localMean(Vectors.weighted(offsets, typical), typical, SURROUNDINGS_MM, LEAST_WEIGHT);
    // Leaving tissue out makes the rest fit better, so the limit rises to stop that from spreading.
    double keptShare = Vectors.sum(Vectors.weighted(typical, support)) / Vectors.sum(supported);
    double unfitted = UNFITTED_SHARE * Math.sqrt(spectrum.variance(0));
    double limit = Math.hypot(Math.hypot(ATYPICAL_MEDIANS * median, ATYPICAL_OFFSET), unfitted);
    float perLimit = (float) (keptShare / limit);
    float[] losses = new float[offsets.length];
    for (int cell = 0; cell < losses.length; cell++) {
      if (counts[cell] > 0) {
        float ratio = (offsets[cell] - shared[cell]) * perLimit;
        // At the object's fringes, an offset is more often the field of a near coil.
        float square =
            ratio * ratio * support[cell] * support[cell] * (float) Math.sqrt(support[cell]);
        // The sixth power is nearly a step. A true step would let noise move the field.
        losses[cell] = counts[cell] * (float) Math.log(1 + (double) square * square * square);
      }
    }
    // The geometric mean over neighbours takes a lesion's soft rim out with its core.
    float[] updated = cells.localMean(losses, counts, RIM_MM, 0);
    for (int cell = 0; cell < updated.length; cell++) {
      updated[cell] = (float) Math.exp(-2 * updated[cell]);
    }
    float[] local = cells.lessLocalMean(offsets, counts, SURROUNDINGS_MM);
    return new Typicality(updated, medianSize(local, supported));
  }

  private static double medianSize(float[] values, float[] weights) {
    float[] sizes = new float[values.length];
    for (int cell = 0; cell < sizes.length; cell++) {
      sizes[cell] = Math.abs(values[cell]);
    }
    return Quantiles.of(sizes, weights, 0.5)[0];
  }

  /**
   * The voxels of a mask that were kept out of the fit: regions that have less than a third of
   * their weight throughout, and less than a tenth of it somewhere. Null if there are none.
   */
  @Nullable Mask keptOut(SampleCells cells, Mask within) {
    boolean[] low = new boolean[weights.length];
    for (int cell = 0; cell < low.length; cell++) {
      low[cell] = weights[cell] < KEPT_OUT;
    }
    ConnectedComponents regions = ConnectedComponents.of(cells.grid(), low);
    boolean[] reported = new boolean[regions.sizes().length];
    boolean any = false;
    for (int cell = 0; cell < low.length; cell++) {
      if (weights[cell] < 0.1f) {
        reported[regions.labels()[cell]] = true;
        any = true;
      }
    }
    if (!any) {
      return null;
    }
    float[] shown = weights.clone();
    for (int cell = 0; cell < shown.length; cell++) {
      shown[cell] = low[cell] && !reported[regions.labels()[cell]] ? 1 : shown[cell];
    }
    Mask kept = cells.voxelsBelow(shown, KEPT_OUT, within);
    return kept.isEmpty() ? null : kept;
  }

  /** From 0 to 1, how far the scan shows the same tissues everywhere, as histograms assume. */
  double evenness() {
    return 1 / (1 + Math.pow(localOffset / UNEVEN_OFFSET, 4));
  }
}
