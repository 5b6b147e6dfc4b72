package org.unshade.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A dense positive definite matrix factored as U'U. Every inner loop adds multiples of whole rows
 * under one index, which the JIT turns into vector code; the Java LAPACK is several times slower,
 * and native ones round differently from one executor to the next.
 */
public final class DenseCholesky {
  private final double[][] upper;

  /** Reads the entries on and above the diagonal, and overwrites them with U. */
  public DenseCholesky(double[][] matrix) {
    upper = matrix;
    int n = matrix.length;
    double[] factors = new double[n];
    for (int i = 0; i < n; i++) {
      double[] row = upper[i];
      double diagonal = row[i];
      for (int k = 0; k < i; k++) {
        factors[k] = upper[k][i];
      }
      subtractRows(row, upper, factors, i, i, n);
      scale(row, 1 / Math.sqrt(Math.max(row[i], 1e-13 * diagonal)), i, n);
    }
  }

  public double[] solve(double[] rightSide) {
    int n = upper.length;
    double[] x = rightSide.clone();
    for (int i = 0; i < n; i++) {
      x[i] /= upper[i][i];
      subtract(x, x[i], upper[i], i + 1, n);
    }
    return solveUpper(x);
  }

  /** Random vectors whose covariance is the matrix's inverse. */
  public List<double[]> draws(int count, Random random) {
    List<double[]> draws = new ArrayList<>();
    for (int draw = 0; draw < count; draw++) {
      // Signs, unlike Gaussians, add no scatter to the variance of an independent entry.
      double[] signs = new double[upper.length];
      Arrays.setAll(signs, i -> random.nextBoolean() ? 1 : -1);
      draws.add(solveUpper(signs));
    }
    return draws;
  }

  /** Solves with U, in place. */
  private double[] solveUpper(double[] x) {
    int n = upper.length;
    for (int i = n - 1; i >= 0; i--) {
      double[] row = upper[i];
      // Four sums, since each addition to one waits for the last.
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      int j = i + 1;
      for (; j + 4 <= n; j += 4) {
        first += row[j] * x[j];
        second += row[j + 1] * x[j + 1];
        third += row[j + 2] * x[j + 2];
        fourth += row[j + 3] * x[j + 3];
      }
      for (; j < n; j++) {
        first += row[j] * x[j];
      }
      x[i] = (x[i] - (first + second + (third + fourth))) / row[i];
    }
    return x;
  }

  private static void subtractRows(
      double[] target, double[][] rows, double[] factors, int count, int from, int to) {
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      subtractFour(target, rows, factors, k, from, to);
    }
    for (; k < count; k++) {
      subtract(target, factors[k], rows[k], from, to);
    }
  }

  private static void subtractFour(
      double[] target, double[][] rows, double[] factors, int k, int from, int to) {
    double[] a = rows[k];
    double[] b = rows[k + 1];
    double[] c = rows[k + 2];
    double[] d = rows[k + 3];
    double fa = factors[k];
    double fb = factors[k + 1];
    double fc = factors[k + 2];
    double fd = factors[k + 3];
    for (int j = from; j < to; j++) {
      target[j] -= fa * a[j] + fb * b[j] + fc * c[j] + fd * d[j];
    }
  }

  private static void subtract(double[] target, double factor, double[] row, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] -= factor * row[j];
    }
  }

  private static void scale(double[] row, double factor, int from, int to) {
    for (int j = from; j < to; j++) {
      row[j] *= factor;
    }
  }
}
