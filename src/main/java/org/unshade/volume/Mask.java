package org.unshade.volume;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A weight for each voxel, as an unsigned byte: 0 is outside and 255 counts in full. */
public record Mask(Grid grid, byte[] levels) implements Serializable {
  public static final byte FULL = (byte) 255;

  private static final double BRAIN_LENGTH = 180;
  private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;

  public static Mask full(Grid grid) {
    byte[] levels = new byte[grid.count()];
    Arrays.fill(levels, FULL);
    return new Mask(grid, levels);
  }

  /** Full weight wherever the image is above zero. */
  public static Mask positive(Volume image) {
    float[] voxels = image.voxels();
    byte[] levels = new byte[voxels.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = voxels[i] > 0 ? FULL : 0;
    }
    return new Mask(image.grid(), levels);
  }

  /**
   * What a mask file marks: every label or value of at least one half, or half of the highest value
   * if that is below 1. So 0/1, 0/255, label maps and probabilities all work.
   */
  public static Mask marked(Volume image) {
    float[] voxels = image.voxels();
    float cut = Math.max(Float.MIN_VALUE, Math.min(1, Vectors.highest(voxels)) / 2);
    byte[] levels = new byte[voxels.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = voxels[i] >= cut ? FULL : 0;
    }
    return new Mask(image.grid(), levels);
  }

  /** Weights in proportion to the image's values; no positive value rounds to zero. */
  public static Mask weighted(Volume image) {
    float[] voxels = image.voxels();
    float highest = Vectors.highest(voxels);
    byte[] levels = new byte[voxels.length];
    for (int i = 0; i < levels.length; i++) {
      if (Volume.usable(voxels[i])) {
        levels[i] = (byte) Math.max(1, Math.round(voxels[i] / highest * 255));
      }
    }
    return new Mask(image.grid(), levels);
  }

  public boolean inside(int index) {
    return levels[index] != 0;
  }

  /** From 0 to 1. */
  public float weight(int index) {
    return (levels[index] & 255) * (1f / 255);
  }

  /** How many voxels are inside. */
  public int count() {
    ByteBuffer words = ByteBuffer.wrap(levels).order(ByteOrder.nativeOrder());
    int count = 0;
    int i = 0;
    // Eight at a time: the sum carries into a byte's top bit if any of its other bits is set.
    for (; i <= levels.length - Long.BYTES; i += Long.BYTES) {
      long word = words.getLong(i);
      count += Long.bitCount((((word & LOW_BITS) + LOW_BITS) | word) & ~LOW_BITS);
    }
    for (; i < levels.length; i++) {
      count += levels[i] != 0 ? 1 : 0;
    }
    return count;
  }

  /** The product of both masks' weights, inside wherever both are. */
  public Mask times(Mask other) {
    byte[] product = new byte[levels.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = (byte) (((levels[i] & 255) * (other.levels[i] & 255) + 254) / 255);
    }
    return new Mask(grid, product);
  }

  /** Full weight wherever this mask has none. */
  public Mask outside() {
    byte[] inverse = new byte[levels.length];
    for (int i = 0; i < inverse.length; i++) {
      inverse[i] = levels[i] == 0 ? FULL : 0;
    }
    return new Mask(grid, inverse);
  }

  /** This mask without the voxels whose value may not enter a fit. */
  public Mask usableIn(Volume image) {
    float[] voxels = image.voxels();
    byte[] kept = new byte[levels.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = Volume.usable(voxels[i]) ? levels[i] : 0;
    }
    return new Mask(grid, kept);
  }

  /**
   * The object's length over a human brain's, from its spread along its longest axis. Default
   * lengths are multiplied by this, so that they suit a mouse or a micrograph too.
   */
  public double relativeSize() {
    double[][] profiles = {new double[grid.nx()], new double[grid.ny()], new double[grid.nz()]};
    int[] columns = new int[grid.nx()];
    for (int z = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++) {
        int row = grid.index(0, y, z);
        int inRow = 0;
        for (int x = 0; x < columns.length; x++) {
          int inside = ((levels[row + x] & 255) + 255) >> 8;
          columns[x] += inside;
          inRow += inside;
        }
        profiles[1][y] += inRow;
        profiles[2][z] += inRow;
      }
    }
    Arrays.setAll(profiles[0], x -> columns[x]);
    double longest = 0;
    for (int axis = 0; axis < 3; axis++) {
      if (grid.size(axis) > 1) {
        longest = Math.max(longest, diameter(profiles[axis]) * grid.spacing(axis));
      }
    }
    return longest > 0 ? longest / BRAIN_LENGTH : 1;
  }

  /** An object's length in voxels, from how much of it lies in each plane across an axis. */
  public static double diameter(double[] profile) {
    // A solid ellipsoid's diameter is sqrt(20) standard deviations.
    return Math.sqrt(1 + 20 * variance(profile));
  }

  private static double variance(double[] profile) {
    double total = 0;
    double first = 0;
    double second = 0;
    for (int i = 0; i < profile.length; i++) {
      total += profile[i];
      first += profile[i] * i;
      second += profile[i] * i * i;
    }
    return total == 0 ? 0 : Math.max(0, second / total - first / total * (first / total));
  }
}
