package org.unshade.linalg;

import java.util.Arrays;
import org.unshade.volume.Vectors;

/**
 * Weighted sums of whole rows. Each loop has one index for all its arrays, which is the only form
 * that the JIT turns into vector code, and reads the sum once for four rows.
 */
public final class RowSums {
  /** The count of rows that are added at a time. */
  public static final int GROUP = 4;

  private RowSums() {}

  /** Adds a group of rows, from the first on and each times its factor, to a part of a sum. */
  public static void addGroup(
      double[] sum, int from, int to, double[][] rows, int first, double[] factors) {
    double[] a = rows[first];
    double[] b = rows[first + 1];
    double[] c = rows[first + 2];
    double[] d = rows[first + 3];
    double fa = factors[0];
    double fb = factors[1];
    double fc = factors[2];
    double fd = factors[3];
    for (int i = from; i < to; i++) {
      sum[i] += fa * a[i] + fb * b[i] + fc * c[i] + fd * d[i];
    }
  }

  /**
   * Sets a sum to so many rows, from the first on, times their factors.
   *
   * @param start the index of the first row's factor
   */
  public static void combine(
      float[] sum, float[][] rows, int first, int count, double[] factors, int start) {
    Arrays.fill(sum, 0);
    int row = 0;
    for (; row + GROUP <= count; row += GROUP) {
      addGroup(sum, rows, first + row, factors, start + row);
    }
    for (; row < count; row++) {
      Vectors.add(sum, (float) factors[start + row], rows[first + row]);
    }
  }

  private static void addGroup(
      float[] sum, float[][] rows, int first, double[] factors, int start) {
    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    float fa = (float) factors[start];
    float fb = (float) factors[start + 1];
    float fc = (float) factors[start + 2];
    float fd = (float) factors[start + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sum[i] + fa * a[i] + fb * b[i] + fc * c[i] + fd * d[i];
    }
  }
}
