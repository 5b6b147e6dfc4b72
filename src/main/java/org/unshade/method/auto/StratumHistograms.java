package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.MOST_OFFSET;

import java.util.Arrays;
import org.unshade.volume.Vectors;

/**
 * The samples with one field taken out, and their histogram in each stratum.
 *
 * @param places each sample's corrected log intensity, in bins times {@link #FINE}
 * @param counts all strata's bins in turn
 * @param samplesPerCount how many independent samples a count of 1 stands for
 */
record StratumHistograms(
    StratifiedSamples samples, int[] places, float[] counts, double samplesPerCount) {
  /** The bins span from a fortieth to ten times the flat tissue's mean. */
  static final int BINS = 768;

  static final float BINS_PER_UNIT = 128;
  private static final int BIN_OF_MEAN = 472;

  /** Places are whole numbers, with this many bits for the place between two bins. */
  static final int FINE_BITS = 10;

  static final int FINE = 1 << FINE_BITS;
  static final int LAST_PLACE = (BINS - 2) * FINE;
  private static final float[] UPPER_SHARES = upperShares();

  /**
   * @param field the log field at all samples, chosen or not
   * @param shifts what else is to be taken out of each cell's samples
   * @param cellWeights how much each cell's samples count
   */
  static StratumHistograms of(
      StratifiedSamples samples, float[] field, float[] shifts, float[] cellWeights) {
    int[] places = new int[samples.chosen().count()];
    int[] indices = samples.chosen().indices();
    int[] starts = samples.chosen().starts();
    float[] logs = samples.logs();
    float[] flatness = samples.flatness();
    double sum = 0;
    double flat = Double.MIN_NORMAL;
    for (int cell = 0; cell < shifts.length; cell++) {
      for (int i = starts[cell]; i < starts[cell + 1]; i++) {
        float corrected = logs[i] - field[indices[i]] - shifts[cell];
        places[i] = scaled(corrected);
        sum += flatness[i] * corrected;
        flat += flatness[i];
      }
    }
    return counted(samples, places, BIN_OF_MEAN * FINE - scaled((float) (sum / flat)), cellWeights);
  }

  /** Shares each sample between its two nearest bins. */
  private static StratumHistograms counted(
      StratifiedSamples samples, int[] places, int shift, float[] cellWeights) {
    float[] counts = new float[StratifiedSamples.strataCount() * BINS];
    int[] starts = samples.chosen().starts();
    int[] strata = samples.strata();
    float[] weights = samples.weights();
    double total = 0;
    double squares = Double.MIN_NORMAL;
    for (int cell = 0; cell < cellWeights.length; cell++) {
      for (int i = starts[cell]; i < starts[cell + 1]; i++) {
        int place = places[i] + shift;
        places[i] = place;
        // Samples beyond the bins would pile up in the last one, as a peak that attracts others.
        if (place >= 0 && place <= LAST_PLACE) {
          int bin = strata[i] * BINS + (place >> FINE_BITS);
          float weight = weights[i] * cellWeights[cell];
          float upper = weight * upperShare(place);
          counts[bin] += weight - upper;
          counts[bin + 1] += upper;
          total += weight;
          squares += weight * weight;
        }
      }
    }
    return new StratumHistograms(samples, places, counts, total / squares);
  }

  /** A log intensity, or a difference of two, in the unit of places. */
  static int scaled(float value) {
    return (int) (value * (BINS_PER_UNIT * FINE));
  }

  /** From 0 to 1, how far a place lies towards the next bin. */
  static float upperShare(int place) {
    return UPPER_SHARES[place & (FINE - 1)];
  }

  /** Looking these up is quicker than turning a whole number into a float. */
  private static float[] upperShares() {
    float[] shares = new float[FINE];
    for (int i = 0; i < FINE; i++) {
      shares[i] = (float) i / FINE;
    }
    return shares;
  }

  float[] countsOf(int stratum) {
    return Arrays.copyOfRange(counts, stratum * BINS, (stratum + 1) * BINS);
  }

  /** Each cell's sum of its samples' offsets from their strata's medians, times their flatness. */
  float[] offsetSums() {
    int[] medians = new int[StratifiedSamples.strataCount()];
    Arrays.setAll(medians, stratum -> median(countsOf(stratum)));
    int[] starts = samples.chosen().starts();
    int[] strata = samples.strata();
    float[] flatness = samples.flatness();
    int most = scaled((float) MOST_OFFSET);
    float[] sums = new float[starts.length - 1];
    for (int cell = 0; cell < sums.length; cell++) {
      float sum = 0;
      for (int i = starts[cell]; i < starts[cell + 1]; i++) {
        sum += flatness[i] * Math.max(-most, Math.min(most, places[i] - medians[strata[i]]));
      }
      sums[cell] = sum / (BINS_PER_UNIT * FINE);
    }
    return sums;
  }

  private static int median(float[] counts) {
    double remaining = Vectors.sum(counts) / 2;
    for (int bin = 0; bin < BINS; bin++) {
      if (counts[bin] > remaining) {
        return (int) ((bin - 0.5 + remaining / counts[bin]) * FINE);
      }
      remaining -= counts[bin];
    }
    return BIN_OF_MEAN * FINE;
  }
}
