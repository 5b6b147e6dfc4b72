package org.unshade.method;

import java.util.Random;
import java.util.stream.IntStream;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Volume;

/** A piecewise constant object under a known field. */
public record Scene(Grid grid, float[] tissue, float[] field) {

  /** A function of coordinates that run from -1 to 1 over the grid. */
  public interface Pattern {
    double at(double x, double y, double z);
  }

  public static Scene of(Grid grid, Pattern tissue, Pattern field) {
    return new Scene(grid, paint(grid, tissue), paint(grid, field));
  }

  /** Tissue times field, plus Gaussian noise. */
  public Volume image(double noise) {
    Random random = new Random(7);
    float[] voxels = new float[tissue.length];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = (float) (tissue[i] * field[i] + noise * random.nextGaussian());
    }
    return new Volume(grid, voxels);
  }

  /** The image, masked to the object. */
  public Scan scan(double noise) {
    return Scan.of(image(noise), Mask.marked(new Volume(grid, tissue)));
  }

  /** The root mean square of what a gain leaves of the field, in the tissue's intensities. */
  public double error(Correction correction) {
    float[] found = correction.field().at(Positions.of(grid));
    double product = 0;
    double square = 0;
    double truth = 0;
    for (int i = 0; i < found.length; i++) {
      double corrected = (double) tissue[i] * field[i] / found[i];
      product += corrected * tissue[i];
      square += corrected * corrected;
      truth += (double) tissue[i] * tissue[i];
    }
    return Math.sqrt(
        Math.max(0, truth - product * product / square) / correction.foreground().count());
  }

  public static double largestDifference(float[] one, float[] other) {
    return IntStream.range(0, one.length)
        .mapToDouble(i -> Math.abs(one[i] - other[i]))
        .max()
        .orElseThrow();
  }

  private static float[] paint(Grid grid, Pattern pattern) {
    float[] values = new float[grid.count()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) pattern.at(place(grid, i, 0), place(grid, i, 1), place(grid, i, 2));
    }
    return values;
  }

  private static double place(Grid grid, int index, int axis) {
    return (2.0 * (index / grid.stride(axis) % grid.size(axis)) + 1) / grid.size(axis) - 1;
  }
}
