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
    return atLeast(image, Float.MIN_VALUE);
  }

  /**
   * What a mask file marks: every label or value of at least one half, or half of the highest value
   * if that is below 1. So 0/1, 0/255, label maps and probabilities all work.
   */
  public static Mask marked(Volume image) {
    return atLeast(image, Math.max(Float.MIN_VALUE, Vectors.highest(image.voxels(), 1) / 2));
  }

  /** Full weight wherever a value is above a threshold. */
  public static Mask above(Grid grid, float[] values, double threshold) {
    float nearest = (float) threshold;
    return atLeast(new Volume(grid, values), nearest > threshold ? nearest : Math.nextUp(nearest));
  }

  private static Mask atLeast(Volume image, float cut) {
    float[] voxels = image.voxels();
    byte[] levels = new byte[voxels.length];
    for (int i = 0; i < levels.length; i++) {
      if (voxels[i] >= cut) {
        levels[i] = FULL;
      }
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

  /**
   * Is shown voxels of one weight that follow each other in a row, from {@code x} up to {@code
   * end}.
   */
  public interface RunVisitor {
    void visit(int x, int end, int y, int z);
  }

  /** Visits all the voxels that are inside, in the order of memory. */
  public void runs(RunVisitor visitor) {
    for (int z = 0; z < grid.nz(); z++) {
      runsInSlice(z, visitor);
    }
  }

  public boolean isEmpty() {
    return levels[0] == 0 && endOfRun(0, levels.length) == levels.length;
  }

  private void runsInSlice(int z, RunVisitor visitor) {
    int stop = grid.index(0, 0, z + 1);
    int row = grid.index(0, 0, z);
    int y = 0;
    for (int start = row; start < stop; ) {
      for (; row + grid.nx() <= start; row += grid.nx()) {
        y++;
      }
      boolean inside = levels[start] != 0;
      int end = endOfRun(start, inside ? row + grid.nx() : stop);
      if (inside) {
        visitor.visit(start - row, end - row, y, z);
      }
      start = end;
    }
  }

  /** The first voxel with another level than the one at the start, or else the limit. */
  private int endOfRun(int start, int limit) {
    if (start + 1 == limit || levels[start + 1] != levels[start]) {
      return start + 1;
    }
    int change = Arrays.mismatch(levels, start, limit - 1, levels, start + 1, limit);
    return change < 0 ? limit : start + change + 1;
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

  /** Of the voxels inside, in cubic millimetres. */
  public double volume() {
    return count() * grid.dx() * grid.dy() * grid.dz();
  }

  /** The product of both masks' weights, inside wherever both are. */
  public Mask times(Mask other) {
    byte[] product = new byte[levels.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = (byte) (((levels[i] & 255) * (other.levels[i] & 255) + 254) / 255);
    }
    return new Mask(grid, product);
  }

  /** This mask without the voxels of another. */
  public Mask without(Mask other) {
    byte[] kept = levels.clone();
    other.runs(
        (x, end, y, z) -> Arrays.fill(kept, grid.index(x, y, z), grid.index(end, y, z), (byte) 0));
    return new Mask(grid, kept);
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
    byte[] kept = levels.clone();
    runs(
        (x, end, y, z) -> {
          for (int row = grid.index(0, y, z), i = row + x; i < row + end; i++) {
            if (!Volume.usable(voxels[i])) {
              kept[i] = 0;
            }
          }
        });
    return new Mask(grid, kept);
  }

  /**
   * The object's length over a human brain's, from its spread along its longest axis. Default
   * lengths are multiplied by this, so that they suit a mouse or a micrograph too.
   */
  public double relativeSize() {
    AxisProfiles profiles = AxisProfiles.of(this);
    double longest = 0;
    for (int axis = 0; axis < 3; axis++) {
      if (grid.size(axis) > 1) {
        longest = Math.max(longest, profiles.diameter(axis));
      }
    }
    return longest > 0 ? longest / BRAIN_LENGTH : 1;
  }

  /** What lengths in a human are multiplied by: 1, but for objects under half a brain's length. */
  public double lengthScale() {
    double size = relativeSize();
    return size < 0.5 ? size : 1;
  }

  /** The mean place of the voxels inside, in millimetres from the first voxel. */
  public double[] centre() {
    double[] centre = new double[3];
    double count = count();
    runs(
        (x, end, y, z) -> {
          double share = (end - x) / count;
          centre[0] += share * (x + end - 1) / 2 * grid.dx();
          centre[1] += share * y * grid.dy();
          centre[2] += share * z * grid.dz();
        });
    return centre;
  }

  /** 1 inside and 0 outside. */
  public float[] indicator() {
    float[] ones = new float[levels.length];
    for (int i = 0; i < ones.length; i++) {
      ones[i] = inside(i) ? 1 : 0;
    }
    return ones;
  }
}
