package org.unshade.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.unshade.volume.Grid;

/**
 * A random field: a bright centre and a few wide lobes. It is made of Gaussians, so that no
 * method's polynomials or splines hold it exactly.
 */
final class RandomField {
  private static final int LOBES = 5;

  private RandomField() {}

  /** Its logarithm, in any unit. */
  static float[] logGain(Grid grid, SplittableRandom random) {
    float[] field = new float[grid.count()];
    addLobe(field, grid, random.nextDouble(0.3, 0.7), 15, random);
    for (int lobe = 0; lobe < LOBES; lobe++) {
      addLobe(field, grid, random.nextDouble(0.5, 1) * (lobe % 2 == 0 ? 1 : -1), 90, random);
    }
    return field;
  }

  /** Adds a Gaussian whose centre lies within a reach of the grid's, in millimetres. */
  private static void addLobe(
      float[] field, Grid grid, double height, double reach, SplittableRandom random) {
    double[][] profiles = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      double centre = grid.length(axis) / 2 + random.nextDouble(-reach, reach);
      double sigma = random.nextDouble(55, 95);
      double spacing = grid.spacing(axis);
      profiles[axis] = new double[grid.size(axis)];
      Arrays.setAll(
          profiles[axis], i -> Math.exp(-0.5 * Math.pow((i * spacing - centre) / sigma, 2)));
    }
    for (int row = 0; row < grid.ny() * grid.nz(); row++) {
      double factor = height * profiles[1][row % grid.ny()] * profiles[2][row / grid.ny()];
      for (int x = 0; x < grid.nx(); x++) {
        field[row * grid.nx() + x] += (float) (factor * profiles[0][x]);
      }
    }
  }
}
