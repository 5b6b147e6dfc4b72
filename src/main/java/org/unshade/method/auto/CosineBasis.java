package org.unshade.method.auto;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.unshade.field.Basis;
import org.unshade.field.Surface;
import org.unshade.field.TensorBasis;
import org.unshade.volume.Positions;

/**
 * The slowest products of three cosines over a padded box, slowest first. A smooth random field has
 * independent coefficients in this basis, so that its prior is one variance for each basis
 * function.
 */
final class CosineBasis {
  /** Stands for an axis where values are meant, not slopes. */
  static final int VALUES = -1;

  private static final int MOST_ORDERS = 40;

  private final double[] starts = new double[3];
  private final double[] fundamentals = new double[3];
  private final int[] sizes = new int[3];

  /** For each axis, each basis function's count of half periods across the box. */
  private final int[][] orders = new int[3][];

  private final int[] places;
  private final double[] frequencies;

  /**
   * @param margin the millimetres added on each side, since cosines are level at the box's faces
   * @param highest the highest frequency wanted, in radians per millimetre
   * @param most the most basis functions that may be kept
   */
  CosineBasis(Positions object, double margin, double highest, int most) {
    for (int axis = 0; axis < 3; axis++) {
      double[] points = object.along(axis);
      starts[axis] = points[0] - margin;
      fundamentals[axis] = Math.PI / (points[points.length - 1] + margin - starts[axis]);
      sizes[axis] =
          points.length == 1 ? 1 : (int) Math.min(MOST_ORDERS, 1 + highest / fundamentals[axis]);
    }
    List<int[]> kept = slowest(highest, most);
    frequencies = kept.stream().mapToDouble(this::frequencyOf).toArray();
    Arrays.setAll(orders, axis -> kept.stream().mapToInt(order -> order[axis]).toArray());
    Arrays.setAll(sizes, axis -> 1 + Arrays.stream(orders[axis]).max().orElseThrow());
    places = kept.stream().mapToInt(n -> n[0] + sizes[0] * (n[1] + sizes[1] * n[2])).toArray();
  }

  int count() {
    return places.length;
  }

  /** In radians per millimetre. The first basis function is the constant. */
  double frequency(int function) {
    return frequencies[function];
  }

  /**
   * The share of frequency space that a basis function stands for: half for each axis it is level
   * along.
   */
  double share(int function) {
    double share = 1;
    for (int axis = 0; axis < 3; axis++) {
      share *= orders[axis][function] == 0 ? 0.5 : 1;
    }
    return share;
  }

  Surface surface(double[] coefficients) {
    double[] tensor = tensor(coefficients);
    return positions -> basis(positions, VALUES).evaluate(tensor);
  }

  /**
   * The basis functions, or their slopes along an axis, on a lattice. Beyond the box they stay
   * level.
   */
  TensorBasis basis(Positions at, int slopeAxis) {
    return new TensorBasis(
        along(at, 0, sizes[0], slopeAxis == 0),
        along(at, 1, sizes[1], slopeAxis == 1),
        along(at, 2, sizes[2], slopeAxis == 2));
  }

  /** Coefficients laid out as a {@link #basis} takes them. */
  double[] tensor(double[] coefficients) {
    double[] tensor = new double[sizes[0] * sizes[1] * sizes[2]];
    for (int function = 0; function < places.length; function++) {
      tensor[places[function]] = coefficients[function];
    }
    return tensor;
  }

  /** Adds to each basis function's sum its products with the values on a lattice. */
  void project(TensorBasis basis, float[] values, double[] sums) {
    double[] tensor = basis.project(values);
    for (int function = 0; function < places.length; function++) {
      sums[function] += tensor[places[function]];
    }
  }

  /** The frequency of the slowest basis function along an axis, in radians per millimetre. */
  double fundamental(int axis) {
    return fundamentals[axis];
  }

  /** All products of cosines up to twice the basis functions' orders, on a lattice. */
  TensorBasis doubled(Positions at) {
    return new TensorBasis(
        along(at, 0, 2 * sizes[0] - 1, false),
        along(at, 1, 2 * sizes[1] - 1, false),
        along(at, 2, 2 * sizes[2] - 1, false));
  }

  /**
   * The basis functions by their order along z, then y, then x. None is kept without all lower
   * orders.
   */
  int[][][] lines() {
    int[][][] lines = new int[sizes[2]][0][];
    for (int function = 0; function < count(); function++) {
      int y = orders[1][function];
      int z = orders[2][function];
      if (orders[0][function] == 0) {
        lines[z] = Arrays.copyOf(lines[z], y + 1);
        lines[z][y] = new int[0];
      }
      lines[z][y] = Arrays.copyOf(lines[z][y], orders[0][function] + 1);
      lines[z][y][orders[0][function]] = function;
    }
    return lines;
  }

  private Basis along(Positions at, int axis, int size, boolean slope) {
    double[] points = at.along(axis);
    double[] values = new double[points.length * size];
    for (int i = 0; i < points.length; i++) {
      double phase =
          Math.max(0, Math.min(Math.PI, (points[i] - starts[axis]) * fundamentals[axis]));
      for (int n = 0; n < size; n++) {
        values[i * size + n] =
            slope ? -n * fundamentals[axis] * StrictMath.sin(n * phase) : StrictMath.cos(n * phase);
      }
    }
    return new Basis(size, size, new int[points.length], values);
  }

  /**
   * The orders of the basis functions to keep. Equally fast ones stay or go together: no axis is
   * first.
   */
  private List<int[]> slowest(double highest, int most) {
    List<int[]> all =
        IntStream.range(0, sizes[0] * sizes[1] * sizes[2])
            .mapToObj(
                i -> new int[] {i % sizes[0], i / sizes[0] % sizes[1], i / sizes[0] / sizes[1]})
            .filter(order -> frequencyOf(order) <= highest)
            .sorted(Comparator.comparingDouble(this::frequencyOf))
            .toList();
    double limit = all.size() > most ? frequencyOf(all.get(most)) * (1 - 1e-6) : highest;
    return all.stream().filter(order -> frequencyOf(order) <= limit).toList();
  }

  private double frequencyOf(int[] order) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      double frequency = order[axis] * fundamentals[axis];
      sum += frequency * frequency;
    }
    return Math.sqrt(sum);
  }
}
