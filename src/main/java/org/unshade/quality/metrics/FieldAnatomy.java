package org.unshade.quality.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unshade.stats.Moments;
import org.unshade.tissue.Enclosure;
import org.unshade.volume.DistanceTransform;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * Looks in a field for shapes that anatomy makes and coils do not. Coils lie outside the body, so
 * within it their gain is close to a quadratic over a few centimetres, and on average it does not
 * fall toward the skin. The radio wave's own length adds only a broad, bright centre.
 */
final class FieldAnatomy {
  /** The radius of a lesion that a smooth field can just take. */
  private static final double RADIUS_MM = 20;

  /** The skin, the fat and the muscle or bone beneath them. */
  private static final double RIM_MM = 25;

  /** They then lie about a third of the radius apart in a head. */
  private static final int MOST_CENTRES = 6000;

  /**
   * A shape and where it is.
   *
   * @param size in percent
   * @param point its index in the lattice
   */
  record Shape(double size, int point) {}

  private final Grid grid;
  private final float[] gains;
  private final float[] logs;
  private final Mask body;
  private final int[] members;
  private final double scale;

  /** Both on one coarse lattice. */
  FieldAnatomy(Volume gain, Mask foreground) {
    grid = gain.grid();
    gains = gain.voxels();
    logs = new float[gains.length];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = (float) Math.log(Math.max(Float.MIN_NORMAL, gains[i]));
    }
    body = Enclosure.of(foreground, gain);
    members = Vectors.positive(body.indicator());
    scale = body.lengthScale();
  }

  /**
   * The largest bump, or as a negative size the largest dip; null if the body is too thin for one.
   * Along each line through a point, it is the height over the points a radius away, less what a
   * quadratic through those two radii away would give. The median over the lines counts.
   */
  @Nullable Shape bump() {
    double[][] steps = steps();
    double[] heights = new double[steps.length];
    double[] compact = new double[steps.length];
    Shape largest = null;
    int stride = 1 + members.length / MOST_CENTRES;
    for (int n = 0; n < members.length && steps.length > 1; n += stride) {
      int point = members[n];
      int lines = 0;
      for (double[] step : steps) {
        if (reaches(point, step, 2) && reaches(point, step, -2)) {
          heights[lines] = logs[point] - (logAt(point, step, 1) + logAt(point, step, -1)) / 2;
          double wide = logs[point] - (logAt(point, step, 2) + logAt(point, step, -2)) / 2;
          compact[lines] = (4 * heights[lines] - wide) / 3;
          lines++;
        }
      }
      if (2 * lines >= steps.length) {
        double size = 100 * lesser(median(heights, lines), median(compact, lines));
        if (largest == null || Math.abs(size) > Math.abs(largest.size())) {
          largest = new Shape(size, point);
        }
      }
    }
    return largest;
  }

  /**
   * How much of the gain is lost across the rim, on average over the body's surface, and the rim's
   * darkest point; null if there is no rim in view.
   */
  @Nullable Shape fall() {
    float[] depths = DistanceTransform.to(grid, body.outside().indicator());
    double rim = RIM_MM * scale;
    Moments depth = new Moments();
    Moments gain = new Moments();
    double products = 0;
    int darkest = -1;
    for (int point : members) {
      if (depths[point] <= rim + grid.finestSpacing()) {
        depth.add(depths[point]);
        gain.add(gains[point]);
        products += (double) depths[point] * gains[point];
        darkest = darkest < 0 || gains[point] < gains[darkest] ? point : darkest;
      }
    }
    // A body that is thinner than its rim gives too short a lever for a slope.
    if (!(depth.deviation() > rim / 6)) {
      return null;
    }
    double slope =
        (products / depth.count() - depth.mean() * gain.mean()) / Math.pow(depth.deviation(), 2);
    double inner = gain.mean() + Math.max(0, slope) * (rim - depth.mean());
    return new Shape(100 * slope * rim / inner, darkest);
  }

  double radius() {
    return RADIUS_MM * scale;
  }

  /** A radius, in points, along each axis and diagonal that the lattice has room for. */
  private double[][] steps() {
    List<double[]> steps = new ArrayList<>();
    // The codes above that of (0, 0, 0) hold one of each two opposite directions.
    for (int code = 14; code < 27; code++) {
      double[] step = {code % 3 - 1, code / 3 % 3 - 1, code / 9 - 1};
      double length = Math.sqrt(Vectors.dot(step, step, 3));
      boolean fits = true;
      for (int axis = 0; axis < 3; axis++) {
        fits &= step[axis] == 0 || grid.length(axis) > 4 * radius();
        step[axis] *= radius() / length / grid.spacing(axis);
      }
      if (fits) {
        steps.add(step);
      }
    }
    return steps.toArray(double[][]::new);
  }

  /** Whether so many steps from a point end in the body. */
  private boolean reaches(int point, double[] step, int count) {
    int nearest = 0;
    for (int axis = 0; axis < 3; axis++) {
      double at = place(point, axis) + count * step[axis];
      if (at < 0 || at > grid.size(axis) - 1) {
        return false;
      }
      nearest += (int) Math.round(at) * grid.stride(axis);
    }
    return body.inside(nearest);
  }

  /** Interpolated linearly, so many steps from a point. */
  private double logAt(int point, double[] step, int count) {
    double x = place(point, 0) + count * step[0];
    double y = place(point, 1) + count * step[1];
    double z = place(point, 2) + count * step[2];
    int corner = grid.index((int) x, (int) y, (int) z);
    double up = z - (int) z;
    double lower = inPlane(corner, x - (int) x, y - (int) y);
    return up == 0
        ? lower
        : lower + up * (inPlane(corner + grid.stride(2), x - (int) x, y - (int) y) - lower);
  }

  private double inPlane(int corner, double x, double y) {
    double near = inRow(corner, x);
    return y == 0 ? near : near + y * (inRow(corner + grid.nx(), x) - near);
  }

  private double inRow(int corner, double x) {
    return x == 0 ? logs[corner] : logs[corner] + x * (logs[corner + 1] - logs[corner]);
  }

  private int place(int point, int axis) {
    return point / grid.stride(axis) % grid.size(axis);
  }

  private static double median(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return (values[count / 2] + values[(count - 1) / 2]) / 2;
  }

  /** The one nearer to 0, or 0 if their signs differ. */
  private static double lesser(double one, double other) {
    return one * other <= 0 ? 0 : Math.abs(one) < Math.abs(other) ? one : other;
  }
}
