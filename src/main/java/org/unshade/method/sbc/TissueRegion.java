package org.unshade.method.sbc;

import java.util.ArrayList;
import java.util.List;
import org.unshade.standardize.ContrastModel.Interval;
import org.unshade.volume.ConnectedComponents;

/**
 * The samples of one tissue.
 *
 * @param weights 0 outside the region
 * @param size the sum of the weights
 * @param count the samples inside
 */
record TissueRegion(float[] weights, double size, int count) {
  /** A relative variance that is only rounding. */
  private static final double UNIFORM = 1e-10;

  /**
   * One region for each of the model's intervals, in their order; some may be empty.
   *
   * @param standard the samples on the standard scale
   * @param allowed how much each sample counts
   * @param smallestPiece the share of a region's largest connected piece that another must reach
   */
  static List<TissueRegion> find(
      ScanSamples subject, float[] standard, float[] allowed, double smallestPiece) {
    List<TissueRegion> regions = new ArrayList<>();
    for (Interval tissue : subject.model().tissues()) {
      boolean[] member = new boolean[standard.length];
      for (int i = 0; i < member.length; i++) {
        member[i] = allowed[i] > 0 && tissue.holds(standard[i]);
      }
      regions.add(
          of(ConnectedComponents.of(subject.image().grid(), member), allowed, smallestPiece));
    }
    return regions;
  }

  private static TissueRegion of(
      ConnectedComponents pieces, float[] allowed, double smallestPiece) {
    double least = Math.max(1, smallestPiece * pieces.largest());
    float[] weights = new float[allowed.length];
    double size = 0;
    int count = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = pieces.sizes()[pieces.labels()[i]] >= least ? allowed[i] : 0;
      size += weights[i];
      count += weights[i] > 0 ? 1 : 0;
    }
    return new TissueRegion(weights, size, count);
  }

  /** The paper's discrete inhomogeneity map: each intensity over the region's mean. */
  float[] relative(float[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += (double) weights[i] * values[i];
    }
    double perMean = size / sum;
    float[] relative = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      relative[i] = (float) (values[i] * perMean);
    }
    return relative;
  }

  /**
   * The percent by which the standardized intensities change for one percent of the scan's own, by
   * regression over the region; 1 where it is uniform.
   */
  double magnification(float[] own, float[] standard) {
    float[] from = relative(own);
    float[] to = relative(standard);
    double product = UNIFORM * size;
    double square = product;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        product += weights[i] * (from[i] - 1.0) * (to[i] - 1.0);
        square += weights[i] * (from[i] - 1.0) * (from[i] - 1.0);
      }
    }
    return product / square;
  }
}
