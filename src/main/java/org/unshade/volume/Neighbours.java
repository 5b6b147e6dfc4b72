package org.unshade.volume;

import java.util.Arrays;

/**
 * The one loop over neighbouring voxels. It hands out ranges of indices, so that the caller's inner
 * loop is flat.
 */
public final class Neighbours {
  private Neighbours() {}

  /**
   * Visits a range of indices in which voxel {@code i + stride} is the neighbour of voxel {@code i}
   * wherever both lie in the range.
   */
  public interface SlabVisitor {
    void visit(int start, int end, int stride);
  }

  /** Visits slabs that between them hold each voxel once, in the order of memory. */
  public static void along(Grid grid, int axis, SlabVisitor visitor) {
    int stride = grid.stride(axis);
    int slab = stride * grid.size(axis);
    for (int start = 0, count = grid.count(); start < count; start += slab) {
      visitor.visit(start, start + slab, stride);
    }
  }

  /** As {@link #along} x, then y, then z. */
  public static void alongEachAxis(Grid grid, SlabVisitor visitor) {
    for (int axis = 0; axis < 3; axis++) {
      along(grid, axis, visitor);
    }
  }

  /**
   * The voxels of positive weight whose neighbour, {@code lag} further along an axis, has one too.
   */
  public static int[] pairs(Grid grid, float[] weights, int axis, int lag) {
    int[] found = new int[weights.length];
    int[] total = {0};
    along(
        grid,
        axis,
        (start, end, stride) -> {
          int offset = lag * stride;
          int count = total[0];
          for (int i = start; i < end - offset; i++) {
            // A branch would often be mispredicted. Positive floats have positive bits.
            int least =
                Math.min(Float.floatToRawIntBits(weights[i]), Float.floatToRawIntBits(weights[i + offset]));
            found[count] = i;
            count += (-least & ~least) >>> 31;
          }
          total[0] = count;
        });
    return Arrays.copyOf(found, total[0]);
  }
}
