package org.unshade.field;

import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

/** A smooth function of position in a scan, defined everywhere. */
public interface Surface {
  Surface ZERO = positions -> new float[positions.count()];

  /** A new array of the values on a lattice. */
  float[] at(Positions positions);

  default Surface plus(Surface other) {
    return positions -> {
      float[] sum = at(positions);
      Vectors.add(sum, 1, other.at(positions));
      return sum;
    };
  }

  default Surface times(double factor) {
    return positions -> {
      float[] values = at(positions);
      Vectors.scale(values, (float) factor);
      return values;
    };
  }

  /** Interpolates values on an evenly spaced lattice, keeping the edge's values beyond it. */
  static Surface through(Positions nodes, float[] values) {
    double[] coefficients = Vectors.widened(values);
    return positions -> TensorBasis.interpolating(nodes, positions).evaluate(coefficients);
  }
}
