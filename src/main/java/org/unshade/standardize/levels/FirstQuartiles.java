package org.unshade.standardize.levels;

import org.unshade.stats.Quantiles;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Vectors;

/**
 * Where the search for a brain's levels starts, before any is known: in the interior, which holds
 * little fluid, and where the tissue varies, which it does not in a cavity or an even tumour.
 */
final class FirstQuartiles {
  /** The gap between cortex and white matter in most scans, which sets the first fences. */
  private static final double USUAL_GAP = 0.3;

  /** The interior begins at this share of the brain's highest density, about 7 mm deep. */
  private static final float INTERIOR = 0.8f;

  private static final float INTERIOR_TAPER = 0.1f;

  private FirstQuartiles() {}

  static Quartiles of(BrainSamples samples) {
    float[] interior = interior(samples);
    double median = samples.histogram(interior).quantile(0.5);
    Quartiles usual = new Quartiles(median - USUAL_GAP / 2, median + USUAL_GAP / 2);
    float[] tissue = usual.trim(samples.logs(), interior);
    float[] variances = variances(samples, tissue);
    float typical = (float) Quantiles.of(variances, tissue, 0.5)[0];
    for (int i = 0; i < interior.length && typical > 0; i++) {
      float share = Vectors.unit(variances[i] / typical);
      interior[i] *= share * share;
    }
    return usual.refined(samples.histogram(interior));
  }

  private static float[] interior(BrainSamples samples) {
    float[] weights = samples.brain().weights();
    float[] density = GaussianFilter.smooth(samples.brain().grid(), weights, 2 * samples.reach());
    float highest = Vectors.highest(Vectors.weighted(density, weights));
    for (int i = 0; i < density.length; i++) {
      density[i] = weights[i] * Vectors.unit((density[i] / highest - INTERIOR) / INTERIOR_TAPER);
    }
    return density;
  }

  /** Of the log intensity of the tissue around each sample; 0 at a sample that is no tissue. */
  private static float[] variances(BrainSamples samples, float[] tissue) {
    Grid grid = samples.brain().grid();
    double reach = samples.reach();
    float[] offsets = samples.brain().centredLogs();
    float[] weighted = Vectors.weighted(offsets, tissue);
    float[] totals = GaussianFilter.smooth(grid, tissue, reach);
    float[] sums = GaussianFilter.smooth(grid, weighted, reach);
    float[] variances = GaussianFilter.smooth(grid, Vectors.weighted(offsets, weighted), reach);
    for (int i = 0; i < variances.length; i++) {
      float mean = sums[i] / totals[i];
      variances[i] = tissue[i] > 0 ? variances[i] / totals[i] - mean * mean : 0;
    }
    return variances;
  }
}
