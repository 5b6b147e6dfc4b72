package org.unshade.volume;

import java.util.Arrays;

/**
 * The face-connected pieces of a set of voxels.
 *
 * @param labels each voxel's piece, counted from 1; 0 outside the set
 * @param sizes the count of voxels in each piece, by label; entry 0 is 0
 */
public record ConnectedComponents(int[] labels, int[] sizes) {

  public static ConnectedComponents of(Grid grid, boolean[] member) {
    int[] labels = new int[member.length];
    int[] queue = new int[member.length];
    int[] sizes = new int[16];
    int pieces = 0;
    for (int seed = 0; seed < member.length; seed++) {
      if (member[seed] && labels[seed] == 0) {
        if (++pieces == sizes.length) {
          sizes = Arrays.copyOf(sizes, 2 * pieces);
        }
        sizes[pieces] = flood(grid, member, labels, queue, seed, pieces);
      }
    }
    return new ConnectedComponents(labels, Arrays.copyOf(sizes, pieces + 1));
  }

  private static int flood(
      Grid grid, boolean[] member, int[] labels, int[] queue, int seed, int label) {
    labels[seed] = label;
    queue[0] = seed;
    int tail = 1;
    for (int head = 0; head < tail; head++) {
      int voxel = queue[head];
      for (int axis = 0; axis < 3; axis++) {
        int stride = grid.stride(axis);
        int place = voxel / stride % grid.size(axis);
        for (int side = -1; side <= 1; side += 2) {
          int next = voxel + side * stride;
          boolean onGrid = place + side >= 0 && place + side < grid.size(axis);
          if (onGrid && member[next] && labels[next] == 0) {
            labels[next] = label;
            queue[tail++] = next;
          }
        }
      }
    }
    return tail;
  }

  /** The size of the largest piece; 0 for an empty set. */
  public int largest() {
    return Arrays.stream(sizes).max().orElse(0);
  }
}
