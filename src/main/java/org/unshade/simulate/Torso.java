package org.unshade.simulate;

import java.util.List;
import java.util.SplittableRandom;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/**
 * An upper abdomen on fat-suppressed T2: a dark wall whose signal fades towards the skin, a liver,
 * a brighter spleen and kidneys, and mottled bowel between them. The liver has the label 2, the
 * spleen and the kidneys 3, and all else 1.
 */
final class Torso {
  static final double[] VIEW_MM = {360, 270, 200};

  private static final Ellipsoid SKIN = new Ellipsoid(0, 0, 0, 165, 120, 1000);
  private static final double WALL_MM = 32;

  /** An organ's edge is blurred over this width, as by breathing. */
  private static final double EDGE_MM = 8;

  private record Organ(Ellipsoid shape, double signal, int label) {}

  private static final List<Organ> ORGANS =
      List.of(
          new Organ(new Ellipsoid(58, 12, 35, 72, 68, 80), 0.4, 2),
          new Organ(new Ellipsoid(-92, -22, 45, 32, 45, 48), 0.85, 3),
          new Organ(new Ellipsoid(62, -45, -52, 26, 28, 48), 1, 3),
          new Organ(new Ellipsoid(-58, -45, -42, 26, 28, 48), 1, 3));

  private Torso() {}

  static void paint(Volume image, Volume labels, Protocol protocol, SplittableRandom random) {
    Grid grid = image.grid();
    Ripples outlines = new Ripples(45, random);
    Ripples bowel = new Ripples(10, random);
    for (int i = 0; i < grid.count(); i++) {
      double x = grid.coordinate(i, 0) - grid.length(0) / 2;
      double y = grid.coordinate(i, 1) - grid.length(1) / 2;
      double z = grid.coordinate(i, 2) - grid.length(2) / 2;
      double depth = SKIN.depth(x, y, z);
      if (depth > 0) {
        double bulge = 8 * outlines.at(x, y, z);
        double wall = 0.1 + 0.1 * Math.min(1, depth / WALL_MM);
        double inner = 0.45 + 0.35 * bowel.at(x, y, z);
        double signal = wall + share(depth - WALL_MM + bulge) * (inner - wall);
        int label = 1;
        for (Organ organ : ORGANS) {
          double share = share(organ.shape().depth(x, y, z) + bulge);
          signal += share * (organ.signal() - signal);
          label = share > 0.5 ? organ.label() : label;
        }
        image.voxels()[i] = (float) Math.pow(signal, protocol.gamma());
        labels.voxels()[i] = label;
      }
    }
  }

  private static double share(double depth) {
    return Math.max(0, Math.min(1, 0.5 + depth / EDGE_MM));
  }
}
