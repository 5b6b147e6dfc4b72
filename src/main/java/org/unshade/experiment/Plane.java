package org.unshade.experiment;

import java.util.Arrays;
import org.unshade.field.BiasField;
import org.unshade.simulate.Phantom;
import org.unshade.volume.Grid;

/** The axial slice of a phantom that a page shows: in a head, the one through the ventricles. */
record Plane(Grid grid, int slice, float[] image, float[] trueField, float[] labels) {
  private static final double HEIGHT = 0.58;

  static Plane of(Phantom phantom) {
    Grid grid = phantom.image().grid();
    int slice = (int) (HEIGHT * grid.nz());
    int from = grid.index(0, 0, slice);
    int to = grid.index(0, 0, slice + 1);
    return new Plane(
        grid,
        slice,
        Arrays.copyOfRange(phantom.image().voxels(), from, to),
        Arrays.copyOfRange(phantom.field().voxels(), from, to),
        Arrays.copyOfRange(phantom.labels().voxels(), from, to));
  }

  float[] cut(BiasField field) {
    float[] values = new float[image.length];
    field.slices().fill(slice, values);
    return values;
  }
}
