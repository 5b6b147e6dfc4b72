package org.unshade.method.pabic;

import static org.unshade.method.Sampling.SAMPLE_SPACING;
import static org.unshade.method.pabic.PabicSettings.DIFFUSION_CONDUCTANCE;
import static org.unshade.method.pabic.PabicSettings.DIFFUSION_ITERATIONS;

import org.unshade.settings.Settings;
import org.unshade.stats.Quantiles;
import org.unshade.tissue.NoiseLevel;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Samples;
import org.unshade.volume.Volume;

/**
 * Anisotropic diffusion before the fit. Where noise makes two classes overlap, the energy is lowest
 * for a field that merges them, so the paper too filters such scans.
 */
record NoiseReduction(int iterations, double conductance) {
  /** As a share of the intensity: a tenth of a low contrast between tissues. */
  private static final double HARMLESS_NOISE = 0.015;

  /**
   * Doubling the spacing halves noise. What falls by less is fine anatomy, which diffusion would
   * blur.
   */
  private static final double MOST_LEFT = 0.6;

  /** Diffusion then reaches about four samples, and more would cross the edges. */
  private static final int MOST_ITERATIONS = 50;

  /**
   * What the samples' noise calls for, unless the user has set the iterations or the spacing.
   *
   * @param spacing the samples', in millimetres
   */
  static NoiseReduction of(
      Volume image, Mask foreground, Samples samples, double spacing, Settings settings) {
    int given = settings.get(DIFFUSION_ITERATIONS);
    return new NoiseReduction(
        given > 0 || settings.has(SAMPLE_SPACING)
            ? given
            : needed(image, foreground, samples, spacing),
        settings.get(DIFFUSION_CONDUCTANCE));
  }

  private static int needed(Volume image, Mask foreground, Samples samples, double spacing) {
    Grid grid = samples.grid();
    if (Math.min(grid.nx(), Math.min(grid.ny(), grid.nz())) > 1) {
      // In a volume, diffusion blurs thin layers of low contrast and does more harm than the noise.
      return 0;
    }
    double noise = relativeNoise(samples);
    if (noise <= HARMLESS_NOISE) {
      return 0;
    }
    double left = relativeNoise(Samples.around(image, foreground, 2 * spacing));
    // Zero means that the wider samples are too few to measure.
    boolean white = left > 0 && left < MOST_LEFT * noise;
    // The variance falls about as the inverse of the iterations.
    return white ? (int) Math.min(MOST_ITERATIONS, 2 * Math.pow(noise / HARMLESS_NOISE, 2)) : 0;
  }

  /** Filters values on the samples' lattice, in place. */
  void smooth(Samples samples, float[] values) {
    AnisotropicDiffusion.smooth(samples.grid(), values, samples.weights(), iterations, conductance);
  }

  /** The filtered samples, up to a constant factor. */
  Samples smoothed(Samples samples) {
    if (iterations == 0) {
      return samples;
    }
    float[] values = samples.centredLogs();
    smooth(samples, values);
    for (int i = 0; i < values.length; i++) {
      values[i] = samples.weights()[i] > 0 ? (float) Math.exp(values[i]) : 0;
    }
    return new Samples(samples.grid(), samples.positions(), values, samples.weights());
  }

  private static double relativeNoise(Samples samples) {
    Volume image = new Volume(samples.grid(), samples.values());
    Mask inside = Mask.marked(new Volume(samples.grid(), samples.weights()));
    float[] deviations =
        NoiseLevel.deviation(image, inside, Box.around(inside)).at(Positions.of(samples.grid()));
    return Quantiles.of(deviations, samples.weights(), 0.5)[0]
        / Quantiles.of(samples.values(), samples.weights(), 0.5)[0];
  }
}
