package org.unshade.field;

import java.io.Serializable;
import org.unshade.volume.Grid;
import org.unshade.volume.Orientation;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * A scan's finished bias field. It is held on a coarse lattice that spans the scan from its first
 * voxel to its last, so it is cheap to keep, and is interpolated by cubics.
 *
 * @param grid the scan's grid
 * @param nodes the gains, or the offsets of an additive field
 */
public record BiasField(Grid grid, Volume nodes, boolean additive) implements Serializable {

  /** The gain 1 everywhere. */
  public static BiasField flat(Grid grid) {
    return new BiasField(grid, new Volume(new Grid(1, 1, 1, 1, 1, 1), new float[] {1}), false);
  }

  public BiasField turn(Orientation orientation) {
    return new BiasField(orientation.turn(grid), orientation.turn(nodes), additive);
  }

  /** The field's values on any lattice in the scan, such as one slice or every other voxel. */
  public float[] at(Positions positions) {
    return basis(positions).evaluate(Vectors.widened(nodes.voxels()));
  }

  /** The field at the scan's voxels, a slice at a time. */
  public SliceEvaluator slices() {
    return basis(Positions.of(grid)).slices(Vectors.widened(nodes.voxels()));
  }

  /** A value with the field's value at its place taken out. */
  public float remove(float value, float field) {
    return additive ? value - field : value / field;
  }

  /** Takes the field's values out of as many voxels, in place. */
  public void removeFrom(float[] voxels, float[] values) {
    if (additive) {
      for (int i = 0; i < voxels.length; i++) {
        voxels[i] -= values[i];
      }
    } else {
      for (int i = 0; i < voxels.length; i++) {
        voxels[i] /= values[i];
      }
    }
  }

  /** A new volume: the scan with the field taken out. */
  public Volume correct(Volume image) {
    float[] voxels = image.voxels();
    float[] corrected = at(Positions.of(grid));
    for (int i = 0; i < corrected.length; i++) {
      corrected[i] = remove(voxels[i], corrected[i]);
    }
    return new Volume(grid, corrected);
  }

  private TensorBasis basis(Positions at) {
    return TensorBasis.interpolating(Positions.of(nodes.grid()), at);
  }
}
