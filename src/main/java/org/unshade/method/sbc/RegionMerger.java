package org.unshade.method.sbc;

import java.util.Comparator;
import java.util.List;
import org.unshade.field.Polynomial;
import org.unshade.field.TensorBasis;
import org.unshade.linalg.BandMatrix;
import org.unshade.volume.DistanceTransform;
import org.unshade.volume.Grid;

/**
 * Fits a polynomial in each region and merges them into one, from the largest region down (the
 * paper's step S4).
 *
 * @param basis the polynomial's, at the samples
 * @param weights of the samples to which the blend of two maps is refitted
 */
record RegionMerger(Polynomial polynomial, TensorBasis basis, Grid grid, float[] weights) {
  /** A region needs so many samples for each term, and such a share of the largest region. */
  private static final int SAMPLES_PER_TERM = 5;

  private static final double SMALLEST_SHARE = 0.05;

  /** The regions that can bear a fit, largest first. */
  List<TissueRegion> fittable(List<TissueRegion> regions) {
    double largest = regions.stream().mapToDouble(TissueRegion::size).max().orElse(0);
    return regions.stream()
        .filter(region -> region.size() >= SMALLEST_SHARE * largest)
        .filter(region -> region.count() >= SAMPLES_PER_TERM * polynomial.terms().length)
        .sorted(Comparator.comparingDouble(TissueRegion::size).reversed())
        .toList();
  }

  /** The coefficients of the gain, which is near 1, for regions given largest first. */
  double[] merge(List<TissueRegion> regions, float[] values) {
    double[] merged = fit(regions.get(0).relative(values), regions.get(0).weights());
    float[] toMerged = DistanceTransform.to(grid, regions.get(0).weights());
    for (TissueRegion region : regions.subList(1, regions.size())) {
      float[] blend = basis.evaluate(merged);
      float[] newcomer = basis.evaluate(fit(region.relative(values), region.weights()));
      float[] toNewcomer = DistanceTransform.to(grid, region.weights());
      float lambda = (float) matching(blend, newcomer, toMerged, toNewcomer);
      for (int i = 0; i < blend.length; i++) {
        float apart = toMerged[i] + toNewcomer[i];
        float share = apart > 0 ? toMerged[i] / apart : 0;
        blend[i] += share * (lambda * newcomer[i] - blend[i]);
        toMerged[i] = Math.min(toMerged[i], toNewcomer[i]);
      }
      merged = fit(blend, weights);
    }
    return merged;
  }

  /** The factor that brings the second map closest to the first over both regions. */
  private static double matching(float[] first, float[] second, float[] toFirst, float[] toSecond) {
    double product = 0;
    double square = 0;
    for (int i = 0; i < first.length; i++) {
      if (toFirst[i] == 0 || toSecond[i] == 0) {
        product += (double) first[i] * second[i];
        square += (double) second[i] * second[i];
      }
    }
    return product / square;
  }

  /** Least squares. Terms that a thin or small region leaves open stay at the gain 1. */
  private double[] fit(float[] gains, float[] weights) {
    float[] weighted = new float[gains.length];
    for (int i = 0; i < weighted.length; i++) {
      weighted[i] = weights[i] > 0 ? weights[i] * (gains[i] - 1) : 0;
    }
    BandMatrix gram = basis.gram(weights);
    double[] coefficients = polynomial.solve(gram, basis.project(weighted), 1e-8 * gram.get(0, 0));
    coefficients[0] += 1;
    return coefficients;
  }
}
