package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.MOST_BANDWIDTH;
import static org.unshade.method.auto.AutoConstants.SAMPLES_PER_BANDWIDTH;
import static org.unshade.method.auto.AutoConstants.UNIFORM_DENSITY;
import static org.unshade.method.auto.StratumHistograms.BINS;
import static org.unshade.method.auto.StratumHistograms.BINS_PER_UNIT;
import static org.unshade.method.auto.StratumHistograms.FINE_BITS;
import static org.unshade.method.auto.StratumHistograms.LAST_PLACE;

import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Vectors;

/**
 * Σ −log p(y − b), with a kernel density p for each stratum. Each tissue makes a narrow peak once
 * the field is out, and each sample is drawn to its own. This ties distant places together, but
 * needs a start that is off by less than the gap between tissues. Within a stage the densities are
 * fixed, and a change of the field is taken to be even within a cell.
 */
final class HistogramTerm implements DataTerm {
  /** A kernel under two thirds of a bin would leave the bins' own edges in the density. */
  private static final double LEAST_BANDWIDTH = 0.65 / BINS_PER_UNIT;

  /** The entries of each bin in {@link #table}: the cost, its slope and its curvature. */
  private static final int ENTRIES = 3;

  private final StratumHistograms histograms;
  private final float[] subtracted;
  private final float[] table;

  /** The field that was taken out of the histograms is given at the cells. */
  HistogramTerm(StratumHistograms histograms, float[] subtracted) {
    this.histograms = histograms;
    this.subtracted = subtracted;
    table = new float[ENTRIES * histograms.counts().length];
    Grid line = new Grid(BINS, 1, 1, 1 / BINS_PER_UNIT, 1, 1);
    for (int stratum = 0; stratum < StratifiedSamples.strataCount(); stratum++) {
      float[] counts = histograms.countsOf(stratum);
      double samplesInTypicalBin =
          histograms.samplesPerCount()
              * Vectors.meanSquare(counts, Vectors.ones(BINS))
              * BINS
              / Vectors.sum(counts);
      if (samplesInTypicalBin > 0) {
        double sparse =
            Math.min(MOST_BANDWIDTH, SAMPLES_PER_BANDWIDTH / samplesInTypicalBin / BINS_PER_UNIT);
        tabulate(stratum, GaussianFilter.smooth(line, counts, Math.hypot(LEAST_BANDWIDTH, sparse)));
      }
    }
  }

  /** The curvature is Newton's on a peak, plus half the squared slope, which bounds other steps. */
  private void tabulate(int stratum, float[] density) {
    float uniform = (float) UNIFORM_DENSITY * Vectors.highest(density);
    float[] costs = new float[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      costs[bin] = density[bin] > 0 ? (float) -Math.log(1 + density[bin] / uniform) : 0;
    }
    for (int bin = 1; bin < BINS - 2; bin++) {
      float slope = (costs[bin + 1] - costs[bin - 1]) / 2 * BINS_PER_UNIT;
      float bend = costs[bin - 1] + costs[bin + 1] - 2 * costs[bin];
      int entry = ENTRIES * (stratum * BINS + bin);
      table[entry] = costs[bin];
      table[entry + 1] = slope;
      table[entry + 2] =
          CellCosts.TRUE_CURVATURE
              * (Math.max(0, bend) * BINS_PER_UNIT * BINS_PER_UNIT + slope * slope / 2);
    }
  }

  @Override
  public int axis() {
    return CosineBasis.VALUES;
  }

  @Override
  public CellCosts at(float[] field) {
    CellCosts pooled = CellCosts.zero(field.length);
    int[] starts = histograms.samples().chosen().starts();
    for (int cell = 0; cell < field.length; cell++) {
      if (starts[cell] < starts[cell + 1]) {
        int shift = StratumHistograms.scaled(field[cell] - subtracted[cell]);
        pool(cell, starts[cell], starts[cell + 1], shift, pooled);
      }
    }
    return pooled;
  }

  private void pool(int cell, int start, int end, int shift, CellCosts pooled) {
    int[] places = histograms.places();
    int[] strata = histograms.samples().strata();
    float[] weights = histograms.samples().weights();
    float cost = 0;
    float descent = 0;
    float curvature = 0;
    for (int i = start; i < end; i++) {
      int place = Math.max(0, Math.min(LAST_PLACE, places[i] - shift));
      int entry = ENTRIES * (strata[i] * BINS + (place >> FINE_BITS));
      float upper = weights[i] * StratumHistograms.upperShare(place);
      float lower = weights[i] - upper;
      cost += lower * table[entry] + upper * table[entry + ENTRIES];
      descent += lower * table[entry + 1] + upper * table[entry + ENTRIES + 1];
      curvature += lower * table[entry + 2] + upper * table[entry + ENTRIES + 2];
    }
    pooled.costs()[cell] = cost;
    pooled.descents()[cell] = descent;
    pooled.curvatures()[cell] = curvature;
  }
}
