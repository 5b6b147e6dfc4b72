package org.unshade.method.csi;

import org.unshade.field.Polynomial;
import org.unshade.field.Surface;
import org.unshade.method.csi.TissueNorms.Usual;
import org.unshade.stats.Quantiles;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

/** Equation 8 and the smoothing: from the L1 norms of the patches' codes to a field. */
final class PatchGains {

  /** Where the weight nearby falls to this share of the usual, the field is half trend. */
  private static final double SPARSE_SUPPORT = 0.005;

  /**
   * Below this share of the usual weight nearby, a place is too unsure to be raised to the rest.
   */
  private static final double EQUALIZED_SUPPORT = 0.25;

  private final Patches patches;
  private final Positions positions;
  private final float[] logNorms;
  private final float[] purity;

  PatchGains(Patches patches, float[] norms) {
    this.patches = patches;
    positions = patches.positions();
    purity = PatchPurity.of(patches);
    logNorms = new float[norms.length];
    for (int i = 0; i < norms.length; i++) {
      boolean coded = norms[i] > 0;
      logNorms[i] = coded ? (float) Math.log(norms[i]) : 0;
      purity[i] = coded ? purity[i] : 0;
    }
  }

  /** How much each patch counts before its tissue is known. */
  float[] purity() {
    return purity;
  }

  /**
   * Divides each patch's norm by its tissue's, as it is under the field so far, and smooths.
   *
   * @param trend the polynomials that are fitted first, so that only the rest is convolved
   * @param sigma the Gaussian's deviation in millimetres
   */
  Surface smoothed(TissueNorms tissues, float[] field, Polynomial trend, double sigma) {
    Usual usual = tissues.usual(Vectors.minus(logNorms, field));
    float[] gains = Vectors.minus(logNorms, usual.logNorms());
    float[] weights = usual.weights();
    float[] support;
    Surface fitted;
    if (tissues instanceof LabelledTissues) {
      support = support(weights, sigma, SPARSE_SUPPORT);
      fitted = trend.surface(trend.fit(positions, gains, weights));
    } else {
      // Without labels, the patches of a whole region can fit no class. A polynomial fitted to the
      // gains would be extrapolated there, and the next segmentation would repeat its error.
      weights = equalized(weights, sigma);
      support = support(weights, sigma, SPARSE_SUPPORT);
      float[] filled = filledIn(gains, weights, support, sigma, trend.grid());
      fitted = trend.surface(trend.fit(positions, filled, patches.weights()));
    }
    float[] detail = convolved(gains, fitted.at(positions), weights, support, sigma);
    return fitted.plus(Surface.through(positions, detail));
  }

  /** A gain for every patch: the gains smoothed about a plane, which is safe to extrapolate. */
  private float[] filledIn(
      float[] gains, float[] weights, float[] support, double sigma, Grid scan) {
    Polynomial linear = new Polynomial(scan, 1);
    float[] plane = linear.surface(linear.fit(positions, gains, weights)).at(positions);
    float[] smooth = convolved(gains, plane, weights, support, sigma);
    Vectors.add(smooth, 1, plane);
    return smooth;
  }

  /** The smoothed weights, plus a share of their median. */
  private float[] support(float[] weights, double sigma, double share) {
    float[] support = GaussianFilter.smooth(patches.grid(), weights, sigma);
    float floor = (float) (share * Quantiles.of(support, weights, 0.5)[0]);
    for (int i = 0; i < support.length; i++) {
      support[i] += floor;
    }
    return support;
  }

  /**
   * The weights over their local mean. Otherwise deep white matter, whose patches are the purest,
   * would outweigh the cortex and the cerebellum far beyond the Gaussian's width.
   */
  private float[] equalized(float[] weights, double sigma) {
    float[] equalized = support(weights, sigma, EQUALIZED_SUPPORT);
    for (int i = 0; i < weights.length; i++) {
      equalized[i] = weights[i] / equalized[i];
    }
    return equalized;
  }

  /**
   * The normalized convolution of the gains less their trend, which fades far from the weights. A
   * second pass over what the first left restores the peaks and rims that it flattened.
   *
   * @param support the {@link #support} of the weights
   */
  private float[] convolved(
      float[] gains, float[] trend, float[] weights, float[] support, double sigma) {
    float[] detail = new float[gains.length];
    float[] weighted = new float[gains.length];
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < gains.length; i++) {
        weighted[i] = weights[i] * (gains[i] - trend[i] - detail[i]);
      }
      float[] smooth = GaussianFilter.smooth(patches.grid(), weighted, sigma);
      for (int i = 0; i < gains.length; i++) {
        detail[i] += smooth[i] / support[i];
      }
    }
    return detail;
  }
}
