package org.unshade.simulate;

import java.util.SplittableRandom;
import org.unshade.field.Polynomial;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;

/** The families from which a phantom's bias field is drawn. */
public enum FieldShape {
  /** A few wide Gaussians. */
  LOBES,
  /** Its logarithm is a Legendre polynomial of that total degree, with random coefficients. */
  QUADRATIC,
  CUBIC,
  QUARTIC,
  /** Its logarithm falls with the squared distance from a point off the centre. */
  PARABOLA,
  /** A bright centre, dark temporal lobes and cerebellum, and local spots. */
  SEVEN_TESLA;

  /** The field's logarithm, in any unit. */
  float[] logGain(Grid grid, SplittableRandom random) {
    return switch (this) {
      case LOBES -> RandomField.logGain(grid, random);
      case QUADRATIC -> polynomial(new Polynomial(grid, 2), random);
      case CUBIC -> polynomial(new Polynomial(grid, 3), random);
      case QUARTIC -> polynomial(new Polynomial(grid, 4), random);
      case PARABOLA -> parabola(grid, random);
      case SEVEN_TESLA -> RandomField.logGainAtSevenTesla(grid, random);
    };
  }

  private static float[] polynomial(Polynomial polynomial, SplittableRandom random) {
    int[] terms = polynomial.terms();
    Grid grid = polynomial.grid();
    double[] coefficients = new double[polynomial.basis(Positions.of(grid)).size()];
    for (int term : terms) {
      coefficients[term] = random.nextDouble(-1, 1);
    }
    return polynomial.surface(coefficients).at(Positions.of(grid));
  }

  private static float[] parabola(Grid grid, SplittableRandom random) {
    double angle = random.nextDouble(2 * Math.PI);
    double offCentre = random.nextDouble(20, 40);
    double x = grid.length(0) / 2 + offCentre * StrictMath.cos(angle);
    double y = grid.length(1) / 2 + offCentre * StrictMath.sin(angle);
    float[] field = new float[grid.count()];
    for (int i = 0; i < field.length; i++) {
      field[i] = (float) -grid.squaredDistance(i, x, y, grid.length(2) / 2);
    }
    return field;
  }
}
