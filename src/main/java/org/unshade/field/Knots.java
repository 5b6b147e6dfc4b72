package org.unshade.field;

/**
 * The evenly spaced knots of cubic B-splines along one axis, in millimetres.
 *
 * @param cells the count of spans; 0 for an axis along which the spline is constant
 */
public record Knots(double start, double spacing, int cells) {

  /** The fewest cells of the given length that cover an interval, centred on it. */
  public static Knots covering(double low, double high, double spacing) {
    int cells = high > low ? Math.max(1, (int) Math.ceil((high - low) / spacing - 1e-6)) : 0;
    return new Knots((low + high - cells * spacing) / 2, spacing, cells);
  }

  /** The count of B-splines. */
  public int size() {
    return cells == 0 ? 1 : cells + 3;
  }

  /**
   * The B-splines, or one of their derivatives, at some points. A point beyond the knots counts as
   * lying on the nearest end.
   */
  public Basis basis(double[] points, int derivative) {
    int width = Math.min(4, size());
    int[] first = new int[points.length];
    double[] values = new double[points.length * width];
    double scale = Math.pow(spacing, -derivative) / 6;
    for (int i = 0; i < points.length; i++) {
      if (cells == 0) {
        values[i] = derivative == 0 ? 1 : 0;
        continue;
      }
      double place = place(points[i]);
      first[i] = Math.min(cells - 1, (int) place);
      for (int a = 0; a < 4; a++) {
        values[4 * i + a] = scale * polynomial(PIECES[a], place - first[i], derivative);
      }
    }
    return new Basis(size(), width, first, values);
  }

  /** As {@link #basis}, for B-splines of any degree, of which there are cells + degree. */
  public Basis basisOfDegree(double[] points, int degree) {
    if (degree == 3 || cells == 0) {
      return basis(points, 0);
    }
    int width = degree + 1;
    int[] first = new int[points.length];
    double[] values = new double[points.length * width];
    for (int i = 0; i < points.length; i++) {
      double place = place(points[i]);
      first[i] = Math.min(cells - 1, (int) place);
      double t = place - first[i];
      int row = i * width;
      values[row] = 1;
      // Cox and de Boor's recurrence, in place.
      for (int d = 1; d <= degree; d++) {
        for (int a = d; a >= 0; a--) {
          double rising = a > 0 ? (t + d - a) * values[row + a - 1] : 0;
          values[row + a] = (rising + (a + 1 - t) * values[row + a]) / d;
        }
      }
    }
    return new Basis(cells + degree, width, first, values);
  }

  /** In cells from the first knot, and within the knots. */
  private double place(double point) {
    return Math.max(0, Math.min(cells, (point - start) / spacing));
  }

  /** Six times the four cubics that are non-zero in a cell, by rising power. */
  private static final double[][] PIECES = {
    {1, -3, 3, -1}, {4, 0, -6, 3}, {1, 3, 3, -3}, {0, 0, 0, 1}
  };

  private static double polynomial(double[] coefficients, double t, int derivative) {
    double sum = 0;
    for (int power = 3; power >= derivative; power--) {
      double term = coefficients[power];
      for (int d = 0; d < derivative; d++) {
        term *= power - d;
      }
      sum = sum * t + term;
    }
    return sum;
  }
}
