package org.unshade.method.n4;

import org.unshade.base.InputException;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Samples;
import org.unshade.volume.Volume;

/** N4's way to reduce a scan: it keeps every n-th voxel and averages nothing. */
final class Shrinking {
  /** No axis is shrunk to fewer voxels than this. */
  private static final int FEWEST = 16;

  private Shrinking() {}

  /** The kept voxels, which are centred in the scan. */
  static Samples of(Volume image, Mask foreground, int factor) {
    Grid fine = image.grid();
    int[] steps = new int[3];
    int[] first = new int[3];
    int[] sizes = new int[3];
    double[] spacings = new double[3];
    double[] origin = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      steps[axis] = Math.max(1, Math.min(factor, fine.size(axis) / FEWEST));
      sizes[axis] = fine.size(axis) / steps[axis];
      first[axis] = (fine.size(axis) - steps[axis] * (sizes[axis] - 1)) / 2;
      spacings[axis] = steps[axis] * fine.spacing(axis);
      origin[axis] = first[axis] * fine.spacing(axis);
    }
    Grid grid = Grid.of(sizes, spacings);
    float[] values = new float[grid.count()];
    float[] weights = new float[grid.count()];
    boolean any = false;
    for (int z = 0, i = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++) {
        int at = fine.index(first[0], first[1] + y * steps[1], first[2] + z * steps[2]);
        for (int x = 0; x < grid.nx(); x++, i++, at += steps[0]) {
          if (foreground.inside(at)) {
            values[i] = image.voxels()[at];
            weights[i] = foreground.weight(at);
            any = true;
          }
        }
      }
    }
    if (!any) {
      throw new InputException(
          "shrinking by " + factor + " leaves no voxel of the foreground",
          "give a smaller shrink or a wider mask");
    }
    return new Samples(grid, Positions.of(grid, origin), values, weights);
  }
}
