package org.unshade.io.image.shared;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import org.unshade.io.Location;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;

/**
 * The size and position of an image, in terms that every format can state.
 *
 * @param flat whether the file has two spatial axes, and not a third of one voxel
 * @param placed whether the file states the affine, and not only spacings
 * @param frameSeconds the time from one volume to the next; 0 where it is not known
 */
public record Geometry(
    int[] sizes, int frames, boolean flat, Affine affine, boolean placed, double frameSeconds)
    implements Serializable {
  private static final double LEAST_SPACING = 1e-12;
  private static final double GREATEST_LENGTH = 1e12;

  /** The least determinant of unit directions that span a volume. */
  private static final double LEAST_INDEPENDENCE = 1e-4;

  /** How much thicker than both others an axis must be to count as the slice axis. */
  private static final double CLEARLY_THICKER = 1.2;

  /**
   * Beyond these a stored spacing is noise, which could tip a method's count of blocks or knots.
   */
  private static final MathContext SPACING_DIGITS = new MathContext(6);

  /** Turns left-posterior-superior coordinates, which are ITK's, into ours, and ours into those. */
  public static final Affine LPS = new Affine(new double[] {-1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1, 0});

  /**
   * What a file states, held to the limits. A single slice with no third axis gets its unit normal.
   *
   * @param sizes of two or three spatial axes
   */
  public static Geometry checked(
      Location file, long[] sizes, long frames, Affine stated, boolean placed, double seconds) {
    long depth = sizes.length > 2 ? sizes[2] : 1;
    SizeLimits.checkSizes(
        file, frames == 1 ? sizes : new long[] {sizes[0], sizes[1], depth, frames});
    Affine affine = depth == 1 && step(stated, 2) == 0 ? withNormal(stated) : stated;
    int[] counts = {(int) sizes[0], (int) sizes[1], (int) depth};
    Geometry geometry =
        new Geometry(
            counts,
            (int) frames,
            sizes.length == 2,
            affine,
            placed,
            isSpacing(seconds) ? seconds : 0);
    if (!geometry.spansSpace()) {
      throw ImageErrors.damaged(file, "its spacings, directions and origin describe no grid");
    }
    return geometry;
  }

  public static Geometry of(ImageHeader header) {
    if (header instanceof VolumeHeader volume) {
      return volume.geometry();
    }
    Grid grid = header.grid();
    int[] sizes = {grid.nx(), grid.ny(), grid.nz()};
    Affine stated = header.affine();
    Affine affine = step(stated, 2) == 0 ? withNormal(stated) : stated;
    return new Geometry(
        sizes, header.frames(), header.isFlat(), affine, header.hasPlace(), header.frameSeconds());
  }

  public static boolean isSpacing(double step) {
    return step > LEAST_SPACING && step < GREATEST_LENGTH;
  }

  public static double roundedSpacing(double spacing) {
    return new BigDecimal(spacing).round(SPACING_DIGITS).doubleValue();
  }

  /** The distance between neighbours along an axis. */
  public static double step(Affine affine, int axis) {
    return Math.hypot(affine.at(0, axis), Math.hypot(affine.at(1, axis), affine.at(2, axis)));
  }

  /** A clearly thickest axis, else 2. */
  public static int thickestAxis(Grid grid) {
    for (int axis = 0; axis < 2 && grid.nz() > 1; axis++) {
      if (grid.spacing(axis) > CLEARLY_THICKER * Math.max(grid.spacing(1 - axis), grid.dz())) {
        return axis;
      }
    }
    return 2;
  }

  /** A unit that is no length, such as "pixels", counts as 1 mm. */
  public static double millimetresIn(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT).replaceFirst("(?<=...)s$", "")) {
      case "m", "meter", "metre" -> 1000;
      case "cm", "centimeter", "centimetre" -> 10;
      case "um", "\u00b5m", "\u03bcm", "micron", "micrometer", "micrometre" -> 1e-3;
      case "nm", "nanometer", "nanometre" -> 1e-6;
      default -> 1;
    };
  }

  /** Whether the axes are independent, and all lengths are within reason. */
  public boolean spansSpace() {
    double cell = 1;
    for (int axis = 0; axis < 3; axis++) {
      cell *= isSpacing(spacing(axis)) ? spacing(axis) : Double.NaN;
    }
    return Math.abs(affine.determinant()) > LEAST_INDEPENDENCE * cell
        && Arrays.stream(affine.entries()).allMatch(entry -> Math.abs(entry) < GREATEST_LENGTH);
  }

  public double spacing(int axis) {
    return step(affine, axis);
  }

  /** Spacings pass through float32 as NIfTI's do, so that a scan has one grid in every format. */
  public Grid grid() {
    double[] spacings = new double[3];
    Arrays.setAll(spacings, axis -> roundedSpacing((float) spacing(axis)));
    return Grid.of(sizes, spacings);
  }

  public Geometry singleFrame() {
    return new Geometry(sizes, 1, flat, affine, placed, frameSeconds);
  }

  /** The spatial axes to write: 2 only where a plane's coordinates state the whole affine. */
  public int rank() {
    boolean inPlane = affine.at(2, 0) == 0 && affine.at(2, 1) == 0 && affine.at(2, 3) == 0;
    return flat && frames == 1 && inPlane && spacing(2) == 1 ? 2 : 3;
  }

  private static Affine withNormal(Affine plane) {
    double[] entries = plane.entries().clone();
    for (int row = 0; row < 3; row++) {
      int next = (row + 1) % 3;
      int last = (row + 2) % 3;
      entries[4 * row + 2] =
          plane.at(next, 0) * plane.at(last, 1) - plane.at(last, 0) * plane.at(next, 1);
    }
    double length = step(new Affine(entries), 2);
    for (int row = 0; row < 3; row++) {
      entries[4 * row + 2] /= length;
    }
    return new Affine(entries);
  }
}
