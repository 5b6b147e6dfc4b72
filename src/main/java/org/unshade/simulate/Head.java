package org.unshade.simulate;

import java.util.SplittableRandom;

/** One subject's anatomy, in millimetres to the right, front and top of the brain's middle. */
final class Head {
  // Shapes off the midline are those of the right side, and are mirrored.
  private static final Ellipsoid HEMISPHERES = new Ellipsoid(0, -2, 6, 66, 83, 62);
  private static final Ellipsoid TEMPORAL_LOBE = new Ellipsoid(37, 0, -20, 24, 44, 23);
  private static final Ellipsoid CEREBELLUM = new Ellipsoid(12, -48, -39, 36, 27, 20);
  private static final Ellipsoid STEM = new Ellipsoid(0, -14, -36, 12, 12, 44);
  private static final Ellipsoid CALLOSUM = new Ellipsoid(0, -3, 0, 60, 42, 30);
  private static final Ellipsoid THALAMUS = new Ellipsoid(11, -14, 3, 9, 15, 9);
  private static final Ellipsoid PUTAMEN = new Ellipsoid(26, 4, 2, 5, 17, 10);
  private static final Ellipsoid CAUDATE = new Ellipsoid(14, 17, 10, 5, 9, 8);
  private static final Ellipsoid FACE = new Ellipsoid(0, 28, -48, 58, 62, 58);
  private static final Ellipsoid NECK = new Ellipsoid(0, -18, -70, 58, 60, 90);
  private static final Ellipsoid EYE = new Ellipsoid(28, 64, -31, 11, 11, 11);

  private static final double FLUID_MM = 2;
  private static final double SKULL_MM = 6;
  private static final double FAT_MM = 4;
  private static final double SKIN_MM = 2;
  private static final double SULCUS_MM = 19;
  private static final double CORE_MM = 20;

  private final Folds folds;
  private final double[] scale = new double[3];
  private final Ellipsoid ventricle;
  private final double cortex;
  private final double sulcusWidth;

  Head(SplittableRandom random) {
    folds = new Folds(random);
    for (int axis = 0; axis < 3; axis++) {
      scale[axis] = random.nextDouble(0.93, 1.02);
    }
    double age = random.nextDouble();
    ventricle = new Ellipsoid(0, -6, 0, 4 + 2.5 * age, 36, 5.5 + 2 * age);
    cortex = 3.4 - 0.4 * age;
    sulcusWidth = 0.45 + 0.3 * age;
  }

  /** Leaves the brush holding what lies at a point. */
  void paint(TissueMixer brush, double right, double front, double top) {
    double y = front / scale[1];
    double z = top / scale[2];
    double signed = right / scale[0] * (1 + y / 1100);
    double x = Math.abs(signed);
    double floor = -20 + 0.002 * Math.max(0, y) * Math.max(0, y);
    double upper = -union(-HEMISPHERES.depth(x, y, z), floor - z, 8);
    double cerebrum = union(upper, TEMPORAL_LOBE.depth(x, y, z), 6);
    double cerebellum = CEREBELLUM.depth(x, y, z);
    double stem = STEM.depth(x, y, z);
    double cavity = union(union(cerebrum, cerebellum, 10), stem, 10) + FLUID_MM;
    brush.clear();
    if (!brush.covers(cavity)) {
      paintCoverings(brush, x, y, z, cavity);
    }
    if (brush.touches(cavity)) {
      brush.paint(Tissue.CSF, cavity);
      if (brush.touches(cerebellum)) {
        double leaves = folds.distance(signed, 1.5 * y, 2.5 * z) / 2;
        brush.paint(Tissue.CORTEX, cerebellum);
        brush.paint(Tissue.WHITE, Math.min(cerebellum - 3, 0.25 * cerebellum + leaves - 4.5));
      }
      if (brush.touches(cerebrum)) {
        paintCerebrum(brush, signed, y, z, cerebrum);
      }
      brush.paint(Tissue.WHITE, stem);
      paintDeepParts(brush, x, y, z);
    }
  }

  private static void paintCoverings(
      TissueMixer brush, double x, double y, double z, double cavity) {
    double skull = cavity + SKULL_MM;
    double body = Math.max(FACE.depth(x, y, z), NECK.depth(x, y, z));
    double skin = union(skull + FAT_MM + SKIN_MM, body, 10);
    if (brush.touches(skin)) {
      brush.paint(Tissue.MUSCLE, skin);
      brush.paint(Tissue.FAT, skin - SKIN_MM);
      brush.paint(Tissue.MUSCLE, skin - SKIN_MM - FAT_MM);
      double eye = EYE.depth(x, y, z);
      brush.paint(Tissue.FAT, Math.min(skin, eye + 3));
      brush.paint(Tissue.BONE, skull);
      brush.paint(Tissue.EYE, eye);
    }
  }

  private void paintCerebrum(TissueMixer brush, double x, double y, double z, double depth) {
    // Looking the folds up nearer the surface turns them inwards, like real sulci.
    double outwards = 1 + Math.min(depth, 2 * SULCUS_MM) / 90;
    double sheet = folds.distance(x * outwards, y * outwards, z * outwards) / outwards;
    double core = Math.max(0, CALLOSUM.depth(x, y, z));
    double beyond = Math.max(0, depth - SULCUS_MM) + core;
    double sulcus = Math.sqrt(sheet * sheet + beyond * beyond) - sulcusWidth;
    double fissure = Math.sqrt(x * x + core * core) - 2 * sulcusWidth;
    double pial = -union(-depth, -Math.min(sulcus, fissure), 2);
    brush.paint(Tissue.CORTEX, pial);
    brush.paint(Tissue.WHITE, pial - cortex);
  }

  private void paintDeepParts(TissueMixer brush, double x, double y, double z) {
    if (x < 2 * CORE_MM && Math.abs(y) < 3 * CORE_MM && Math.abs(z) < 2 * CORE_MM) {
      double nuclei = Math.max(PUTAMEN.depth(x, y, z), CAUDATE.depth(x, y, z));
      brush.paint(Tissue.DEEP_GREY, Math.max(nuclei, THALAMUS.depth(x, y, z)));
      double spread = 7 + 0.006 * (y - 8) * (y - 8);
      double arch = 18 - 0.007 * (y + 4) * (y + 4);
      brush.paint(Tissue.CSF, ventricle.depth(x - spread, y, z - arch));
    }
  }

  /** The depth in two bodies together, with the crease between them filled over a width. */
  private static double union(double one, double other, double width) {
    double overlap = Math.max(0, width - Math.abs(one - other));
    return Math.max(one, other) + overlap * overlap / (4 * width);
  }
}
