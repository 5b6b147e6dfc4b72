package org.unshade.report;

import java.util.Arrays;
import org.unshade.quality.Observation;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;

/** One plane through a scan, with its field and foreground. Rows run from the bottom up. */
final class Section {
  private static final int MOST_PIXELS = 256;

  /** The axis that the plane cuts, and the ones that run to the right and upwards. */
  final int normal;

  final int across;
  final int up;
  final int slice;
  final int width;
  final int height;
  final float[] image;
  final float[] field;
  final byte[] foreground;

  private final Grid grid;
  private final int[] steps = new int[3];

  Section(Observation observation, int normal, int slice) {
    this.normal = normal;
    this.slice = slice;
    across = normal == 0 ? 1 : 0;
    up = normal == 2 ? 1 : 2;
    grid = observation.image().grid();
    Arrays.setAll(steps, axis -> (grid.size(axis) + MOST_PIXELS - 1) / MOST_PIXELS);
    width = grid.size(across) / steps[across];
    height = grid.size(up) / steps[up];
    field = observation.field().at(new Positions(centres(0), centres(1), centres(2)));
    image = new float[width * height];
    foreground = new byte[image.length];
    Mask lesions = observation.diagnostics().lesions();
    int middle = steps[across] / 2 * grid.stride(across) + steps[up] / 2 * grid.stride(up);
    for (int i = 0; i < image.length; i++) {
      int corner =
          slice * grid.stride(normal)
              + i % width * steps[across] * grid.stride(across)
              + i / width * steps[up] * grid.stride(up);
      image[i] = blockMean(observation.image().voxels(), corner);
      boolean lesion = lesions != null && lesions.inside(corner + middle);
      foreground[i] =
          (byte) (lesion ? 2 : observation.foreground().inside(corner + middle) ? 1 : 0);
    }
  }

  /** A pixel's side along one of the scan's axes, in millimetres. */
  double pixel(int axis) {
    return steps[axis] * grid.spacing(axis);
  }

  private double[] centres(int axis) {
    if (axis == normal) {
      return new double[] {slice * grid.spacing(axis)};
    }
    double[] centres = new double[axis == across ? width : height];
    Arrays.setAll(centres, i -> i * pixel(axis) + (pixel(axis) - grid.spacing(axis)) / 2);
    return centres;
  }

  /** What is negative or not finite shows as black. */
  private float blockMean(float[] voxels, int corner) {
    double sum = 0;
    for (int j = 0; j < steps[up]; j++) {
      for (int i = 0; i < steps[across]; i++) {
        float value = voxels[corner + i * grid.stride(across) + j * grid.stride(up)];
        sum += value > 0 && Float.isFinite(value) ? value : 0;
      }
    }
    return (float) (sum / (steps[across] * steps[up]));
  }
}
