package org.unshade.stats;

import java.util.Arrays;

/**
 * Exact weighted quantiles in two passes over the values, without sorting, at any range of values.
 */
public final class Quantiles {
  private static final int HALF = 1 << 16;

  private static final int FIRST_ROOM = 1024;

  /** Reused, since fresh memory of this size costs more than the quantiles of a short array. */
  private static final ThreadLocal<double[]> COARSE =
      ThreadLocal.withInitial(() -> new double[HALF]);

  private Quantiles() {}

  /**
   * For each share, the smallest value with at least that share of the weight at or below it.
   * Values of weight 0 are ignored, and with no weight at all the quantiles are NaN.
   */
  public static double[] of(float[] values, float[] weights, double... shares) {
    double[] coarse = COARSE.get();
    Arrays.fill(coarse, 0);
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0) {
        coarse[key(values[i]) >>> 16] += weights[i];
        total += weights[i];
      }
    }
    double[] remaining = new double[shares.length];
    int[] bins = new int[shares.length];
    boolean[] chosen = new boolean[HALF];
    for (int q = 0; q < shares.length; q++) {
      remaining[q] = shares[q] * total;
      bins[q] = advance(coarse, remaining, q);
      chosen[bins[q]] = true;
    }
    int[] members = new int[FIRST_ROOM];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      if (chosen[key(values[i]) >>> 16] && weights[i] > 0) {
        members = count < members.length ? members : Arrays.copyOf(members, 2 * count);
        members[count++] = i;
      }
    }
    double[] quantiles = new double[shares.length];
    for (int q = 0; q < shares.length; q++) {
      int key = bins[q];
      for (int shift = Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
        double[] fine = new double[1 << Byte.SIZE];
        for (int n = 0; n < count; n++) {
          int own = key(values[members[n]]) >>> shift;
          fine[own & 0xff] += own >>> Byte.SIZE == key ? weights[members[n]] : 0;
        }
        key = key << Byte.SIZE | advance(fine, remaining, q);
      }
      quantiles[q] = total > 0 ? Float.intBitsToFloat(key < 0 ? key ^ 1 << 31 : ~key) : Double.NaN;
    }
    return quantiles;
  }

  /** The bin in which a remaining weight runs out; what the bins before it hold is taken off. */
  private static int advance(double[] counts, double[] remaining, int q) {
    int last = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      if (counts[bin] > 0) {
        last = bin;
        if (remaining[q] <= counts[bin]) {
          return bin;
        }
        remaining[q] -= counts[bin];
      }
    }
    remaining[q] += counts[last];
    return last;
  }

  /** A float's bits, changed so that their unsigned order is the floats' order. */
  private static int key(float value) {
    int bits = Float.floatToRawIntBits(value);
    return bits ^ (bits >> 31 | 1 << 31);
  }
}
