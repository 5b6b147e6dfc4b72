package org.unshade.standardize.levels;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.unshade.stats.Moments;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Samples;

/**
 * Four numbers that tell contrasts and body parts apart, whatever the unit and the bend of a scan's
 * intensities. Each is in a unit by which heads of one contrast, ill ones too, rarely differ from
 * their mean.
 *
 * @param polarity positive where the deep tissue is the brighter, as in T1
 * @param fluid positive where fluid is bright, as in T2
 * @param unevenness how unevenly the two tissues are mixed, as in a neck
 * @param logVolume of the object
 */
public record ScanTraits(double polarity, double fluid, double unevenness, double logVolume)
    implements Serializable {
  static final ScanTraits NONE = new ScanTraits(0, 0, 0, 0);

  static final int COUNT = 4;

  private static final double POLARITY_UNIT = 0.35;
  private static final double FLUID_UNIT = 0.15;
  private static final double UNEVENNESS_UNIT = 0.38;
  private static final double VOLUME_UNIT = Math.log(2.6);

  private static final double ENOUGH_SAMPLES = 10_000;

  /** The unevenness that stands for no brain, far above that of any brain. */
  private static final double UNMIXED = 10;

  /** From the order of {@link #toArray}, in which models store them. */
  public static ScanTraits of(double[] values) {
    return new ScanTraits(values[0], values[1], values[2], values[3]);
  }

  public double[] toArray() {
    return new double[] {polarity, fluid, unevenness, logVolume};
  }

  /** Outside the brain only the body's volume, in cubic millimetres, is measured. */
  static ScanTraits outsideBrain(double volume) {
    return new ScanTraits(0, 0, UNMIXED, Math.log(volume) / VOLUME_UNIT);
  }

  /** Whether the deep tissue's brightness differs by more than it does within one kind of scan. */
  boolean differInPolarity(ScanTraits other) {
    return Math.abs(polarity - other.polarity) > 1;
  }

  boolean deepTissueIsBrighter() {
    return polarity > 0;
  }

  /** Above 1 for scans of clearly different kinds. */
  public double distance(ScanTraits other) {
    double[] traits = toArray();
    double[] others = other.toArray();
    return IntStream.range(0, COUNT)
        .mapToDouble(k -> Math.abs(traits[k] - others[k]))
        .max()
        .orElseThrow();
  }

  /**
   * Of a brain.
   *
   * @param places each sample's log intensity, with 0 at the darker level and 1 at the brighter
   * @param mixing how much of both tissues lies around each sample
   */
  static ScanTraits of(Samples brain, float[] places, float[] mixing, double reach) {
    Moments mixed = new Moments();
    double fluid = 0;
    for (int i = 0; i < places.length; i++) {
      if (brain.weights()[i] > 0) {
        fluid += places[i] > 2.5f ? 1 : places[i] < -2 ? -1 : 0;
        mixed.add(mixing[i]);
      }
    }
    Grid grid = brain.grid();
    // Coarse voxels mix all tissues, and say little.
    double trust = Math.min(1, mixed.count() / ENOUGH_SAMPLES);
    return new ScanTraits(
        trust * polarity(brain, places, reach) / POLARITY_UNIT,
        trust * fluid / mixed.count() / FLUID_UNIT,
        trust * mixed.cv() / 100 / UNEVENNESS_UNIT,
        Math.log(mixed.count() * grid.dx() * grid.dy() * grid.dz()) / VOLUME_UNIT);
  }

  /** The correlation of a sample's brightness with its depth in the tissue. */
  public static double polarity(Samples brain, float[] places, double reach) {
    float[] tissue = new float[places.length];
    for (int i = 0; i < tissue.length; i++) {
      tissue[i] = brain.weights()[i] > 0 && Math.abs(places[i] - 0.5f) < 1.2f ? 1 : 0;
    }
    float[] depths = GaussianFilter.smooth(brain.grid(), tissue, reach);
    Moments depth = new Moments();
    Moments brightness = new Moments();
    double products = 0;
    for (int i = 0; i < tissue.length; i++) {
      if (tissue[i] > 0) {
        float place = Math.max(0, Math.min(1, places[i]));
        depth.add(depths[i]);
        brightness.add(place);
        products += depths[i] * place;
      }
    }
    double spread = depth.deviation() * brightness.deviation();
    return spread > 0 ? (products / depth.count() - depth.mean() * brightness.mean()) / spread : 0;
  }
}
