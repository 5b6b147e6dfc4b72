package org.unshade.tissue;

import java.util.Optional;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Volume;

/**
 * The level of no signal in a phase-sensitive scan that was stored unsigned. Its air is an even
 * grey, with tissue both darker and brighter.
 *
 * @param noisy whether the air has noise, and is not a constant that was filled in
 */
public record MidGrey(float level, boolean noisy) {
  private static final int PROBES = 50_000;

  /** Air lies within this share of the scan's range from its level. */
  private static final double BAND = 0.05;

  private static final double LEAST_AIR_AT_RIM = 0.6;

  /** The noise floor of a magnitude image lies below this share of its bright tissue. */
  private static final double LEAST_LEVEL = 0.25;

  /** The share of the scan that must lie on each side of the air. */
  private static final double LEAST_TISSUE = 0.002;

  /** Empty for any other scan. */
  public static Optional<MidGrey> of(Volume image) {
    Subsampling points = Subsampling.atMost(image.grid(), PROBES);
    int[] places = points.voxels();
    float[] values = points.pick(image);
    boolean[] rim = Thumbnail.rim(points.grid());
    float[] stored = new float[values.length];
    float[] atRim = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      // A zero is padding.
      stored[i] = Volume.usable(values[i]) ? 1 : 0;
      atRim[i] = rim[i] ? stored[i] : 0;
    }
    double[] ends = Quantiles.of(values, stored, LEAST_TISSUE, 1 - LEAST_TISSUE);
    double level = Quantiles.of(values, atRim, 0.5)[0];
    double band = BAND * (ends[1] - ends[0]);
    if (!(level > LEAST_LEVEL * ends[1]
        && ends[0] < level - 2 * band
        && ends[1] > level + 2 * band)) {
      return Optional.empty();
    }
    boolean[] air = new boolean[values.length];
    float[] offsets = new float[values.length];
    float[] steps = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      offsets[i] = (float) Math.abs(values[i] - level);
      air[i] = offsets[i] < band;
      steps[i] = Math.abs(values[i] - image.voxels()[Math.abs(places[i] - 1)]);
    }
    double offset = Quantiles.of(offsets, atRim, 0.5)[0];
    // A medium that fills the view is shaded, so it strays further from its level than from a
    // neighbour.
    boolean even = offset <= 2 * Quantiles.of(steps, atRim, 0.5)[0];
    return even && Thumbnail.shareOfRim(points.grid(), air) > LEAST_AIR_AT_RIM
        ? Optional.of(new MidGrey((float) level, offset > 0))
        : Optional.empty();
  }
}
