package org.unshade.linalg;

/** A symmetric matrix that is zero beyond a band around its diagonal. */
public final class BandMatrix {
  private final int size;
  private final int band;

  /** Row r holds its columns from r - band to r. */
  private final double[] entries;

  public BandMatrix(int size, int band) {
    this.size = size;
    this.band = Math.min(band, size - 1);
    entries = new double[size * (this.band + 1)];
  }

  public int size() {
    return size;
  }

  public double get(int row, int column) {
    int low = Math.min(row, column);
    int high = Math.max(row, column);
    return high - low > band ? 0 : entries[origin(high) + low];
  }

  /** Adds to an entry on or below the diagonal, and so to its mirror image. */
  public void add(int row, int column, double value) {
    entries[origin(row) + column] += value;
  }

  /** A new matrix: this one plus a multiple of another of the same size. */
  public BandMatrix plus(double factor, BandMatrix other) {
    BandMatrix sum = new BandMatrix(size, Math.max(band, other.band));
    sum.addScaled(1, this);
    sum.addScaled(factor, other);
    return sum;
  }

  /**
   * Factors a positive semi-definite matrix once, for many solves. A direction that the matrix does
   * not determine gets the coefficient zero.
   */
  public Cholesky factor() {
    double[] lower = entries.clone();
    double[] inversePivots = new double[size];
    for (int row = 0; row < size; row++) {
      int origin = origin(row);
      int first = firstColumn(row);
      for (int column = first; column < row; column++) {
        double known = dot(lower, origin + first, lower, origin(column) + first, column - first);
        lower[origin + column] = (lower[origin + column] - known) * inversePivots[column];
      }
      double diagonal = lower[origin + row];
      double pivot = diagonal - dot(lower, origin + first, lower, origin + first, row - first);
      inversePivots[row] = pivot > 1e-12 * diagonal ? 1 / Math.sqrt(pivot) : 0;
    }
    return new Cholesky(lower, inversePivots);
  }

  /** A factored matrix. */
  public final class Cholesky {
    private final double[] lower;
    private final double[] inversePivots;

    private Cholesky(double[] lower, double[] inversePivots) {
      this.lower = lower;
      this.inversePivots = inversePivots;
    }

    public double[] solve(double[] rightSide) {
      double[] solution = rightSide.clone();
      for (int row = 0; row < size; row++) {
        int first = firstColumn(row);
        double known = dot(lower, origin(row) + first, solution, first, row - first);
        solution[row] = (solution[row] - known) * inversePivots[row];
      }
      for (int row = size - 1; row >= 0; row--) {
        double value = solution[row] * inversePivots[row];
        solution[row] = value;
        int origin = origin(row);
        for (int column = firstColumn(row); column < row; column++) {
          solution[column] -= lower[origin + column] * value;
        }
      }
      return solution;
    }
  }

  private void addScaled(double factor, BandMatrix other) {
    for (int row = 0; row < size; row++) {
      int to = origin(row);
      int from = other.origin(row);
      for (int column = other.firstColumn(row); column <= row; column++) {
        entries[to + column] += factor * other.entries[from + column];
      }
    }
  }

  /** Where a row's column 0 would be stored. */
  private int origin(int row) {
    return (row + 1) * band;
  }

  private int firstColumn(int row) {
    return Math.max(0, row - band);
  }

  /** Four running sums, so that no addition waits for the one before. */
  private static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      s0 += a[fromA + i] * b[fromB + i];
      s1 += a[fromA + i + 1] * b[fromB + i + 1];
      s2 += a[fromA + i + 2] * b[fromB + i + 2];
      s3 += a[fromA + i + 3] * b[fromB + i + 3];
    }
    for (; i < length; i++) {
      s0 += a[fromA + i] * b[fromB + i];
    }
    return s0 + s1 + s2 + s3;
  }
}
