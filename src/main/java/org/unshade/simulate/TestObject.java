package org.unshade.simulate;

import java.util.SplittableRandom;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/**
 * What can be scanned in place of a head: a {@link Torso}, or two classes with hard edges, labelled
 * as grey and white matter. The first four are Styner's, and the brain slice is Bansal's.
 */
public enum TestObject {
  STEP,
  CHECKERBOARD,
  CHECKERBOARD_3D,
  ONION,
  BRAIN_SLICE,
  TORSO;

  /** The darker class's signal, where the brighter one's is 1. */
  public static final double DARK = 0.85;

  private static final double SIDE_MM = 192;
  private static final double SQUARE_MM = 24;
  private static final double LAYER_MM = 16;

  /** Above the brain's middle, through the ventricles. */
  private static final double SLICE_HEIGHT_MM = 16;

  boolean isFlat() {
    return this != CHECKERBOARD_3D && this != ONION && this != TORSO;
  }

  Grid grid(double voxelSize) {
    if (this == TORSO) {
      return Phantom.grid(Torso.VIEW_MM, voxelSize);
    }
    int side = (int) Math.ceil(SIDE_MM / voxelSize);
    return new Grid(side, side, isFlat() ? 1 : side, voxelSize, voxelSize, voxelSize);
  }

  void paint(Volume image, Volume labels, Protocol protocol, SplittableRandom random) {
    if (this == TORSO) {
      Torso.paint(image, labels, protocol, random);
      return;
    }
    Grid grid = image.grid();
    Head head = new Head(random);
    TissueMixer brush = new TissueMixer(protocol, grid.dx());
    float dark = (float) Math.pow(DARK, protocol.gamma());
    for (int i = 0; i < grid.count(); i++) {
      double x = grid.coordinate(i, 0) - grid.length(0) / 2;
      double y = grid.coordinate(i, 1) - grid.length(1) / 2;
      double z = grid.coordinate(i, 2) - grid.length(2) / 2;
      int label =
          switch (this) {
            case STEP -> alternating(x < 0 ? 0 : 1);
            case CHECKERBOARD, CHECKERBOARD_3D -> alternating(square(x) + square(y) + square(z));
            case ONION -> alternating((int) (Math.sqrt(x * x + y * y + z * z) / LAYER_MM));
            default -> greyOrWhite(head, brush, x, y);
          };
      labels.voxels()[i] = label;
      image.voxels()[i] = label == Tissue.WHITE.label ? 1 : label == 0 ? 0 : dark;
    }
  }

  private static int square(double millimetres) {
    return (int) Math.floor(millimetres / SQUARE_MM);
  }

  private static int alternating(int count) {
    return count % 2 == 0 ? Tissue.CORTEX.label : Tissue.WHITE.label;
  }

  private static int greyOrWhite(Head head, TissueMixer brush, double x, double y) {
    head.paint(brush, x, y, SLICE_HEIGHT_MM);
    double grey = brush.share(Tissue.CORTEX.label);
    double white = brush.share(Tissue.WHITE.label);
    return grey + white < 0.5 ? 0 : grey > white ? Tissue.CORTEX.label : Tissue.WHITE.label;
  }
}
