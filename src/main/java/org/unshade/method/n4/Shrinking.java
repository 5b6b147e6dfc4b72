package org.unshade.method.n4;

import org.unshade.settings.InputException;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Vectors;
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
    for (int axis = 0; axis < 3; axis++) {
      steps[axis] = Math.max(1, Math.min(factor, fine.size(axis) / FEWEST));
      sizes[axis] = fine.size(axis) / steps[axis];
      first[axis] = (fine.size(axis) - steps[axis] * (sizes[axis] - 1)) / 2;
    }
    Samples samples = Samples.picked(image, foreground, Subsampling.of(fine, first, steps, sizes));
    if (Vectors.highest(samples.weights()) == 0) {
      throw new InputException(
          "shrinking by " + factor + " leaves no voxel of the foreground",
          "give a smaller shrink or a wider mask");
    }
    return samples;
  }
}
