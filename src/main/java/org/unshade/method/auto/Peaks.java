package org.unshade.method.auto;

import java.util.List;
import org.unshade.volume.Gaussian;

/**
 * Pure tissue makes narrow peaks in the histogram once the field is out, so each flat sample asks
 * for the change that takes it to its peak. This ties distant places together, but needs a start
 * that is off by less than the gap between tissues.
 *
 * <p>The object's core and its shell have a histogram each, so that scalp is not drawn to the peaks
 * of the brain.
 */
final class Peaks implements Evidence {
  private final Waves waves;
  private final Cells cells;
  private final List<Layer> layers;
  private final float[] trust;
  private final float[] origin;
  private final double finalBandwidth;
  double extraBandwidth = K.d("b0", .02);

  /**
   * @param corrected the samples less the field of the given coefficients
   * @param core each cell's share in the core
   */
  Peaks(LogSamples corrected, double[] coefficients, Cells cells, Waves waves, float[] core) {
    this.waves = waves;
    this.cells = cells;
    origin = waves.surface(coefficients).at(cells.centres());
    float[] flatness = Flatness.of(corrected, K.d("fq", .15));
    float[] logs = Denoising.of(corrected);
    float[] company = company(flatness);
    float[] shell = new float[core.length];
    trust = new float[core.length];
    for (int cell = 0; cell < core.length; cell++) {
      shell[cell] = 1 - core[cell];
      trust[cell] = company[cell] * (core[cell] + (float) K.d("shell", .3) * shell[cell]);
    }
    layers =
        List.of(
            new Layer(logs, flatness, corrected.weights(), cells.owners(), core, company),
            new Layer(logs, flatness, corrected.weights(), cells.owners(), shell, company));
    finalBandwidth = Math.hypot(K.d("bw", .004), K.d("bn", .3) * corrected.noise(flatness));
  }

  @Override
  public List<Pull> pulls(double[] coefficients) {
    float[] shifts = waves.surface(coefficients).at(cells.centres());
    for (int cell = 0; cell < shifts.length; cell++) {
      shifts[cell] -= origin[cell];
    }
    Pull pull = Pull.none(Waves.VALUES, cells.count());
    for (Layer layer : layers) {
      layer.addTo(pull, shifts, Math.hypot(finalBandwidth, extraBandwidth));
    }
    extraBandwidth *= K.d("bd", .75);
    return List.of(pull);
  }

  @Override
  public Weights weigh(List<Pull> pulls) {
    float[] changes = pulls.get(0).changes();
    float[] weights = pulls.get(0).weights(K.d("sat", .1));
    for (int cell = 0; cell < weights.length; cell++) {
      weights[cell] *= trust[cell];
    }
    // Student's weights: a cell that disagrees with the rest holds some tissue of its own.
    float outlying = (float) (K.d("nu", 2) * meanSquare(changes, weights));
    for (int cell = 0; cell < weights.length; cell++) {
      weights[cell] *= outlying / (outlying + changes[cell] * changes[cell]);
    }
    double scatter = meanSquare(lessNeighbours(changes, weights), weights);
    if (K.d("v", 0) > 0) System.out.printf("scatter %.1e", scatter);
    return new Weights(
        List.of(weights),
        (extraBandwidth > K.d("b0", .02) * K.d("early", .2) ? K.d("in0", 4) : K.d("infl", 8))
            * scatter);
  }

  /** From 0 to 1, how much flat tissue lies around each cell; there is little in face and neck. */
  private float[] company(float[] flatness) {
    float[] company = Gaussian.smooth(cells.grid(), cells.sums(flatness), K.d("ts", 2));
    float most = Float.MIN_NORMAL;
    for (float value : company) {
      most = Math.max(most, value);
    }
    double power = K.d("tp", .7);
    for (int cell = 0; cell < company.length; cell++) {
      company[cell] = (float) Math.pow(company[cell] / most, power);
    }
    return company;
  }

  /** What no smooth field could take up. Whole residuals would make a stiff fit stiffer still. */
  private float[] lessNeighbours(float[] changes, float[] weights) {
    float[] weighted = new float[changes.length];
    for (int cell = 0; cell < weighted.length; cell++) {
      weighted[cell] = weights[cell] * changes[cell];
    }
    float[] sums = Gaussian.smooth(cells.grid(), weighted, K.d("ps", 1));
    float[] totals = Gaussian.smooth(cells.grid(), weights, K.d("ps", 1));
    float[] rest = new float[changes.length];
    for (int cell = 0; cell < rest.length; cell++) {
      rest[cell] = totals[cell] > 0 ? changes[cell] - sums[cell] / totals[cell] : 0;
    }
    return rest;
  }

  private static double meanSquare(float[] values, float[] weights) {
    double total = 1e-9;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      total += weights[i];
      squares += weights[i] * values[i] * values[i];
    }
    return squares / total + 1e-8;
  }
}
