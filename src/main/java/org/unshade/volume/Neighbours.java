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
    int[] positive = Vectors.positive(weights);
    int[] found = new int[positive.length];
    int slab = grid.stride(axis) * grid.size(axis);
    int offset = lag * grid.stride(axis);
    int end = slab;
    int count = 0;
    for (int voxel : positive) {
      while (voxel >= end) {
        end += slab;
      }
      if (voxel < end - offset) {
        found[count] = voxel;
        count += Vectors.isPositive(weights[voxel + offset]);
      }
    }
    return Arrays.copyOf(found, count);
  }
}
