package org.unshade.method.auto;

import java.util.List;
import java.util.function.IntFunction;
import org.unshade.field.Surface;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Vectors;

/**
 * Pure tissue makes narrow peaks in the histogram once the field is out, so each flat sample asks
 * for the change that takes it to its peak. This ties distant places together, but needs a start
 * that is off by less than the gap between tissues.
 *
 * <p>The object's core and its shell have a histogram each, so that scalp is not drawn to the peaks
 * of the brain.
 */
final class HistogramTerm implements DataTerm {
  /** The share of the samples that count as flat. */
  private static final double FLAT_SHARE = 0.14;

  private static final float SHELL_TRUST = 0.5f;

  /** Company is counted over this many cells, and raised to this power. */
  private static final double COMPANY_REACH = 2;

  private static final double COMPANY_POWER = 0.7;

  /** The histogram is smoothed by this and by a share of the samples' noise. */
  private static final double LEAST_BANDWIDTH = 0.004;

  private static final double NOISE_BANDWIDTH = 0.3;
  private static final double BLUR_KEPT = 0.75;
  private static final double HALF_WEIGHT = 0.1;

  /** A cell's weight halves where its squared change is this many times the usual. */
  private static final double OUTLYING = 2;

  /**
   * Neighbouring cells err alike, so that about this many count as one at a scatter of 1%. Tissue
   * that scatters more also varies more over distance, so the count rises, up to a limit.
   */
  private static final double REDUNDANCY = 8;

  private static final double REDUNDANCY_POWER = 0.6;
  private static final double MOST_REDUNDANCY = 10;

  /** A histogram broader than this has peaks mostly by chance. A brain's is half as broad. */
  private static final double BROADEST = 1;

  private final SampleCells cells;
  private final List<Layer> layers;
  private final PartialVolumeOffset purity;
  private final float[] trust;
  private final float[] origin;
  private final double bandwidth;
  private final double say;
  private double blur;
  private double scatter;
  private double doubt;

  /**
   * @param start the field so far
   * @param core each cell's share in the core
   * @param blur more smoothing of the histogram, which fades from iteration to iteration
   */
  HistogramTerm(LogSamples samples, Surface start, SampleCells cells, float[] core, double blur) {
    this.cells = cells;
    this.blur = blur;
    origin = start.at(cells.centres());
    LogSamples corrected = samples.less(start);
    float[] flatness = FlatnessWeights.of(corrected, FLAT_SHARE).weights();
    float[] logs = Denoising.of(corrected);
    purity = new PartialVolumeOffset(cells, flatness, corrected.weights());
    float[] company = company(flatness);
    float[] shell = new float[core.length];
    trust = new float[core.length];
    for (int cell = 0; cell < core.length; cell++) {
      shell[cell] = 1 - core[cell];
      trust[cell] = company[cell] * (core[cell] + SHELL_TRUST * shell[cell]);
    }
    layers =
        List.of(
            new Layer(logs, flatness, corrected.weights(), cells.owners(), core, company),
            new Layer(logs, flatness, corrected.weights(), cells.owners(), shell, company));
    bandwidth = Math.hypot(LEAST_BANDWIDTH, NOISE_BANDWIDTH * corrected.noise(flatness));
    double breadth = layers.stream().mapToDouble(Layer::breadth).min().orElseThrow();
    say = Math.min(1, Math.pow(BROADEST / breadth, 3));
  }

  @Override
  public List<CellResiduals> pulls(IntFunction<float[]> field) {
    float[] shifts = Vectors.minus(field.apply(CosineBasis.VALUES), origin);
    purity.addTo(shifts);
    CellResiduals pull = CellResiduals.none(CosineBasis.VALUES, cells.count());
    for (Layer layer : layers) {
      layer.addTo(pull, shifts, Math.hypot(bandwidth, blur));
    }
    blur *= BLUR_KEPT;
    return List.of(pull);
  }

  @Override
  public List<float[]> precisions(List<CellResiduals> pulls) {
    float[] changes = pulls.get(0).changes();
    float[] weights = pulls.get(0).weights(HALF_WEIGHT);
    for (int cell = 0; cell < weights.length; cell++) {
      weights[cell] *= trust[cell];
    }
    // Student's weights: a cell that disagrees with the rest holds some tissue of its own.
    float outlying = (float) (OUTLYING * meanSquare(changes, weights));
    for (int cell = 0; cell < weights.length; cell++) {
      weights[cell] *= outlying / (outlying + changes[cell] * changes[cell]);
    }
    // Whole residuals would make a stiff fit stiffer still.
    scatter = Math.sqrt(meanSquare(cells.lessNeighbours(changes, weights, 1), weights));
    double redundancy =
        Math.min(MOST_REDUNDANCY, REDUNDANCY * Math.pow(scatter / 0.01, REDUNDANCY_POWER));
    float precision = (float) (say / (redundancy * scatter * scatter));
    double total = 1e-9;
    for (int cell = 0; cell < weights.length; cell++) {
      weights[cell] *= precision;
      total += weights[cell];
    }
    doubt = Math.sqrt(1 / total);
    purity.learn(changes, weights);
    return List.of(weights);
  }

  /** How far cells differed from their neighbours when last weighed, as a log deviation. */
  double scatter() {
    return scatter;
  }

  /** The standard error of all cells' mean when last weighed: how little the peaks can tell. */
  double doubt() {
    return doubt;
  }

  /** From 0 to 1, how much flat tissue lies around each cell; there is little in face and neck. */
  private float[] company(float[] flatness) {
    float[] company = GaussianFilter.smooth(cells.grid(), cells.sums(flatness), COMPANY_REACH);
    float most = Math.max(Float.MIN_NORMAL, Vectors.highest(company));
    for (int cell = 0; cell < company.length; cell++) {
      company[cell] = (float) Math.pow(company[cell] / most, COMPANY_POWER);
    }
    return company;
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
