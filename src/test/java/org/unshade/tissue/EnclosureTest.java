package org.unshade.tissue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class EnclosureTest {
  private static final Grid GRID = new Grid(9, 7, 6, 1, 1, 1);

  @Property(tries = 50, seed = "1")
  void addsEachUsableVoxelThatHasTheObjectOnBothSidesAlongTwoAxes(@ForAll long seed) {
    Random random = new Random(seed);
    float[] voxels = new float[GRID.count()];
    byte[] levels = new byte[voxels.length];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = random.nextInt(8);
      levels[i] = voxels[i] > 5 ? Mask.FULL : 0;
    }
    Mask object = new Mask(GRID, levels);

    Mask enclosed = Enclosure.of(object, new Volume(GRID, voxels));

    for (int i = 0; i < voxels.length; i++) {
      int axes = 0;
      for (int axis = 0; axis < 3; axis++) {
        axes += meets(object, i, axis, -1) && meets(object, i, axis, 1) ? 1 : 0;
      }
      assertThat(enclosed.inside(i)).isEqualTo(object.inside(i) || (voxels[i] > 0 && axes >= 2));
    }
  }

  private static boolean meets(Mask object, int voxel, int axis, int direction) {
    int own = voxel / GRID.stride(axis) % GRID.size(axis);
    for (int place = own + direction; place >= 0 && place < GRID.size(axis); place += direction) {
      if (object.inside(voxel + (place - own) * GRID.stride(axis))) {
        return true;
      }
    }
    return false;
  }
}
