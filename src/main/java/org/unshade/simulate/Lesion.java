package org.unshade.simulate;

import java.util.SplittableRandom;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/**
 * Oedema in one hemisphere. It fades into its surroundings and blurs their contrast. It is an even
 * ball, or a ragged and mottled mass that widens from that place out to the brain's edge.
 */
final class Lesion {
  /** The millimetres over which it fades. */
  private static final double RIM = 10;

  /** The share of a voxel's signal that it replaces at its centre. */
  private static final double DENSITY = 0.8;

  private Lesion() {}

  /** Changes grey and white matter in a scan that has no bias field or noise yet. */
  static void paint(Volume image, Volume labels, Protocol protocol, SplittableRandom random) {
    Grid grid = image.grid();
    int side = random.nextBoolean() ? 1 : -1;
    double x = grid.length(0) / 2 + side * random.nextDouble(24, 32);
    double y = grid.length(1) / 2 + random.nextDouble(-25, 25);
    double z = grid.length(2) / 2 + random.nextDouble(15, 25);
    double signal = Math.pow(Tissue.OEDEMA.signal(protocol.contrast()), protocol.gamma());
    Ripples outline = new Ripples(14, random);
    Ripples mottle = new Ripples(9, random);
    double radius = protocol.lesionRadius();
    float[] voxels = image.voxels();
    for (int i = 0; i < voxels.length; i++) {
      if (labels.voxels()[i] <= Tissue.CSF.label) {
        continue;
      }
      double depth = radius - Math.sqrt(grid.squaredDistance(i, x, y, z));
      double own = signal;
      if (protocol.scenario().raggedLesion()) {
        double u = grid.coordinate(i, 0);
        double v = grid.coordinate(i, 1);
        double w = grid.coordinate(i, 2);
        double outwards = Math.max(0, side * (u - x));
        double fromAxis = Math.sqrt(grid.squaredDistance(i, x + side * outwards, y, z));
        depth = radius * (1 + 0.45 * outline.at(u, v, w)) + 0.15 * outwards - fromAxis;
        own *= 1 + 0.15 * mottle.at(u, v, w);
      }
      double share = Math.min(1, 0.5 + depth / RIM);
      if (share > 0) {
        voxels[i] += (float) (DENSITY * share * (own - voxels[i]));
        labels.voxels()[i] = share > 0.5 ? Tissue.OEDEMA.label : labels.voxels()[i];
      }
    }
  }
}
