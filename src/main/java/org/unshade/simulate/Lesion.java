package org.unshade.simulate;

import java.util.SplittableRandom;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/** A ball of oedema in one hemisphere. It fades into its surroundings and blurs their contrast. */
final class Lesion {
  /** The millimetres over which it fades. */
  private static final double RIM = 10;

  /** The share of a voxel's signal that it replaces at its centre. */
  private static final double DENSITY = 0.8;

  private Lesion() {}

  /** Changes grey and white matter in a scan that has no bias field or noise yet. */
  static void paint(Volume image, Volume labels, Protocol protocol, SplittableRandom random) {
    Grid grid = image.grid();
    double x = grid.length(0) / 2 + (random.nextBoolean() ? 1 : -1) * random.nextDouble(24, 32);
    double y = grid.length(1) / 2 + random.nextDouble(-25, 25);
    double z = grid.length(2) / 2 + random.nextDouble(15, 25);
    double signal = Math.pow(Tissue.OEDEMA.signal(protocol.contrast()), protocol.gamma());
    float[] voxels = image.voxels();
    for (int i = 0; i < voxels.length; i++) {
      double share =
          Math.min(
              1,
              0.5 + (protocol.lesionRadius() - Math.sqrt(grid.squaredDistance(i, x, y, z))) / RIM);
      if (share > 0 && labels.voxels()[i] > Tissue.CSF.label) {
        voxels[i] += (float) (DENSITY * share * (signal - voxels[i]));
        labels.voxels()[i] = share > 0.5 ? Tissue.OEDEMA.label : labels.voxels()[i];
      }
    }
  }
}
