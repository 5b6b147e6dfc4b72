package org.unshade.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A dense positive definite matrix factored as U'U, by sums of {@link RowSums}. The Java LAPACK is
 * several times slower, and native ones round differently from one executor to the next.
 */
public final class DenseCholesky {
  /** So many rows are reduced together, so that each row above them is fetched once. */
  private static final int BLOCK = 2 * RowSums.GROUP;

  /** U on and above the diagonal, and U' below it. */
  private final double[][] rows;

  /** Reads the entries on and above the diagonal, and overwrites all. */
  public DenseCholesky(double[][] matrix) {
    rows = matrix;
    double[] diagonal = new double[rows.length];
    Arrays.setAll(diagonal, i -> matrix[i][i]);
    double[] factors = new double[RowSums.GROUP];
    for (int first = 0; first < rows.length; first += BLOCK) {
      int end = Math.min(rows.length, first + BLOCK);
      for (int above = 0; above < first; above += RowSums.GROUP) {
        subtractGroup(above, first, end, factors);
      }
      for (int i = first; i < end; i++) {
        finishRow(i, first, diagonal[i]);
      }
    }
  }

  public double[] solve(double[] rightSide) {
    double[] x = rightSide.clone();
    for (int i = 0; i < x.length; i++) {
      x[i] /= rows[i][i];
      subtract(x, x[i], rows[i], i + 1, x.length);
    }
    solveUpper(x);
    return x;
  }

  /** Random vectors whose covariance is the matrix's inverse. */
  public List<double[]> draws(int count, Random random) {
    double[][] draws = new double[count][rows.length];
    for (double[] draw : draws) {
      // Signs, unlike Gaussians, add no scatter to the variance of an independent entry.
      Arrays.setAll(draw, i -> random.nextBoolean() ? 1 : -1);
    }
    solveUpper(draws);
    return List.of(draws);
  }

  /** Solves with U, in place. */
  private void solveUpper(double[]... rightSides) {
    for (int i = rows.length - 1; i >= 0; i--) {
      for (double[] x : rightSides) {
        x[i] /= rows[i][i];
        subtract(x, x[i], rows[i], 0, i);
      }
    }
  }

  /** Takes a group of finished rows out of the rows of a block. */
  private void subtractGroup(int group, int first, int end, double[] factors) {
    for (int i = first; i < end; i++) {
      for (int k = 0; k < RowSums.GROUP; k++) {
        rows[i][group + k] = rows[group + k][i];
        factors[k] = -rows[i][group + k];
      }
      RowSums.addGroup(rows[i], i, rows.length, rows, group, factors);
    }
  }

  /** For a row that lacks only those of its own block, which starts at {@code first}. */
  private void finishRow(int i, int first, double diagonal) {
    double[] row = rows[i];
    for (int k = first; k < i; k++) {
      row[k] = rows[k][i];
      subtract(row, row[k], rows[k], i, row.length);
    }
    double scale = 1 / Math.sqrt(Math.max(row[i], 1e-13 * diagonal));
    for (int j = i; j < row.length; j++) {
      row[j] *= scale;
    }
  }

  private static void subtract(double[] target, double factor, double[] row, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] -= factor * row[j];
    }
  }
}
