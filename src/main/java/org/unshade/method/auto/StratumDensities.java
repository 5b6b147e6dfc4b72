package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.LEAST_BANDWIDTH;
import static org.unshade.method.auto.AutoConstants.MOST_BANDWIDTH;
import static org.unshade.method.auto.AutoConstants.OUTLIER_DENSITY;
import static org.unshade.method.auto.AutoConstants.SAMPLES_PER_BANDWIDTH;

import java.util.Arrays;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Vectors;

/**
 * The density p of each stratum's corrected log intensities, as tables over all strata's bins in
 * turn.
 *
 * @param forces the slope of −log p
 * @param information its curvature, which gives Newton's step on a peak, plus half the squared
 *     force, which bounds the step on the flanks
 * @param modes each stratum's fullest bin, counted as in the tables
 */
record StratumDensities(float[] forces, float[] information, int[] modes) {
  static final int BINS = 512;
  static final float BINS_PER_UNIT = 128;

  /** Places are whole numbers, with this many bits for the place between two bins. */
  private static final int FINE_BITS = 10;

  private static final int FINE = 1 << FINE_BITS;
  private static final float[] UPPER_SHARES = upperShares();

  /** A log intensity, or a difference of two, in the unit of places. */
  static int scaled(float value) {
    return (int) (value * (BINS_PER_UNIT * FINE));
  }

  /** The place in the tables of a {@link #scaled} intensity; 0 lies in its stratum's middle. */
  static int place(int stratum, int scaled) {
    return stratum * (BINS * FINE)
        + Math.max(0, Math.min((BINS - 2) * FINE, scaled + BINS / 2 * FINE));
  }

  /** The bin at or below a place. */
  static int bin(int place) {
    return place >> FINE_BITS;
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

  /**
   * Estimates them by Gaussian kernels.
   *
   * @param samplesPerCount how many independent samples a count of 1 stands for
   */
  static StratumDensities of(float[] counts, double samplesPerCount) {
    StratumDensities tables =
        new StratumDensities(
            new float[counts.length], new float[counts.length], new int[counts.length / BINS]);
    Grid line = new Grid(BINS, 1, 1, 1 / BINS_PER_UNIT, 1, 1);
    for (int stratum = 0; stratum < tables.modes.length; stratum++) {
      float[] own = Arrays.copyOfRange(counts, stratum * BINS, (stratum + 1) * BINS);
      double total = Vectors.sum(own);
      if (total > 0) {
        double samplesInUsualBin =
            samplesPerCount * Vectors.meanSquare(own, Vectors.ones(BINS)) * BINS / total;
        double sparse =
            Math.min(MOST_BANDWIDTH, SAMPLES_PER_BANDWIDTH / samplesInUsualBin / BINS_PER_UNIT);
        tables.fill(stratum, GaussianFilter.smooth(line, own, Math.hypot(LEAST_BANDWIDTH, sparse)));
      }
    }
    return tables;
  }

  private void fill(int stratum, float[] density) {
    int first = stratum * BINS;
    float highest = Vectors.highest(density);
    for (int bin = 0; bin < BINS; bin++) {
      modes[stratum] = density[bin] == highest ? first + bin : modes[stratum];
      density[bin] =
          density[bin] > 0 ? (float) Math.log(1 + density[bin] / (OUTLIER_DENSITY * highest)) : 0;
    }
    for (int bin = 1; bin < BINS - 1; bin++) {
      float force = (density[bin - 1] - density[bin + 1]) / 2 * BINS_PER_UNIT;
      float bend = 2 * density[bin] - density[bin - 1] - density[bin + 1];
      forces[first + bin] = force;
      information[first + bin] =
          Math.max(0, bend) * BINS_PER_UNIT * BINS_PER_UNIT + force * force / 2;
    }
  }
}
