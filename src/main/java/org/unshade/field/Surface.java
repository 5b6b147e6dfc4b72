package org.unshade.field;

import org.unshade.volume.Positions;

/** A smooth function of position in a scan, defined everywhere. */
public interface Surface {
  Surface ZERO = positions -> new float[positions.count()];

  /** A new array of the values on a lattice. */
  float[] at(Positions positions);

  default Surface plus(Surface other) {
    return positions -> {
      float[] sum = at(positions);
      float[] added = other.at(positions);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += added[i];
      }
      return sum;
    };
  }

  /** Interpolates values on an evenly spaced lattice, keeping the edge's values beyond it. */
  static Surface through(Positions nodes, float[] values) {
    double[] coefficients = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      coefficients[i] = values[i];
    }
    return positions -> {
      Basis[] axes = new Basis[3];
      for (int axis = 0; axis < 3; axis++) {
        double[] known = nodes.along(axis);
        double spacing = known.length > 1 ? known[1] - known[0] : 1;
        axes[axis] = Basis.interpolating(positions.along(axis), known[0], spacing, known.length);
      }
      return new TensorBasis(axes[0], axes[1], axes[2]).evaluate(coefficients);
    };
  }
}
