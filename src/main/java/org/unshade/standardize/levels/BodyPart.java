package org.unshade.standardize.levels;

import java.util.Arrays;
import org.unshade.volume.AxisProfiles;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;

/** What a scan shows, which decides the two tissues that the rule {@code levels} rests on. */
public enum BodyPart {
  /**
   * The ratio of cortex to white matter differs by protocol far more than by person. Much of the
   * brain lies below both levels, mixed with dark fluid, so the bend goes on for one gap there.
   */
  BRAIN(1, 4, 1),

  /** The ratio of two organs differs as much by person, and fluid can pass for a bright organ. */
  OTHER(0.5, 2, 0);

  /** In millimetres: no brain is longer, and no head with its ears and cheeks is wider. */
  private static final double LONGEST_BRAIN = 225;

  private static final double WIDEST_HEAD = 260;

  /** A brain fills nine tenths of the ellipsoid of its diameters, and less with a large cavity. */
  private static final double LEAST_FILL = 0.6;

  private final double strength;
  private final double mostExponent;
  private final double overreach;

  BodyPart(double strength, double mostExponent, double overreach) {
    this.strength = strength;
    this.mostExponent = mostExponent;
    this.overreach = overreach;
  }

  /** A brain is a solid body of even tissue, no larger than a skull, in an object like a head. */
  static BodyPart of(BrainSamples samples) {
    double[] diameters = AxisProfiles.of(samples.core()).diameters();
    double ellipsoid = Math.PI / 6 * diameters[0] * diameters[1] * diameters[2];
    return Math.max(diameters[0], diameters[1]) <= LONGEST_BRAIN
            && samples.core().volume() >= LEAST_FILL * ellipsoid
            && widthAroundCore(samples) <= WIDEST_HEAD
        ? BRAIN
        : OTHER;
  }

  TissueLevels levels(BrainSamples samples) {
    return this == BRAIN ? BrainLevels.of(samples) : OrganLevels.of(samples);
  }

  /**
   * The share of a power of the contrast that is applied. It fades to 0 from the square root of the
   * most exponent on, since so strong a power is more likely a wrong level than a protocol's.
   */
  double shareOf(double exponent) {
    double excess = Math.abs(Math.log(exponent)) / Math.log(mostExponent);
    return strength * Math.max(0, Math.min(1, 2 - 2 * excess));
  }

  /** In gaps: how far the bend goes on below the darker level. */
  double overreach() {
    return overreach;
  }

  /** From left to right, at the heights of the core, so that shoulders do not count. */
  private static double widthAroundCore(BrainSamples samples) {
    Mask body = samples.body();
    Grid grid = body.grid();
    Box box = Box.around(samples.core());
    int end = grid.index(0, 0, box.first()[2] + box.sizes()[2]);
    Arrays.fill(body.levels(), 0, grid.index(0, 0, box.first()[2]), (byte) 0);
    Arrays.fill(body.levels(), end, grid.count(), (byte) 0);
    return AxisProfiles.of(body).diameter(0);
  }
}
