package org.unshade.linalg;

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
    for (int i = n - 1; i >= 0; i--) {
      double[] row = upper[i];
      double sum = x[i];
      for (int j = i + 1; j < n; j++) {
        sum -= row[j] * x[j];
      }
      x[i] = sum / row[i];
    }
    return x;
  }

  /** The diagonal of the matrix's inverse: the column sums of the squares of inverse(U'). */
  public double[] inverseDiagonal() {
    int n = upper.length;
    double[][] inverse = new double[n][n];
    double[] factors = new double[n];
    double[] diagonal = new double[n];
    for (int i = 0; i < n; i++) {
      double[] row = inverse[i];
      for (int k = 0; k < i; k++) {
        factors[k] = upper[k][i];
      }
      row[i] = 1;
      int k = 0;
      for (; k + 4 <= i; k += 4) {
        subtractFour(row, inverse, factors, k, 0, k + 4);
      }
      for (; k < i; k++) {
        subtract(row, factors[k], inverse[k], 0, k + 1);
      }
      scale(row, 1 / upper[i][i], 0, i + 1);
      for (int j = 0; j <= i; j++) {
        diagonal[j] += row[j] * row[j];
      }
    }
    return diagonal;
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
