package org.unshade.method.sparse;

import java.util.Arrays;
import org.unshade.volume.Grid;
import org.unshade.volume.Neighbours;
import org.unshade.volume.Samples;

/**
 * The differences of log intensity between samples some way apart, less those of the field so far,
 * and the weight that equation 12 gives each. A pair is held at its earlier sample.
 */
final class Gradients {
  /** The weights are tabulated in this many steps a unit, up to where they are negligible. */
  private static final int STEPS = 64;

  private static final int UNITS = 16;

  /** In an image with little noise, a smaller unit would take the field's own slope for edges. */
  private static final double SMALLEST_UNIT = 0.005;

  private static final int NOISE_PAIRS = 8000;

  private final Samples samples;
  private final int[] lags = new int[3];
  private final int[][] pairs = new int[3][];
  private final float[] logs;
  private final float[] corrected;
  private final float[] table = new float[STEPS * UNITS + 1];
  private final double scale;
  private float stepsPerLog;

  /**
   * Starts from a flat field.
   *
   * @param span the millimetres between the samples of a pair
   * @param scale the unit of S1, in lower quartiles of the absolute differences
   */
  Gradients(Samples samples, double span, double alpha, double scale) {
    this.samples = samples;
    this.scale = scale;
    logs = samples.centredLogs();
    corrected = new float[logs.length];
    Grid grid = samples.grid();
    for (int axis = 0; axis < 3; axis++) {
      long wanted = Math.round(span / grid.spacing(axis));
      lags[axis] = (int) Math.max(1, Math.min(grid.size(axis) / 2, wanted));
      pairs[axis] = Neighbours.pairs(grid, samples.weights(), axis, lags[axis]);
    }
    for (int step = 0; step < table.length; step++) {
      table[step] = (float) weight((step + 0.5) / STEPS, alpha);
    }
    subtract(new float[logs.length]);
  }

  /** Equation 12. */
  static double weight(double s1, double alpha) {
    return Math.exp(-s1) * (1 - Math.exp(-alpha * Math.pow(s1, alpha - 1)));
  }

  Samples samples() {
    return samples;
  }

  /** The count of samples from the first of a pair to the second. */
  int lag(int axis) {
    return lags[axis];
  }

  /** Takes a field at the samples out of the image, in place of the one before. */
  void subtract(float[] field) {
    for (int i = 0; i < corrected.length; i++) {
      corrected[i] = logs[i] - field[i];
    }
    stepsPerLog = (float) (STEPS / Math.max(SMALLEST_UNIT, scale * lowerQuartile()));
  }

  /** Fills in each pair's weight, and its weight times its residual; 0 elsewhere. */
  void weigh(int axis, float[] weights, float[] pulls) {
    Arrays.fill(weights, 0);
    Arrays.fill(pulls, 0);
    float[] mask = samples.weights();
    int offset = offset(axis);
    for (int i : pairs[axis]) {
      float residual = corrected[i + offset] - corrected[i];
      weights[i] = pairWeight(residual, mask[i], mask[i + offset]);
      pulls[i] = weights[i] * residual;
    }
  }

  /**
   * How fast the objective falls along a direction, given at the samples, once the field has moved
   * by a multiple of it.
   */
  double descent(float[] direction, float length) {
    float[] mask = samples.weights();
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      int offset = offset(axis);
      for (int i : pairs[axis]) {
        float change = direction[i + offset] - direction[i];
        float residual = corrected[i + offset] - corrected[i] - length * change;
        sum += pairWeight(residual, mask[i], mask[i + offset]) * residual * change;
      }
    }
    return sum;
  }

  private float pairWeight(float residual, float first, float second) {
    int step = Math.min(STEPS * UNITS, (int) (Math.abs(residual) * stepsPerLog));
    return table[step] * (first < second ? first : second);
  }

  private int offset(int axis) {
    return lags[axis] * samples.grid().stride(axis);
  }

  /** Of the absolute residuals, which follows the noise since most small ones span no edge. */
  private double lowerQuartile() {
    int total = pairs[0].length + pairs[1].length + pairs[2].length;
    int stride = 1 + total / NOISE_PAIRS;
    float[] sizes = new float[total / stride + 3];
    int count = 0;
    for (int axis = 0; axis < 3; axis++) {
      int offset = offset(axis);
      for (int p = 0; p < pairs[axis].length; p += stride) {
        int i = pairs[axis][p];
        sizes[count++] = Math.abs(corrected[i + offset] - corrected[i]);
      }
    }
    Arrays.sort(sizes, 0, count);
    return sizes[count / 4];
  }
}
