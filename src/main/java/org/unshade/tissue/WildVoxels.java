package org.unshade.tissue;

import java.util.Arrays;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Grid;
import org.unshade.volume.Neighbours;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * Finds junk: values far beyond any tissue's, as a failed reconstruction or an unfilled buffer
 * leaves them. A few percent of such voxels would pass for the object, and the object for air.
 */
public final class WildVoxels {
  private static final int PROBES = 50_000;

  /** Within a tissue, a voxel differs from its neighbours by less than this share. */
  private static final float EVEN = 0.3f;

  /** Along a vessel or a sheet of fat it differs by less than this, which chance rarely does. */
  private static final float CONTINUOUS = 0.1f;

  /** Bright tissue lies at this quantile of the even voxels. */
  private static final double BRIGHT = 0.98;

  private static final double TIMES_BRIGHT = 3;

  /** Shares of the voxels that are not 0. The thresholds' quantiles pass over fewer anyway. */
  private static final double LEAST_SHARE = 0.001;

  private static final double MOST_SHARE = 0.25;

  /** Noise alone has under 1% of even voxels, so with this share there is an object. */
  private static final double LEAST_EVEN = 0.03;

  /** Of what is far brighter than the rest, anatomy is mostly continuous and junk hardly ever. */
  private static final double MOST_CONTINUOUS = 0.35;

  /** For each probe that is finite and not 0. The other two are 1 where it is so, and else 0. */
  private final float[] sizes;

  private final float[] even;
  private final float[] continuous;

  /** The median magnitude of all probes, the blank ones included. */
  private final double typical;

  private WildVoxels(Volume image) {
    float[] voxels = image.voxels();
    int step = voxels.length / PROBES | 1;
    int[] places = new int[voxels.length / step + 1];
    int count = 0;
    for (int i = 0; i < voxels.length; i += step) {
      places[count] = i;
      count += Volume.usable(Math.abs(voxels[i])) ? 1 : 0;
    }
    sizes = new float[count];
    even = new float[count];
    continuous = new float[count];
    for (int probe = 0; probe < count; probe++) {
      measure(image, places[probe], probe);
    }
    double blank = 1 - (double) count / places.length;
    typical =
        blank >= 0.5 ? 0 : Quantiles.of(sizes, Vectors.ones(count), (0.5 - blank) / (1 - blank))[0];
  }

  /** The scan with NaN in the place of its junk; the same volume where it has none. */
  public static Volume without(Volume image) {
    double limit = new WildVoxels(image).limit();
    if (limit == Double.POSITIVE_INFINITY) {
      return image;
    }
    float[] voxels = image.voxels();
    byte[] wildNeighbours = new byte[voxels.length];
    Neighbours.alongEachAxis(
        image.grid(),
        (start, end, stride) -> {
          for (int i = start; i < end - stride; i++) {
            wildNeighbours[i] += (byte) (Math.abs(voxels[i + stride]) > limit ? 1 : 0);
            wildNeighbours[i + stride] += (byte) (Math.abs(voxels[i]) > limit ? 1 : 0);
          }
        });
    float[] kept = new float[voxels.length];
    for (int i = 0; i < kept.length; i++) {
      // Amid junk, a value that looks like tissue is junk too.
      kept[i] = Math.abs(voxels[i]) > limit || wildNeighbours[i] > 1 ? Float.NaN : voxels[i];
    }
    return new Volume(image.grid(), kept);
  }

  /** Neighbours that all equal it are padding, and no tissue. */
  private void measure(Volume image, int at, int probe) {
    Grid grid = image.grid();
    float[] voxels = image.voxels();
    float own = voxels[at];
    float size = Math.abs(own);
    float widest = 0;
    for (int axis = 0; axis < 3; axis++) {
      int stride = grid.stride(axis);
      int place = at / stride % grid.size(axis);
      int next = place + 1 < grid.size(axis) ? stride : place > 0 ? -stride : 0;
      float step =
          Math.max(
              Math.abs(voxels[at + next] - own),
              Math.abs(voxels[place > 0 ? at - stride : at + next] - own));
      widest = Math.max(widest, step);
      boolean betweenTwo = place > 0 && next > 0;
      if (betweenTwo && step > 0 && step < CONTINUOUS * size) {
        continuous[probe] = 1;
      }
    }
    sizes[probe] = size;
    even[probe] = widest > 0 && widest < EVEN * size ? 1 : 0;
  }

  /** The magnitude above which voxels are junk; infinite where there is none. */
  private double limit() {
    double gap = gap();
    if (Double.isFinite(gap)) {
      double bright = brightTissueBelow(gap);
      // The even noise of many coils is no object, but it is no brighter than the median either.
      if (bright > 2 * typical) {
        return gap;
      }
    }
    double limit = TIMES_BRIGHT * brightTissueBelow(Double.POSITIVE_INFINITY);
    int beyond = 0;
    double anatomy = 0;
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] > limit) {
        beyond++;
        anatomy += continuous[i];
      }
    }
    boolean few = beyond > LEAST_SHARE * sizes.length && beyond < MOST_SHARE * sizes.length;
    return few && anatomy < MOST_CONTINUOUS * beyond ? limit : Double.POSITIVE_INFINITY;
  }

  /**
   * A magnitude in an empty range below the brightest voxels; infinite if there is none. Anatomy
   * leaves no such range, since voxels at its edges have every value between.
   */
  private double gap() {
    double lowest = Quantiles.of(sizes, Vectors.ones(sizes.length), 1 - MOST_SHARE)[0];
    float[] top = new float[sizes.length];
    int count = 0;
    for (float size : sizes) {
      top[count] = size;
      count += size >= lowest ? 1 : 0;
    }
    Arrays.sort(top, 0, count);
    for (int i = 1; i < count - LEAST_SHARE * sizes.length; i++) {
      if (top[i] > TIMES_BRIGHT * top[i - 1]) {
        return Math.sqrt((double) top[i] * top[i - 1]);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** NaN where those voxels hold no object. */
  private double brightTissueBelow(double limit) {
    float[] weights = new float[sizes.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = sizes[i] < limit ? even[i] : 0;
    }
    return Vectors.sum(weights) > LEAST_EVEN * sizes.length
        ? Quantiles.of(sizes, weights, BRIGHT)[0]
        : Double.NaN;
  }
}
