package org.unshade.volume;

import java.io.Serializable;

/** A value at each voxel of a grid. The array is shared, not copied. */
public record Volume(Grid grid, float[] voxels) implements Serializable {
  public Volume {
    if (voxels.length != grid.count()) {
      throw new IllegalArgumentException(voxels.length + " voxels do not fill " + grid);
    }
  }

  /** Whether a value may enter a fit: positive and finite. */
  public static boolean usable(float value) {
    return value > 0 && value < Float.POSITIVE_INFINITY;
  }
}
