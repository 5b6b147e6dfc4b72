package org.unshade.field;

import org.unshade.linalg.BandMatrix;
import org.unshade.volume.Positions;

/**
 * Products of one function from each axis, on a lattice of points. Every operation is three 1-D
 * passes. Points and coefficients are both stored with x running fastest.
 */
public record TensorBasis(Basis x, Basis y, Basis z) {

  /** Interpolates by cubics between evenly spaced nodes, keeping the edge's values beyond them. */
  public static TensorBasis interpolating(Positions nodes, Positions at) {
    Basis[] axes = new Basis[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] known = nodes.along(axis);
      double spacing = known.length > 1 ? known[1] - known[0] : 1;
      axes[axis] = Basis.interpolating(at.along(axis), known[0], spacing, known.length);
    }
    return new TensorBasis(axes[0], axes[1], axes[2]);
  }

  /** The count of coefficients. */
  public int size() {
    return x.size() * y.size() * z.size();
  }

  /** The change along an axis over {@code lag} points, held at the earlier point. */
  public TensorBasis differences(int axis, int lag) {
    return new TensorBasis(
        axis == 0 ? x.differences(lag) : x,
        axis == 1 ? y.differences(lag) : y,
        axis == 2 ? z.differences(lag) : z);
  }

  /** The sum of the functions times their coefficients, at every point. */
  public float[] evaluate(double[] coefficients) {
    float[] result = new float[x.points() * y.points() * z.points()];
    evaluate(coefficients, result);
    return result;
  }

  /** As {@link #evaluate(double[])}, into an array that the caller reuses. */
  public void evaluate(double[] coefficients, float[] result) {
    SliceEvaluator planes = slices(coefficients);
    float[] slice = z.points() == 1 ? result : new float[x.points() * y.points()];
    for (int k = 0; k < z.points(); k++) {
      planes.fill(k, slice);
      System.arraycopy(slice, 0, result, k * slice.length, slice.length);
    }
  }

  /** As {@link #evaluate(double[])}, a slice at a time. */
  public SliceEvaluator slices(double[] coefficients) {
    return new SliceEvaluator(this, coefficients);
  }

  /** For each function, the sum over the points of its value times the point's. */
  public double[] project(float[] values) {
    int nx = x.points();
    double[][] planes =
        z.project(nx * y.points(), (k, plane) -> widen(values, k * plane.length, plane));
    double[][] rows =
        y.project(
            nx * z.size(),
            (j, row) -> {
              for (int c = 0; c < planes.length; c++) {
                System.arraycopy(planes[c], j * nx, row, c * nx, nx);
              }
            });
    double[][] columns =
        x.project(y.size() * z.size(), (i, column) -> interleave(rows, i, nx, column));
    double[] result = new double[size()];
    interleave(columns, 0, 1, result);
    return result;
  }

  /** The matrix of the weighted least-squares fit: each pair's product, summed with the weights. */
  public BandMatrix gram(float[] weights) {
    TensorBasis pairs = new TensorBasis(x.products(), y.products(), z.products());
    double[] sums = pairs.project(weights);
    int band = x.width() - 1 + x.size() * (y.width() - 1 + y.size() * (z.width() - 1));
    BandMatrix matrix = new BandMatrix(size(), band);
    for (int row = 0; row < size(); row++) {
      int i = row % x.size();
      int j = row / x.size() % y.size();
      int k = row / x.size() / y.size();
      for (int c = Math.max(0, k - z.width() + 1); c <= k; c++) {
        for (int b = Math.max(0, j - y.width() + 1); b < Math.min(y.size(), j + y.width()); b++) {
          int line = (pair(z, k, c) * pairs.y.size() + pair(y, j, b)) * pairs.x.size();
          int start = (c * y.size() + b) * x.size();
          int end = Math.min(Math.min(x.size(), i + x.width()), row - start + 1);
          for (int a = Math.max(0, i - x.width() + 1); a < end; a++) {
            matrix.add(row, start + a, sums[line + pair(x, i, a)]);
          }
        }
      }
    }
    return matrix;
  }

  private static int pair(Basis basis, int one, int other) {
    return Math.min(one, other) * basis.width() + Math.abs(one - other);
  }

  private static void widen(float[] values, int start, double[] wide) {
    for (int i = 0; i < wide.length; i++) {
      wide[i] = values[start + i];
    }
  }

  /** Takes every n-th entry of the rows, with the row running fastest. */
  private static void interleave(double[][] rows, int first, int step, double[] target) {
    for (int r = 0; r < rows.length; r++) {
      double[] row = rows[r];
      for (int from = first, to = r; to < target.length; from += step, to += rows.length) {
        target[to] = row[from];
      }
    }
  }
}
