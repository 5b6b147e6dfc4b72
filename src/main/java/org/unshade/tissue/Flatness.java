package org.unshade.tissue;

import org.unshade.stats.Quantiles;
import org.unshade.volume.Grid;
import org.unshade.volume.Neighbours;
import org.unshade.volume.Volume;

/**
 * How much each sample differs from its neighbours, which tells pure tissue from edges. The
 * measures differ in how they weigh a large step and a missing neighbour. Stored models and the
 * published methods' fields each rest on one of them.
 */
public final class Flatness {
  /**
   * The share of the samples that count as flat. About a quarter of a brain is far from any edge.
   */
  private static final double FLAT_SHARE = 0.25;

  /** A roughness that is flat enough even where there is no noise to set the scale. */
  private static final double NEGLIGIBLE = 0.005;

  private Flatness() {}

  /**
   * Weights times a factor that is near 1 for the flattest samples and near 0 at edges.
   *
   * @param samples 0 where unusable
   */
  public static float[] favourFlat(Volume samples, float[] weights) {
    float[] flat = meanRelativeStep(samples);
    return favourFlat(flat, weights, Math.max(NEGLIGIBLE, flatLimit(flat, weights)));
  }

  /**
   * The same from any measure of roughness. A sample as rough as the limit keeps half its weight.
   */
  public static float[] favourFlat(float[] roughness, float[] weights, double limit) {
    float[] favoured = new float[weights.length];
    for (int i = 0; i < favoured.length; i++) {
      if (weights[i] > 0) {
        double relative = roughness[i] / limit;
        double square = relative * relative;
        favoured[i] = (float) (weights[i] / (1 + square * square));
      }
    }
    return favoured;
  }

  /** The roughness below which the flat samples lie. */
  public static double flatLimit(float[] roughness, float[] weights) {
    return Quantiles.of(roughness, weights, FLAT_SHARE)[0];
  }

  /** The mean step to the six neighbours over the sample's value; infinite where that is 0. */
  static float[] meanRelativeStep(Volume samples) {
    float[] values = samples.voxels();
    float[] steps = new float[values.length];
    Neighbours.alongEachAxis(
        samples.grid(),
        (start, end, stride) -> {
          for (int i = start; i < end - stride; i++) {
            float step = Math.abs(values[i + stride] - values[i]) * (1f / 6);
            steps[i] += step;
            steps[i + stride] += step;
          }
        });
    for (int i = 0; i < values.length; i++) {
      steps[i] = values[i] > 0 ? steps[i] / values[i] : Float.POSITIVE_INFINITY;
    }
    return steps;
  }

  /**
   * The root mean square of the steps to the neighbours, each over its pair's mean. A neighbour of
   * 0 differs fully.
   */
  public static float[] rmsRelativeStep(Volume samples) {
    float[] values = samples.voxels();
    float[] sums = new float[values.length];
    float[] counts = new float[values.length];
    Neighbours.alongEachAxis(
        samples.grid(),
        (start, end, stride) -> {
          for (int i = start; i < end - stride; i++) {
            float sum = values[i] + values[i + stride];
            float step = sum > 0 ? 2 * (values[i] - values[i + stride]) / sum : 0;
            sums[i] += step * step;
            sums[i + stride] += step * step;
            counts[i]++;
            counts[i + stride]++;
          }
        });
    for (int i = 0; i < sums.length; i++) {
      sums[i] = (float) Math.sqrt(sums[i] / Math.max(1, counts[i]));
    }
    return sums;
  }

  /**
   * The squared gradient by central differences, and by one-sided ones where a neighbour has no
   * weight.
   */
  static float[] squaredGradient(Grid grid, float[] values, float[] weights) {
    float[] squares = new float[values.length];
    Neighbours.alongEachAxis(
        grid,
        (start, end, stride) -> {
          for (int i = start; i < end; i++) {
            if (weights[i] > 0) {
              int before = i - stride >= start && weights[i - stride] > 0 ? i - stride : i;
              int after = i + stride < end && weights[i + stride] > 0 ? i + stride : i;
              float slope = (values[after] - values[before]) * (before == i || after == i ? 2 : 1);
              squares[i] += slope * slope;
            }
          }
        });
    return squares;
  }
}
