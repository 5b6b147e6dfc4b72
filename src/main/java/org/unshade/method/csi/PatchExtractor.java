package org.unshade.method.csi;

import java.util.ArrayList;
import java.util.List;
import org.unshade.method.BlockMethod.Block;
import org.unshade.method.BlockMethod.Split;
import org.unshade.settings.InputException;
import org.unshade.stats.Histogram;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;
import org.unshade.volume.Volume;

/** Cuts a scan into patches of up to 3 x 3 x 3 samples, and packs those into blocks. */
final class PatchExtractor {
  private static final int SIDE = 3;
  static final int LONGEST_PATCH = SIDE * SIDE * SIDE;

  /** A patch is never narrowed to fewer samples than this. */
  private static final int SHORTEST_PATCH = 8;

  /** A hot voxel counts as this many times the peak. */
  private static final float BRIGHTEST = 100;

  private final Samples samples;

  /** A patch's samples along each axis: fewer across thick slices. */
  private final int[] shape;

  private final Patches patches;
  private final float[] patch;

  /**
   * Prepares patches with a side in millimetres, or of the fewest voxels where those are longer.
   */
  PatchExtractor(Volume image, Mask foreground, double side) {
    samples = Samples.of(image, foreground, side / SIDE);
    Grid grid = samples.grid();
    double finest = grid.finestSpacing();
    // Three coarse voxels would seldom lie within one tissue.
    int[] nearest = shape(grid, Math.max(2 * finest, Math.min(SIDE * finest, side)));
    shape = count(nearest) >= SHORTEST_PATCH ? nearest : shape(grid, SIDE * finest);
    int[] sides = new int[3];
    for (int axis = 0; axis < 3; axis++) {

      sides[axis] = shape[axis] * (int) Math.round(grid.spacing(axis) / image.grid().spacing(axis));
    }
    patches = Patches.empty(image.grid(), sides);
    patch = new float[count(shape)];
  }

  private static int[] shape(Grid grid, double side) {
    int[] shape = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      long fitting = Math.max(1, Math.round(side / grid.spacing(axis)));
      shape[axis] = (int) Math.min(Math.min(SIDE, grid.size(axis)), fitting);
    }
    return shape;
  }

  private static int count(int[] shape) {
    return shape[0] * shape[1] * shape[2];
  }

  /** Blocks that hold one patch in each row, in units of the main tissue's peak. */
  Split split(double blockSide) {
    for (int index = 0; index < patches.grid().count(); index++) {
      describe(index, read(index));
    }
    int[][] groups = patches.blocks(blockSide);
    if (groups.length == 0) {
      throw new InputException(
          "the foreground is too small or thin to fill half of a patch",
          "give a wider mask or try another method");
    }
    float peak = peak();
    List<Block> blocks = new ArrayList<>();
    for (int[] group : groups) {
      float[] values = new float[group.length * patch.length];
      for (int row = 0; row < group.length; row++) {
        read(group[row]);
        for (int i = 0; i < patch.length; i++) {
          float value = patch[i] > 0 ? patch[i] : patches.means()[group[row]];
          values[row * patch.length + i] = Math.min(BRIGHTEST, value / peak);
        }
      }
      blocks.add(new Block(patch.length, group.length, 1, values));
    }
    return new Split(blocks, patches.toNotes());
  }

  /** Reads a patch, with 0 for samples outside the foreground, and returns its mean weight. */
  private float read(int index) {
    Grid grid = samples.grid();
    Grid lattice = patches.grid();
    int x0 = index % lattice.nx() * shape[0];
    int y0 = index / lattice.nx() % lattice.ny() * shape[1];
    int z0 = index / lattice.nx() / lattice.ny() * shape[2];
    float weight = 0;
    int i = 0;
    for (int z = z0; z < z0 + shape[2]; z++) {
      for (int y = y0; y < y0 + shape[1]; y++) {
        for (int x = x0; x < x0 + shape[0]; x++) {
          int at = grid.index(x, y, z);
          float share = x < grid.nx() && y < grid.ny() && z < grid.nz() ? samples.weights()[at] : 0;
          patch[i++] = share > 0 ? samples.values()[at] : 0;
          weight += share;
        }
      }
    }
    return weight / patch.length;
  }

  /** Notes the patch just read, if at least half of it is foreground. */
  private void describe(int index, float weight) {
    int count = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; weight > 0 && i < patch.length; i++) {
      count += patch[i] > 0 ? 1 : 0;
      sum += patch[i];
      squares += (double) patch[i] * patch[i];
    }
    if (2 * count >= patch.length) {
      patches.means()[index] = (float) (sum / count);
      patches.spreads()[index] = (float) Math.sqrt(Math.max(0, count * squares / (sum * sum) - 1));
      patches.weights()[index] = weight;
    }
  }

  /** The commonest intensity among pure patches, which in a brain is white matter's. */
  private float peak() {
    Histogram histogram = Histogram.trimmed(patches.means(), PatchPurity.of(patches), 0.01, 128);
    return (float) histogram.smoothed(3 * histogram.width()).mode();
  }
}
