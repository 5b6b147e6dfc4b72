package org.unshade.method.csi;

/** Tells what norm each patch would have without the bias field, which is that of its tissue. */
interface TissueNorms {
  /** Added to each tissue's variance of log norms, so that none outweighs all the others. */
  double LEAST_VARIANCE = 1e-4;

  /**
   * What is expected of each patch.
   *
   * @param weights how much it counts: its purity over its tissue's variance
   */
  record Usual(float[] logNorms, float[] weights) {}

  /** Judges by the patches' log norms under the field so far. */
  Usual usual(float[] corrected);
}
