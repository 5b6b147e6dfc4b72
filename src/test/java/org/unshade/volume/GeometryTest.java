package org.unshade.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GeometryTest {
  private static final List<int[]> ORDERS =
      List.of(
          new int[] {0, 1, 2},
          new int[] {0, 2, 1},
          new int[] {1, 0, 2},
          new int[] {1, 2, 0},
          new int[] {2, 0, 1},
          new int[] {2, 1, 0});

  @Property
  void anUprightVolumeRisesAlongEveryAxisAndTurnsBack(
      @ForAll @IntRange(max = 5) int order, @ForAll @IntRange(max = 7) int flips) {
    Grid grid = new Grid(3, 4, 5, 1, 1, 1);
    double[] entries = new double[12];
    for (int axis = 0; axis < 3; axis++) {
      entries[4 * ORDERS.get(order)[axis] + axis] = (flips >> axis & 1) == 0 ? 1 : -1;
    }
    Affine affine = new Affine(entries);
    float[] voxels = new float[grid.count()];
    for (int i = 0; i < voxels.length; i++) {
      int[] index = {i % 3, i / 3 % 4, i / 12};
      double[] world = affine.apply(index[0], index[1], index[2]);
      voxels[i] = (float) (world[0] + 10 * world[1] + 100 * world[2]);
    }
    Orientation upright = Orientation.upright(affine);
    Volume turned = upright.turn(new Volume(grid, voxels));
    assertThat(turned.voxels()).isSorted();
    assertThat(upright.inverse().turn(turned).voxels()).isEqualTo(voxels);
    assertThat(upright.turn(Mask.positive(new Volume(grid, voxels))).levels())
        .isEqualTo(Mask.positive(turned).levels());
  }

  @Property(tries = 50, seed = "1")
  void anAffineAfterItsInverseMovesNothing(@ForAll long seed) {
    double[] entries = new Random(seed).doubles(12, -1, 1).toArray();
    for (int axis = 0; axis < 3; axis++) {
      entries[5 * axis] += 4;
    }
    Affine affine = new Affine(entries);
    assertThat(affine.after(affine.inverse()).apply(3, -5, 7))
        .containsExactly(new double[] {3, -5, 7}, within(1e-9));
  }

  @Property(tries = 100, seed = "7")
  void aMasksRunsHoldEachInsideVoxelOnceAndKeepToOneRowAndLevel(@ForAll long seed) {
    Random random = new Random(seed);
    Grid grid =
        new Grid(1 + random.nextInt(20), 1 + random.nextInt(4), 1 + random.nextInt(3), 1, 1, 1);
    byte[] levels = new byte[grid.count()];
    int steadiness = 1 + random.nextInt(30);
    for (int i = 0, level = 0; i < levels.length; i++) {
      level = random.nextInt(steadiness) == 0 ? random.nextInt(3) - 1 : level;
      levels[i] = (byte) level;
    }
    Mask mask = new Mask(grid, levels);
    byte[] visited = new byte[levels.length];
    mask.runs(
        (x, end, y, z) -> {
          assertThat(end).isBetween(x + 1, grid.nx());
          for (int i = x; i < end; i++) {
            visited[grid.index(i, y, z)] += levels[grid.index(x, y, z)];
          }
        });
    assertThat(visited).isEqualTo(levels);
    assertThat(mask.isEmpty()).isEqualTo(mask.count() == 0);
  }

  @Property(tries = 100, seed = "6")
  void aMaskCountsEveryLevelButZero(@ForAll byte[] levels) {
    long inside = IntStream.range(0, levels.length).filter(i -> levels[i] != 0).count();
    assertThat(new Mask(new Grid(levels.length, 1, 1, 1, 1, 1), levels).count()).isEqualTo(inside);
  }
}
