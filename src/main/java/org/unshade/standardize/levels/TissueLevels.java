package org.unshade.standardize.levels;

import java.util.List;
import java.util.stream.IntStream;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * The intensities of two tissues in a scan. In a brain they are cortex and white matter, in either
 * order. Elsewhere they are the largest organ and the organs that are brighter.
 *
 * @param confidence from 0, where the two levels are not two tissues', to 1
 * @param shape the share of the samples in each bin, from {@link #LOWEST_BIN} gaps upward
 */
public record TissueLevels(
    BodyPart part,
    double darker,
    double brighter,
    double confidence,
    double[] shape,
    ScanTraits traits,
    List<String> warnings) {
  static final int SHAPE_BINS = 24;

  private static final double LOWEST_BIN = -5.25;
  private static final double BIN_WIDTH = 0.5;

  /** A larger change of the tissues' contrast between visits is rarely the subject's own. */
  private static final double MOST_CHANGE = 0.2;

  /** For the body part that the scan seems to show. */
  public static TissueLevels of(Volume corrected) {
    BrainSamples samples = BrainSamples.of(corrected);
    return BodyPart.of(samples).levels(samples);
  }

  /** For a brain in which no two tissues were found. */
  public static TissueLevels unresolved(double darker, double brighter) {
    return new TissueLevels(
        BodyPart.BRAIN, darker, brighter, 0, new double[SHAPE_BINS], ScanTraits.NONE, List.of());
  }

  /** The same two tissues' levels in another scan. */
  public TissueLevels in(Volume corrected) {
    return part.levels(BrainSamples.of(corrected));
  }

  /** False for a brain that shows no two tissues. Elsewhere the largest organ is enough. */
  public boolean found() {
    return confidence > 0 || part != BodyPart.BRAIN;
  }

  /**
   * The level that is best determined: white matter's, or the largest organ's.
   *
   * @param kind the traits of the scans that this one is compared with, so that all choose alike
   */
  double deeper(ScanTraits kind) {
    return kind.deepTissueIsBrighter() ? brighter : darker;
  }

  /**
   * The gain that brings the deeper tissue to its level in another scan of the same person. White
   * matter may be the darker tissue in one and the brighter in the other, as in a baby's first
   * year.
   */
  public double gainTo(TissueLevels other) {
    ScanTraits kind = traits.differInPolarity(other.traits) ? traits : other.traits;
    return other.deeper(other.traits) / deeper(kind);
  }

  /** Whether both show the same two tissues in the same order, at about the same ratio. */
  public boolean hasContrastOf(TissueLevels other) {
    return found() == other.found()
        && !traits.differInPolarity(other.traits)
        && Math.abs(gap() - other.gap()) <= MOST_CHANGE * other.gap();
  }

  /** The logarithm of the levels' ratio. */
  double gap() {
    return Math.log(brighter / darker);
  }

  /** Each log intensity, with 0 at the darker of two levels and 1 at the brighter. */
  public static float[] places(float[] logs, double[] levels) {
    float[] places = new float[logs.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = (float) ((logs[i] - levels[0]) / (levels[1] - levels[0]));
    }
    return places;
  }

  /** A sample is shared between its two nearest bins, and the outer bins hold all beyond them. */
  static double[] shape(float[] places, float[] weights) {
    double[] shares = new double[SHAPE_BINS];
    double total = Vectors.sum(weights);
    for (int i = 0; i < places.length; i++) {
      double place =
          Math.max(0, Math.min(SHAPE_BINS - 1.001, (places[i] - LOWEST_BIN) / BIN_WIDTH));
      shares[(int) place] += weights[i] / total * (1 - place % 1);
      shares[(int) place + 1] += weights[i] / total * (place % 1);
    }
    return shares;
  }

  /** From 0 to 1: the share of one shape that would have to move to give the other. */
  static double distance(double[] shape, double[] other) {
    return IntStream.range(0, shape.length)
            .mapToDouble(bin -> Math.abs(shape[bin] - other[bin]))
            .sum()
        / 2;
  }
}
