package org.unshade.quality;

import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Volume;

/** Every n-th voxel of a scan along each axis, as evenly spaced in millimetres as can be. */
public final class Lattice {
  private final Grid scan;
  private final int[] steps = {1, 1, 1};
  private final Grid grid;

  /** The finest lattice with at most so many points. */
  public Lattice(Grid scan, int mostPoints) {
    this.scan = scan;
    while (size(0) * size(1) * size(2) > mostPoints) {
      int finest = -1;
      for (int axis = 0; axis < 3; axis++) {
        finest = size(axis) > 1 && (finest < 0 || spacing(axis) < spacing(finest)) ? axis : finest;
      }
      steps[finest]++;
    }
    grid = scan.inBlocks(steps);
  }

  public Grid grid() {
    return grid;
  }

  /** The scan's index along an axis of the lattice's i-th point. */
  public int voxel(int axis, int i) {
    return i * steps[axis];
  }

  Positions positions() {
    return Positions.of(grid);
  }

  float[] pick(Volume volume) {
    float[] voxels = volume.voxels();
    float[] picked = new float[grid.count()];
    for (int row = 0; row < grid.ny() * grid.nz(); row++) {
      int start = start(row);
      for (int x = 0; x < grid.nx(); x++) {
        picked[row * grid.nx() + x] = voxels[start + x * steps[0]];
      }
    }
    return picked;
  }

  public Mask pick(Mask mask) {
    byte[] levels = mask.levels();
    byte[] picked = new byte[grid.count()];
    for (int row = 0; row < grid.ny() * grid.nz(); row++) {
      int start = start(row);
      for (int x = 0; x < grid.nx(); x++) {
        picked[row * grid.nx() + x] = levels[start + x * steps[0]];
      }
    }
    return new Mask(grid, picked);
  }

  private int start(int row) {
    return scan.index(0, voxel(1, row % grid.ny()), voxel(2, row / grid.ny()));
  }

  private int size(int axis) {
    return (scan.size(axis) + steps[axis] - 1) / steps[axis];
  }

  private double spacing(int axis) {
    return scan.spacing(axis) * steps[axis];
  }
}
