package org.unshade.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.unshade.linalg.BandMatrix;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

class FitsTest {
  private interface Shape {
    double at(double x, double y, double z);
  }

  @Property(tries = 12, seed = "2")
  void splinesAndPolynomialsRecoverACubicUnderAnyWeights(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int slices) {
    Random random = new Random(seed);
    double[] c = random.doubles(4, -1, 1).toArray();
    Grid grid = new Grid(14, 12, slices, 0.1, 0.1, 0.1);
    Positions at = Positions.of(grid);
    float[] truth =
        tabulate(at, (x, y, z) -> c[0] + c[1] * x * y * z + c[2] * y * y + c[3] * x * x * x);
    float[] weights = tabulate(at, (x, y, z) -> 0.1 + random.nextDouble());

    Polynomial polynomial = new Polynomial(grid, 3);
    assertThat(polynomial.surface(polynomial.fit(at, truth, weights)).at(at))
        .containsExactly(truth, within(1e-4f));
    Spline spline = Spline.covering(grid, 0.6);
    assertThat(spline.surface(fit(spline, at, truth, weights)).at(at))
        .containsExactly(truth, within(1e-3f));
  }

  @Example
  void bendingIsTheMeanSquaredSecondDerivative() {
    Grid grid = new Grid(13, 13, 13, 0.25, 0.25, 0.25);
    Positions at = Positions.of(grid);
    Spline spline = Spline.covering(grid, 1.5);
    float[] values = tabulate(at, (x, y, z) -> x * x + 3 * y * z);
    double[] coefficients = fit(spline, at, values, tabulate(at, (x, y, z) -> 1));
    // One second derivative is 2, and a mixed one, which counts twice, is 3.
    assertThat(form(spline.bending(), coefficients)).isCloseTo(4 + 2 * 9, within(0.01));
  }

  @Example
  void differencesOfABasisAreDifferencesOfItsValues() {
    Grid grid = new Grid(5, 20, 4, 3, 3, 3);
    TensorBasis basis = Spline.covering(grid, 7).basis(Positions.of(grid));
    double[] coefficients = new Random(3).doubles(basis.size()).toArray();
    float[] values = basis.evaluate(coefficients);
    float[] expected = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      expected[i] = i / 5 % 20 < 17 ? values[i + 15] - values[i] : 0;
    }
    assertThat(basis.differences(1, 3).evaluate(coefficients))
        .containsExactly(expected, within(1e-5f));
  }

  @Example
  void interpolationIsExactForCubics() {
    Shape cubic = (x, y, z) -> x * x * x - 2 * x * y + z;
    Positions nodes = Positions.of(new Grid(6, 5, 2, 0.2, 0.25, 1));
    Positions fine = Positions.of(new Grid(21, 11, 5, 0.05, 0.1, 0.25));
    assertThat(Surface.through(nodes, tabulate(nodes, cubic)).at(fine))
        .containsExactly(tabulate(fine, cubic), within(1e-5f));
  }

  private static double[] fit(Spline spline, Positions at, float[] values, float[] weights) {

    TensorBasis basis = spline.basis(at);
    return basis
        .gram(weights)
        .plus(1e-9, spline.bending())
        .factor()
        .solve(basis.project(Vectors.weighted(values, weights)));
  }

  private static double form(BandMatrix matrix, double[] vector) {
    double sum = 0;
    for (int row = 0; row < vector.length; row++) {
      for (int column = 0; column < vector.length; column++) {
        sum += vector[row] * matrix.get(row, column) * vector[column];
      }
    }
    return sum;
  }

  private static float[] tabulate(Positions at, Shape shape) {
    float[] values = new float[at.count()];
    int i = 0;
    for (double z : at.z()) {
      for (double y : at.y()) {
        for (double x : at.x()) {
          values[i++] = (float) shape.at(x, y, z);
        }
      }
    }
    return values;
  }
}
