package org.unshade.volume;

import java.util.Arrays;

/** Arithmetic on whole arrays. */
public final class Vectors {
  private Vectors() {}

  public static float[] ones(int count) {
    float[] ones = new float[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  public static double[] widened(float[] values) {
    double[] wide = new double[values.length];
    for (int i = 0; i < wide.length; i++) {
      wide[i] = values[i];
    }
    return wide;
  }

  public static float[] narrowed(double[] values) {
    float[] narrow = new float[values.length];
    for (int i = 0; i < narrow.length; i++) {
      narrow[i] = (float) values[i];
    }
    return narrow;
  }

  /** 1 where a value may enter a fit, and 0 elsewhere. */
  public static float[] usable(float[] values) {
    float[] weights = new float[values.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Volume.usable(values[i]) ? 1 : 0;
    }
    return weights;
  }

  /** Each value times its weight; 0 where the weight is, whatever the value. */
  public static float[] weighted(float[] values, float[] weights) {
    float[] products = new float[values.length];
    for (int i = 0; i < products.length; i++) {
      products[i] = weights[i] > 0 ? weights[i] * values[i] : 0;
    }
    return products;
  }

  /** The indices of the positive weights, in order. */
  public static int[] positive(float[] weights) {
    int total = 0;
    for (float weight : weights) {
      total += isPositive(weight);
    }
    int[] indices = new int[total];
    for (int i = 0, count = 0; count < total; i++) {
      indices[count] = i;
      count += isPositive(weights[i]);
    }
    return indices;
  }

  /** 1 or 0, without a branch that could be mispredicted. Not for NaN. */
  static int isPositive(float weight) {
    int bits = Float.floatToRawIntBits(weight);
    return (-bits & ~bits) >>> 31;
  }

  /** The values at some indices. */
  public static float[] pick(float[] values, int[] indices) {
    float[] picked = new float[indices.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  public static float[] minus(float[] values, float[] subtracted) {
    float[] difference = values.clone();
    add(difference, -1, subtracted);
    return difference;
  }

  /** The nearest value from 0 to 1. */
  public static float unit(float value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
  }

  public static double sum(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }

  /** The weighted mean of the values' squares; 0 where there is no weight. */
  public static double meanSquare(float[] values, float[] weights) {
    double total = Double.MIN_NORMAL;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      total += weights[i];
      squares += weights[i] * values[i] * values[i];
    }
    return squares / total;
  }

  /** Multiplies in place. */
  public static void scale(float[] values, float factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  /** The highest finite value, or 0 if none is positive. */
  public static float highest(float[] values) {
    return highest(values, Float.MAX_VALUE);
  }

  /** The same, but at most a limit. It reads no further once that is reached. */
  static float highest(float[] values, float limit) {
    float highest = 0;
    for (float value : values) {
      if (value > highest && value < Float.POSITIVE_INFINITY) {
        if (value >= limit) {
          return limit;
        }
        highest = value;
      }
    }
    return highest;
  }

  /** The inner product of the first {@code length} entries. */
  public static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds a multiple of a term to a sum, in place. */
  public static void add(float[] sum, float factor, float[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** Adds a multiple of a term to a sum, in place. */
  public static void add(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }
}
