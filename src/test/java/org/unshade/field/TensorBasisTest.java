package org.unshade.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.unshade.volume.Vectors;

class TensorBasisTest {
  @Property(tries = 60, seed = "3")
  void evaluationAndProjectionAreTheSumsThatDefineThem(@ForAll long seed) {
    Random random = new Random(seed);
    TensorBasis basis = new TensorBasis(any(random), any(random), any(random));
    double[] coefficients = random.doubles(basis.size(), -1, 1).toArray();
    int points = basis.x().points() * basis.y().points() * basis.z().points();
    float[] values = Vectors.narrowed(random.doubles(points, -1, 1).toArray());
    double[] evaluated = new double[points];
    double[] projected = new double[basis.size()];
    for (int point = 0; point < points; point++) {
      for (int function = 0; function < projected.length; function++) {
        evaluated[point] += value(basis, function, point) * coefficients[function];
        projected[function] += value(basis, function, point) * values[point];
      }
    }
    assertThat(basis.evaluate(coefficients))
        .containsExactly(Vectors.narrowed(evaluated), within(1e-5f));
    assertThat(basis.project(values)).containsExactly(projected, within(1e-11));
  }

  /** Its runs start anywhere, in no order. */
  private static Basis any(Random random) {
    int size = 1 + random.nextInt(6);
    int width = 1 + random.nextInt(size);
    int points = 1 + random.nextInt(9);
    return new Basis(
        size,
        width,
        random.ints(points, 0, size - width + 1).toArray(),
        random.doubles((long) points * width, -1, 1).toArray());
  }

  private static double value(TensorBasis tensor, int function, int point) {
    double product = 1;
    for (Basis axis : List.of(tensor.x(), tensor.y(), tensor.z())) {
      int at = point % axis.points();
      int inRun = function % axis.size() - axis.first()[at];
      product *= inRun >= 0 && inRun < axis.width() ? axis.values()[at * axis.width() + inRun] : 0;
      point /= axis.points();
      function /= axis.size();
    }
    return product;
  }
}
