package org.unshade.method.auto;

import java.util.Arrays;
import org.unshade.stats.Histogram;

/** Flat samples that share one histogram. Each is drawn up that histogram's log density. */
final class Layer {
  private static final int BINS = 2048;
  private static final float BINS_PER_UNIT = 256;
  private static final float LOWEST = -BINS / BINS_PER_UNIT / 2;

  /** Less flat samples are not worth their time. */
  private static final float LEAST_FLATNESS = 0.02f;

  /** A share of the top density that stands for outliers: rare values are not drawn to others. */
  private static final double FLOOR = 0.05;

  private static final double ENOUGH_SAMPLES = 300;
  private static final double WIDEST = 0.05;
  private static final double BREADTH_BANDWIDTH = 0.02;

  private final int[] cells;
  private final float[] logs;
  private final float[] weights;
  private final float[] places;
  private final float[] trust;
  private final double samplesPerWeight;

  /**
   * @param logs the samples less the field so far
   * @param members each cell's share in this layer
   * @param trust each cell's say in the histogram
   */
  Layer(
      float[] logs,
      float[] flatness,
      float[] maskWeights,
      int[] owners,
      float[] members,
      float[] trust) {
    int[] chosen = new int[logs.length];
    int count = 0;
    for (int i = 0; i < logs.length; i++) {
      chosen[count] = i;
      count += flatness[i] > LEAST_FLATNESS * maskWeights[i] && members[owners[i]] > 0 ? 1 : 0;
    }
    this.trust = trust;
    this.logs = new float[count];
    cells = new int[count];
    weights = new float[count];
    places = new float[count];
    double total = 0;
    double squares = Double.MIN_NORMAL;
    for (int j = 0; j < count; j++) {
      int i = chosen[j];
      cells[j] = owners[i];
      this.logs[j] = logs[i];
      weights[j] = (flatness[i] - LEAST_FLATNESS * maskWeights[i]) * members[owners[i]];
      double say = weights[j] * trust[cells[j]];
      total += say;
      squares += say * say;
    }
    samplesPerWeight = total / squares;
  }

  /**
   * Adds what the samples ask for.
   *
   * @param shifts how far the field has moved in each cell since the layer was made
   * @param bandwidth the deviation by which the histogram is smoothed
   */
  void addTo(CellResiduals pull, float[] shifts, double bandwidth) {
    Histogram histogram = histogram(shifts);
    double[] density = histogram.smoothed(Math.hypot(bandwidth, sparseness(histogram))).counts();
    double floor = FLOOR * Arrays.stream(density).max().orElseThrow();
    if (!(floor > 0)) {
      return;
    }
    Arrays.setAll(density, bin -> density[bin] > 0 ? Math.log(1 + density[bin] / floor) : 0);
    float[] forces = new float[BINS];
    float[] information = new float[BINS];
    for (int bin = 1; bin < BINS - 1; bin++) {
      double force = (density[bin - 1] - density[bin + 1]) / 2 * BINS_PER_UNIT;
      double bend = 2 * density[bin] - density[bin - 1] - density[bin + 1];
      forces[bin] = (float) force;
      // The curvature gives Newton's step on a peak; the squared force bounds it on the flanks.
      information[bin] =
          (float) (Math.max(0, bend) * BINS_PER_UNIT * BINS_PER_UNIT + force * force / 2);
    }
    pool(forces, information, pull.forces(), pull.information());
  }

  /** The range of logarithms that the samples fill, gaps left out; infinite if there are none. */
  double breadth() {
    Histogram histogram = histogram(new float[trust.length]).smoothed(BREADTH_BANDWIDTH);
    double crowding = crowding(histogram);
    return crowding > 0 ? histogram.total() / crowding / BINS_PER_UNIT : Double.POSITIVE_INFINITY;
  }

  /** The width that holds enough samples, at their usual density, for bumps not to be chance. */
  private double sparseness(Histogram histogram) {
    double perBin = crowding(histogram) * samplesPerWeight;
    return perBin > 0 ? Math.min(WIDEST, ENOUGH_SAMPLES / perBin / BINS_PER_UNIT) : 0;
  }

  /** The weight in the bin of the average sample. */
  private static double crowding(Histogram histogram) {
    double squares = 0;
    for (double count : histogram.counts()) {
      squares += count * count;
    }
    return squares > 0 ? squares / histogram.total() : 0;
  }

  /** Shares each sample between its two nearest bins, and notes its place among them. */
  private Histogram histogram(float[] shifts) {
    double[] counts = new double[BINS];
    for (int j = 0; j < logs.length; j++) {
      float place = (logs[j] - shifts[cells[j]] - LOWEST) * BINS_PER_UNIT;
      place = place > BINS - 2 ? BINS - 2 : place > 0 ? place : 0;
      places[j] = place;
      int bin = (int) place;
      float weight = weights[j] * trust[cells[j]];
      counts[bin] += weight * (bin + 1 - place);
      counts[bin + 1] += weight * (place - bin);
    }
    return new Histogram(LOWEST, 1 / BINS_PER_UNIT, counts);
  }

  private void pool(
      float[] forces, float[] information, float[] cellForces, float[] cellInformation) {
    for (int j = 0; j < logs.length; j++) {
      int bin = (int) places[j];
      float upper = weights[j] * (places[j] - bin);
      float lower = weights[j] - upper;
      cellForces[cells[j]] += lower * forces[bin] + upper * forces[bin + 1];
      cellInformation[cells[j]] += lower * information[bin] + upper * information[bin + 1];
    }
  }
}
