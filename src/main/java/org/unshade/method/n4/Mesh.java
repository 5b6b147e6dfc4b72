package org.unshade.method.n4;

import java.util.List;
import org.unshade.field.Basis;
import org.unshade.field.Knots;
import org.unshade.field.Spline;
import org.unshade.field.Surface;
import org.unshade.field.TensorBasis;
import org.unshade.settings.InputException;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;

/**
 * The knots of N4's first level, which each later level halves.
 *
 * @param fitted where they lie while the field is fitted
 * @param applied where they lie when it is evaluated in the scan
 * @param degree of the B-splines
 */
record Mesh(List<Knots> fitted, List<Knots> applied, int degree) {
  private static final int CUBIC = 3;
  private static final double MOST_SPLINES = 3e6;

  /** One cell that spans the shrunk scan, and is then stretched over the whole, as in ITK. */
  static Mesh oneCell(Grid scan, Positions shrunk) {
    Knots[] fitted = new Knots[3];
    Knots[] applied = new Knots[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] points = shrunk.along(axis);
      fitted[axis] = cell(points[0], points[points.length - 1]);
      applied[axis] = cell(0, scan.length(axis));
    }
    return new Mesh(List.of(fitted), List.of(applied), CUBIC);
  }

  /** Cells with a side in millimetres, centred on the scan. */
  static Mesh spaced(Grid scan, double distance) {
    Spline spline = Spline.covering(scan, distance);
    List<Knots> knots = List.of(spline.x(), spline.y(), spline.z());
    return new Mesh(knots, knots, CUBIC);
  }

  /** Refuses a count of levels whose last would not fit in memory. */
  void checkLevels(int levels) {
    double count = 1;
    for (Knots knots : fitted) {
      count *= knots.cells() == 0 ? 1 : Math.scalb((double) knots.cells(), levels - 1) + degree;
    }
    if (count > MOST_SPLINES) {
      throw new InputException(
          "the mesh of level " + levels + " is too fine for this scan",
          "give a longer spline-distance or fewer levels of iterations");
    }
  }

  TensorBasis fittedAt(int level, Positions points) {
    return basis(fitted, level, points);
  }

  Surface appliedAt(int level, double[] coefficients) {
    return points -> basis(applied, level, points).evaluate(coefficients);
  }

  private static Knots cell(double low, double high) {
    return Knots.covering(low, high, high > low ? high - low : 1);
  }

  private TensorBasis basis(List<Knots> axes, int level, Positions points) {
    Basis[] bases = new Basis[3];
    for (int axis = 0; axis < 3; axis++) {
      Knots knots = axes.get(axis);
      bases[axis] =
          new Knots(knots.start(), knots.spacing() / (1 << level), knots.cells() << level)
              .basisOfDegree(points.along(axis), degree);
    }
    return new TensorBasis(bases[0], bases[1], bases[2]);
  }
}
