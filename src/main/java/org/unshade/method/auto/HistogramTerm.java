package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.HISTOGRAM_HALF_WEIGHT;
import static org.unshade.method.auto.AutoConstants.HISTOGRAM_REDUNDANCY;
import static org.unshade.method.auto.AutoConstants.LEAST_SCATTER;
import static org.unshade.method.auto.AutoConstants.LEVEL_RANGE;
import static org.unshade.method.auto.AutoConstants.OUTLYING_CELL;
import static org.unshade.method.auto.AutoConstants.SUPPORT_CELLS;
import static org.unshade.method.auto.AutoConstants.SUPPORT_POWER;

import java.util.List;
import java.util.function.IntFunction;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

/**
 * Σ w · −log p(y − b), with a density p for each stratum. Each tissue makes a narrow peak once the
 * field is out, and each sample is drawn to its own. This ties distant places together, but needs a
 * start that is off by less than the gap between tissues.
 */
final class HistogramTerm implements DataTerm {
  private final SampleCells cells;
  private final Positions positions;
  private final StratifiedSamples samples;
  private final PartialVolumeOffset offset;

  /** From 0 to 1, how much flat tissue lies around each cell. There is little in face and neck. */
  private final float[] support;

  /** Each sample's weight in its histogram. */
  private final float[] counted;

  /** How many independent samples a weight of 1 stands for. */
  private double samplesPerCount;

  /** The scaled samples less the field that was last subtracted, and that field at the cells. */
  private final int[] corrected;

  private float[] subtracted;

  /** Each sample's place in the tables of {@link StratumDensities}. */
  private final int[] places;

  private double scatter;

  HistogramTerm(LogSamples all, LocalTexture texture, SampleCells cells) {
    this.cells = cells;
    positions = all.positions();
    samples = StratifiedSamples.of(all, texture, cells);

    offset = new PartialVolumeOffset(cells, texture.flatness(), all.weights());
    support = cells.smooth(cells.sums(texture.flatness()), SUPPORT_CELLS);
    float most = Math.max(Float.MIN_NORMAL, Vectors.highest(support));
    for (int cell = 0; cell < support.length; cell++) {
      support[cell] = (float) Math.pow(support[cell] / most, SUPPORT_POWER);
    }
    counted = new float[samples.count()];
    weighSamples();
    corrected = new int[samples.count()];
    subtracted = new float[cells.count()];
    places = new int[samples.count()];
  }

  /**
   * Takes a field out of each sample, which must come before all else. Later changes of it are
   * taken to be even within a cell.
   */
  void subtract(CosineFit field) {
    subtracted = field.atCells(CosineBasis.VALUES);
    float[] rest = Vectors.minus(samples.logs(), field.slices(positions).at(samples.indices()));
    double sum = 0;
    double total = Double.MIN_NORMAL;
    for (int i = 0; i < rest.length; i++) {
      sum += support[samples.cells()[i]] * rest[i];
      total += support[samples.cells()[i]];
    }
    scale(rest, (float) (sum / total), corrected);
  }

  /** Keeps some cells' samples out of the histograms. */
  void leaveOut(boolean[] excluded) {
    for (int cell = 0; cell < support.length; cell++) {
      support[cell] = excluded[cell] ? 0 : support[cell];
    }
    weighSamples();
  }

  @Override
  public List<CellResiduals> residuals(IntFunction<float[]> field) {
    float[] shifts = Vectors.minus(field.apply(CosineBasis.VALUES), subtracted);
    offset.addTo(shifts);
    StratumDensities densities = densities(shifts);

    CellResiduals pooled = CellResiduals.none(CosineBasis.VALUES, cells.count());
    float[] forces = densities.forces();
    float[] information = densities.information();
    int[] owners = samples.cells();
    float[] weights = samples.weights();
    float[] pooledForces = pooled.forces();
    float[] pooledInformation = pooled.information();
    for (int i = 0; i < places.length; i++) {
      int bin = StratumDensities.bin(places[i]);
      float upper = weights[i] * StratumDensities.upperShare(places[i]);
      float lower = weights[i] - upper;
      pooledForces[owners[i]] += lower * forces[bin] + upper * forces[bin + 1];
      pooledInformation[owners[i]] += lower * information[bin] + upper * information[bin + 1];
    }
    return List.of(pooled);
  }

  @Override
  public List<float[]> precisions(List<CellResiduals> pooled, float[] included) {
    float[] residuals = pooled.get(0).values();
    float[] weights =
        Vectors.weighted(
            Vectors.weighted(pooled.get(0).weights(HISTOGRAM_HALF_WEIGHT), support), included);
    // Student's weights: a cell that disagrees with the rest holds some tissue of its own.
    float outlying = (float) (OUTLYING_CELL * Vectors.meanSquare(residuals, weights) + 1e-8);
    for (int cell = 0; cell < weights.length; cell++) {
      weights[cell] *= outlying / (outlying + residuals[cell] * residuals[cell]);
    }
    // Whole residuals would include what a strongly regularized fit has missed.
    scatter = Math.sqrt(Vectors.meanSquare(cells.lessNeighbours(residuals, weights, 1), weights));
    Vectors.scale(
        weights,
        (float) (1 / (HISTOGRAM_REDUNDANCY * (scatter * scatter + LEAST_SCATTER * LEAST_SCATTER))));
    offset.learn(residuals, weights);
    return List.of(weights);
  }

  /** How far cells differed from their neighbours when last weighed. */
  double scatter() {
    return scatter;
  }

  /** How bright each cell's flat tissue is, with the field left in. */
  CellLevels levels() {
    int[] modes = densities(new float[cells.count()]).modes();
    float[] levels = new float[cells.count()];
    float[] amounts = new float[cells.count()];
    for (int i = 0; i < places.length; i++) {
      int bins = StratumDensities.bin(places[i]) - modes[samples.strata()[i]];
      float fromMode =
          (bins + StratumDensities.upperShare(places[i])) / StratumDensities.BINS_PER_UNIT;
      float weight = Math.abs(fromMode) < LEVEL_RANGE ? samples.flatness()[i] : 0;
      levels[samples.cells()[i]] += weight * fromMode;
      amounts[samples.cells()[i]] += weight;
    }
    for (int cell = 0; cell < levels.length; cell++) {
      levels[cell] = subtracted[cell] + (amounts[cell] > 0 ? levels[cell] / amounts[cell] : 0);
    }
    return CellLevels.of(levels, amounts, support);
  }

  /** Shares each sample between its two nearest bins, and notes its place among them. */
  private StratumDensities densities(float[] shifts) {
    float[] counts = new float[StratifiedSamples.strataCount() * StratumDensities.BINS];
    int[] scaledShifts = new int[shifts.length];
    scale(shifts, 0, scaledShifts);
    int[] owners = samples.cells();
    int[] strata = samples.strata();
    for (int i = 0; i < places.length; i++) {
      int place = StratumDensities.place(strata[i], corrected[i] - scaledShifts[owners[i]]);
      int bin = StratumDensities.bin(place);
      float upper = counted[i] * StratumDensities.upperShare(place);
      counts[bin] += counted[i] - upper;
      counts[bin + 1] += upper;
      places[i] = place;
    }
    return StratumDensities.of(counts, samplesPerCount);
  }

  private void weighSamples() {
    double total = 0;
    double squares = Double.MIN_NORMAL;
    for (int i = 0; i < counted.length; i++) {
      counted[i] = samples.weights()[i] * support[samples.cells()[i]];
      total += counted[i];
      squares += counted[i] * counted[i];
    }
    samplesPerCount = total / squares;
  }

  private static void scale(float[] values, float zero, int[] scaled) {
    for (int i = 0; i < values.length; i++) {
      scaled[i] = StratumDensities.scaled(values[i] - zero);
    }
  }
}
