package org.unshade.validation;

import org.unshade.stats.Quantiles;
import org.unshade.volume.ConnectedComponents;
import org.unshade.volume.DistanceTransform;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * Where errors are scored if the user does not say. The rules are plain, and are not those by which
 * the methods find their foreground, so that no method chooses where it is judged.
 */
final class Regions {
  /** With more of its voxels at zero, a scan holds one organ that was cut out. */
  private static final double STRIPPED = 0.75;

  /** In voxels, along the axes that have more than {@link #FEWEST_SLICES}. */
  private static final double SMOOTHING = 1.5;

  private static final int FEWEST_SLICES = 40;

  /** The share of the 98th percentile that lies clearly above the air. */
  private static final double ABOVE_AIR = 0.12;

  /** The scalp and the skull, or the fat under the skin. */
  private static final double SKIN_MM = 16;

  /** The share of the median below which a voxel is too dark for a logarithm. */
  private static final double DARK = 0.15;

  private Regions() {}

  /** All of a skull-stripped scan, or else what is clearly above the air. */
  static Mask object(Volume image) {
    if (isStripped(image)) {
      return Mask.positive(image);
    }
    Grid grid = image.grid();
    int[] sizes = {grid.nx(), grid.ny(), grid.nz()};
    double[] spacings = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      spacings[axis] = sizes[axis] > FEWEST_SLICES ? 1 : Double.POSITIVE_INFINITY;
    }
    Grid inVoxels = Grid.of(sizes, spacings);
    float[] ones = Vectors.ones(grid.count());
    float[] smooth = GaussianFilter.smooth(inVoxels, signal(image), SMOOTHING);
    float[] totals = GaussianFilter.smooth(inVoxels, ones, SMOOTHING);
    for (int i = 0; i < smooth.length; i++) {
      smooth[i] /= totals[i];
    }
    return Mask.above(grid, smooth, ABOVE_AIR * Quantiles.of(smooth, ones, 0.98)[0]);
  }

  /** The object without its outer layer, or all of it if it is stripped or has no more. */
  static Mask underSkin(Volume image, Mask object) {
    if (isStripped(image)) {
      return object;
    }
    Grid grid = image.grid();
    Mask deep =
        Mask.above(grid, DistanceTransform.to(grid, air(object)), SKIN_MM * object.lengthScale());
    return deep.count() < object.count() / 10 ? object : deep;
  }

  /** The region without its darkest voxels. */
  static Mask bright(Mask region, Volume image) {
    float[] signal = signal(image);
    double median = Quantiles.of(signal, region.indicator(), 0.5)[0];
    return region.times(Mask.above(image.grid(), signal, DARK * median));
  }

  static Mask union(Mask one, Mask other) {
    return one.outside().without(other).outside();
  }

  /** The usable voxels, and 0 elsewhere. */
  static float[] signal(Volume image) {
    return Vectors.weighted(image.voxels(), Vectors.usable(image.voxels()));
  }

  private static boolean isStripped(Volume image) {
    return Mask.positive(image).count() < (1 - STRIPPED) * image.grid().count();
  }

  /** 1 at what lies outside the object and reaches the edge of its axial slice. */
  private static float[] air(Mask object) {
    Grid grid = object.grid();
    Grid plane = new Grid(grid.nx(), grid.ny(), 1, grid.dx(), grid.dy(), grid.dz());
    float[] air = new float[grid.count()];
    boolean[] outside = new boolean[plane.count()];
    for (int start = 0; start < air.length; start += outside.length) {
      for (int i = 0; i < outside.length; i++) {
        outside[i] = !object.inside(start + i);
      }
      ConnectedComponents pieces = ConnectedComponents.of(plane, outside);
      boolean[] open = new boolean[pieces.sizes().length];
      for (int i = 0; i < outside.length; i++) {
        int x = i % grid.nx();
        int y = i / grid.nx();
        open[pieces.labels()[i]] |= x == 0 || y == 0 || x == grid.nx() - 1 || y == grid.ny() - 1;
      }
      for (int i = 0; i < outside.length; i++) {
        air[start + i] = outside[i] && open[pieces.labels()[i]] ? 1 : 0;
      }
    }
    return air;
  }
}
