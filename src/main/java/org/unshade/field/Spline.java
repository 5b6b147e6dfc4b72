package org.unshade.field;

import org.unshade.linalg.BandMatrix;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;

/** The cubic B-splines on a mesh of knots. */
public record Spline(Knots x, Knots y, Knots z) {
  /** Four-point Gauss quadrature on [0, 1], which is exact for a product of two cubics. */
  private static final double[] NODES = {
    0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262
  };

  private static final double[] NODE_WEIGHTS = {
    0.17392742256872692, 0.3260725774312731, 0.3260725774312731, 0.17392742256872692
  };

  /** A mesh over a whole grid, with knots the given millimetres apart. */
  public static Spline covering(Grid grid, double spacing) {
    return new Spline(
        Knots.covering(0, grid.length(0), spacing),
        Knots.covering(0, grid.length(1), spacing),
        Knots.covering(0, grid.length(2), spacing));
  }

  public int size() {
    return x.size() * y.size() * z.size();
  }

  public TensorBasis basis(Positions at) {
    return new TensorBasis(x.basis(at.x(), 0), y.basis(at.y(), 0), z.basis(at.z(), 0));
  }

  public Surface surface(double[] coefficients) {
    return positions -> basis(positions).evaluate(coefficients);
  }

  /**
   * The matrix P for which c'Pc is the bending energy: the mean over the mesh of all squared second
   * derivatives, per millimetre.
   */
  public BandMatrix bending() {
    BandMatrix[] alongX = moments(x);
    BandMatrix[] alongY = moments(y);
    BandMatrix[] alongZ = moments(z);
    int sx = x.size();
    int sy = y.size();
    BandMatrix sum =
        new BandMatrix(
            size(),
            Math.min(3, sx - 1) + sx * (Math.min(3, sy - 1) + sy * Math.min(3, z.size() - 1)));
    for (int a = 0; a <= 2; a++) {
      for (int b = 0; a + b <= 2; b++) {
        // A mixed derivative can be taken in two orders.
        addProduct(sum, a == 1 || b == 1 ? 2 : 1, alongX[a], alongY[b], alongZ[2 - a - b]);
      }
    }
    return sum;
  }

  private static void addProduct(
      BandMatrix sum, double factor, BandMatrix x, BandMatrix y, BandMatrix z) {
    for (int row = 0; row < sum.size(); row++) {
      int i = row % x.size();
      int j = row / x.size() % y.size();
      int k = row / x.size() / y.size();
      for (int c = Math.max(0, k - 3); c <= k; c++) {
        for (int b = Math.max(0, j - 3); b < Math.min(y.size(), j + 4); b++) {
          double outer = factor * z.get(k, c) * y.get(j, b);
          int start = (c * y.size() + b) * x.size();
          int end = Math.min(Math.min(x.size(), i + 4), row - start + 1);
          for (int a = Math.max(0, i - 3); a < end; a++) {
            sum.add(row, start + a, outer * x.get(i, a));
          }
        }
      }
    }
  }

  /** For each derivative up to the second, the mean products of the B-splines' derivatives. */
  private static BandMatrix[] moments(Knots knots) {
    int cells = Math.max(1, knots.cells());
    double[] points = new double[4 * cells];
    float[] weights = new float[points.length];
    for (int i = 0; i < points.length; i++) {
      int cell = i / 4;
      points[i] = knots.start() + (cell + NODES[i % 4]) * knots.spacing();
      weights[i] = (float) (NODE_WEIGHTS[i % 4] / cells);
    }
    Basis constant = Basis.legendre(new double[1], 0, 0, 0);
    BandMatrix[] moments = new BandMatrix[3];
    for (int d = 0; d < moments.length; d++) {
      moments[d] = new TensorBasis(knots.basis(points, d), constant, constant).gram(weights);
    }
    return moments;
  }
}
