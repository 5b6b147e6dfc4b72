package org.unshade.method.pabic;

import java.util.ArrayList;
import java.util.List;
import org.unshade.field.Basis;
import org.unshade.field.TensorBasis;
import org.unshade.tissue.PureSamples;
import org.unshade.volume.Vectors;

/**
 * The few samples on which the evolution strategy judges a change of the field. A change is given
 * in combinations of the Legendre terms that are orthonormal over these samples, so its length is
 * its root mean square whatever the mask's shape.
 */
final class SearchSamples {
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /** A term of which the earlier ones leave less than this is not determined by the samples. */
  private static final double DEPENDENT = 1e-6;

  private final int[] picks;
  private final int coefficients;
  private final float[] weights;
  private final float[] values;
  private final float[] changed;
  private final float[] energies;
  private final List<float[]> directions = new ArrayList<>();
  private final List<double[]> combinations = new ArrayList<>();

  /**
   * Takes one sample from each of {@code most} equal runs of the list.
   *
   * @param terms the tensor's functions that the field may use, the constant first
   */
  SearchSamples(PureSamples pure, int most, TensorBasis basis, int[] terms) {
    picks = new int[Math.min(most, pure.count())];
    coefficients = basis.size();
    weights = new float[picks.length];
    values = new float[picks.length];
    changed = new float[picks.length];
    energies = new float[picks.length];
    double run = (double) pure.count() / picks.length;
    for (int i = 0; i < picks.length; i++) {
      picks[i] = (int) ((i + i * GOLDEN_RATIO % 1) * run);
      weights[i] = pure.weights()[picks[i]];
    }
    orthonormalize(pure, basis, terms);
  }

  int dimensions() {
    return directions.size();
  }

  /** Takes up the values that the field so far leaves, one for each pure sample. */
  void load(float[] corrected) {
    for (int i = 0; i < picks.length; i++) {
      values[i] = corrected[picks[i]];
    }
  }

  /** Equation 16, after a change of the field. */
  double energy(ValleyEnergy valleys, double[] change) {
    System.arraycopy(values, 0, changed, 0, values.length);
    for (int d = 0; d < change.length; d++) {
      Vectors.add(changed, (float) -change[d], directions.get(d));
    }
    valleys.energies(changed, energies);
    double sum = 0;
    for (int i = 0; i < energies.length; i++) {
      sum += weights[i] * energies[i];
    }
    return sum;
  }

  /** A change as coefficients of the Legendre tensor. */
  double[] legendre(double[] change) {
    double[] sum = new double[coefficients];
    for (int d = 0; d < change.length; d++) {
      Vectors.add(sum, change[d], combinations.get(d));
    }
    return sum;
  }

  private void orthonormalize(PureSamples pure, TensorBasis basis, int[] terms) {
    List<double[]> done = new ArrayList<>();
    for (int term : terms) {
      double[] column = new double[picks.length];
      for (int i = 0; i < column.length; i++) {
        column[i] = valueOf(basis, term, pure.indices()[picks[i]]);
      }
      double[] combination = new double[coefficients];
      combination[term] = 1;
      for (int d = 0; d < done.size(); d++) {
        double overlap = Vectors.dot(column, done.get(d), column.length) / column.length;
        Vectors.add(column, -overlap, done.get(d));
        Vectors.add(combination, -overlap, combinations.get(d));
      }
      double size = Math.sqrt(Vectors.dot(column, column, column.length) / column.length);
      if (size > DEPENDENT) {
        Vectors.add(column, 1 / size - 1, column);
        Vectors.add(combination, 1 / size - 1, combination);

        done.add(column);
        combinations.add(combination);
        directions.add(Vectors.narrowed(column));
      }
    }
  }

  private static double valueOf(TensorBasis basis, int term, int point) {
    double product = 1;
    for (Basis axis : List.of(basis.x(), basis.y(), basis.z())) {
      product *= axis.values()[point % axis.points() * axis.size() + term % axis.size()];
      point /= axis.points();
      term /= axis.size();
    }
    return product;
  }
}
