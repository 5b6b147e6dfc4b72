package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.CELL_MM;
import static org.unshade.method.auto.AutoConstants.FINEST_SHARE;
import static org.unshade.method.auto.AutoConstants.MOST_SAMPLES;
import static org.unshade.method.auto.AutoConstants.PAIR_MM;
import static org.unshade.method.auto.AutoConstants.SAMPLE_MM;
import static org.unshade.method.auto.AutoConstants.TEXTURE_MM;

import java.util.Arrays;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;

/**
 * The method's lengths for one object, in the scan's own millimetres.
 *
 * @param size the object's length over a human brain's
 * @param fineness below 1 for an object with little volume for its length, such as a slab
 */
record Lengths(double size, double fineness) {
  private static final double BRAIN_CUBIC_MM = 1.5e6;

  static Lengths of(Mask region, Box box) {
    Grid grid = region.grid();
    double size = region.relativeSize();
    double byVolume =
        Math.cbrt(region.count() * grid.dx() * grid.dy() * grid.dz() / BRAIN_CUBIC_MM);
    Lengths lengths = new Lengths(size, Math.max(FINEST_SHARE, Math.min(1, byVolume / size)));
    while (lengths.samplesIn(box, grid) > MOST_SAMPLES) {
      lengths = new Lengths(size, lengths.fineness * 1.05);
    }
    return lengths;
  }

  double sample() {
    return SAMPLE_MM * size * fineness;
  }

  /** The voxels that a sample spans along each axis. */
  int[] block(Grid scan) {
    int[] block = new int[3];
    Arrays.setAll(block, axis -> Samples.blockSide(sample(), scan.spacing(axis), scan.size(axis)));
    return block;
  }

  /** The deviation of the Gaussian that measures texture. It always reaches the next sample. */
  double texture(Grid samples) {
    return Math.max(
        TEXTURE_MM * size * fineness, 0.85 * Math.min(Float.MAX_VALUE, samples.finestSpacing()));
  }

  double pair() {
    return PAIR_MM * size * fineness;
  }

  /** Cells shrink less than samples do, since a slab's cells hold fewer of them. */
  double cell() {
    return CELL_MM * size * Math.sqrt(fineness);
  }

  private double samplesIn(Box box, Grid scan) {
    int[] block = block(scan);
    double count = 1;
    for (int axis = 0; axis < 3; axis++) {
      count *= Math.ceil((double) box.sizes()[axis] / block[axis]);
    }
    return count;
  }
}
