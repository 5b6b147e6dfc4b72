package org.unshade.quality.metrics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.unshade.field.BiasField;
import org.unshade.quality.CompactHistogram;
import org.unshade.stats.Histogram;
import org.unshade.stats.Quantiles;

/** A sample of the foreground's intensities, and the metrics of their distribution. */
final class IntensitySample {
  private static final double ENTROPY_BIN = 0.02;
  private static final int ENTROPY_BINS = 1024;
  private static final int STEP_SAMPLE = 2048;
  private static final double GOLDEN = 0.6180339887498949;

  /** With fewer levels than this, the gaps between them are tissues' and not the file's. */
  private static final int LEAST_LEVELS = 16;

  private final float[] values;
  private final float[] weights;
  private final double median;
  private final double top;

  private IntensitySample(float[] values) {
    this.values = values;
    weights = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      weights[i] = Float.isFinite(values[i]) ? 1 : 0;
    }
    double[] marks = Quantiles.of(values, weights, 0.5, 0.99);
    median = marks[0];
    top = 1.1 * marks[1];
  }

  /**
   * Spreads stored values evenly over the step between them. Whole numbers would otherwise fill few
   * bins before the correction and many after it, and so have the lower entropy.
   */
  static IntensitySample dithered(float[] stored) {
    double step = step(stored);
    float[] values = new float[stored.length];
    double phase = 0;
    for (int i = 0; i < values.length; i++) {
      phase += phase + GOLDEN < 1 ? GOLDEN : GOLDEN - 1;
      values[i] = (float) (stored[i] + step * (phase - 0.5));
    }
    return new IntensitySample(values);
  }

  private static double step(float[] stored) {
    float[] sample = new float[Math.min(STEP_SAMPLE, stored.length)];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = stored[(int) ((long) i * stored.length / sample.length)];
    }
    Arrays.sort(sample);
    // A few voxels that were smoothed or painted lie between the levels, but hardly recur.
    float[] recurring = new float[sample.length];
    int count = 0;
    for (int i = 1; i < sample.length; i++) {
      if (sample[i] == sample[i - 1]) {
        recurring[count++] = sample[i];
      }
    }
    return smallestGap(2 * count > sample.length ? Arrays.copyOf(recurring, count) : sample);
  }

  private static double smallestGap(float[] sorted) {
    double step = Double.POSITIVE_INFINITY;
    int levels = 1;
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] > sorted[i - 1]) {
        step = Math.min(step, sorted[i] - sorted[i - 1]);
        levels++;
      }
    }
    return levels < LEAST_LEVELS ? 0 : step;
  }

  /** With a field taken out, given its value at each sample. */
  IntensitySample without(BiasField field, float[] bias) {
    float[] even = values.clone();
    field.removeFrom(even, bias);
    return new IntensitySample(even);
  }

  IntensitySample mapped(DoubleUnaryOperator scale) {
    float[] mapped = new float[values.length];
    for (int i = 0; i < mapped.length; i++) {
      mapped[i] = (float) scale.applyAsDouble(values[i]);
    }
    return new IntensitySample(mapped);
  }

  double median() {
    return median;
  }

  /**
   * −Σ p log₂ p (Shannon 1948, doi:10.1002/j.1538-7305.1948.tb01338.x), which Likar 2001 uses to
   * measure bias. The bins are of the logarithm, so that a field cannot lower it by merely
   * darkening the scan.
   */
  double entropy() {
    int[] counts = new int[ENTROPY_BINS];
    for (float value : values) {
      double bin = Math.log(Math.max(0, value / median)) / ENTROPY_BIN + (ENTROPY_BINS + 1) / 2.0;
      counts[Math.max(0, Math.min(ENTROPY_BINS - 1, (int) bin))]++;
    }
    double entropy = 0;
    for (int count : counts) {
      entropy += count == 0 ? 0 : count * Math.log((double) values.length / count);
    }
    return median > 0 ? entropy / values.length / Math.log(2) : Double.NaN;
  }

  CompactHistogram curve() {
    boolean drawable = top > 0 && top < Float.MAX_VALUE;
    return drawable
        ? CompactHistogram.of(Histogram.of(values, weights, 0, top, CompactHistogram.BINS))
        : CompactHistogram.NONE;
  }
}
