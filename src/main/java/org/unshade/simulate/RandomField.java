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
  private static final int SPOTS = 8;

  /** At 7 T: millimetres right, front and top of the middle, then the deviation and the height. */
  private static final double[][] STANDING_WAVE = {
    {0, -5, 5, 38, 1}, {52, 0, -22, 26, -0.6}, {-52, 0, -22, 26, -0.6}, {0, -52, -42, 28, -0.6}
  };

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

  /** The same at 7 T, where the wavelength in tissue is shorter than the head. */
  static float[] logGainAtSevenTesla(Grid grid, SplittableRandom random) {
    float[] field = new float[grid.count()];
    double[][] profiles = new double[3][];
    for (double[] lobe : STANDING_WAVE) {
      for (int axis = 0; axis < 3; axis++) {
        profiles[axis] = profile(grid, axis, lobe[axis] + random.nextDouble(-6, 6), lobe[3]);
      }
      add(field, grid, lobe[4] * random.nextDouble(0.8, 1.2), profiles);
    }
    for (int spot = 0; spot < SPOTS; spot++) {
      for (int axis = 0; axis < 3; axis++) {
        profiles[axis] = profile(grid, axis, random.nextDouble(-55, 55), random.nextDouble(14, 24));
      }
      add(field, grid, random.nextDouble(0.2, 0.4) * (spot % 2 == 0 ? 1 : -1), profiles);
    }
    return field;
  }

  /** Adds a Gaussian whose centre lies within a reach of the grid's, in millimetres. */
  private static void addLobe(
      float[] field, Grid grid, double height, double reach, SplittableRandom random) {
    double[][] profiles = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      profiles[axis] =
          profile(grid, axis, random.nextDouble(-reach, reach), random.nextDouble(55, 95));
    }
    add(field, grid, height, profiles);
  }

  private static double[] profile(Grid grid, int axis, double offCentre, double sigma) {
    double centre = grid.length(axis) / 2 + offCentre;
    double spacing = grid.spacing(axis);
    double[] profile = new double[grid.size(axis)];
    Arrays.setAll(profile, i -> Math.exp(-0.5 * Math.pow((i * spacing - centre) / sigma, 2)));
    return profile;
  }

  private static void add(float[] field, Grid grid, double height, double[][] profiles) {
    for (int row = 0; row < grid.ny() * grid.nz(); row++) {
      double factor = height * profiles[1][row % grid.ny()] * profiles[2][row / grid.ny()];
      for (int x = 0; x < grid.nx(); x++) {
        field[row * grid.nx() + x] += (float) (factor * profiles[0][x]);
      }
    }
  }
}
