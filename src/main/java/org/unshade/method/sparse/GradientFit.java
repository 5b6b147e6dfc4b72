package org.unshade.method.sparse;

import org.unshade.field.Surface;

/** A field that weighted least squares fits to gradients, one iteration after another. */
interface GradientFit {
  /** Reweighting creeps; longer steps reach the same fixed point in fewer iterations. */
  double OVER_RELAXATION = 1.8;

  /**
   * Fits anew to gradients from which the last iteration's field was taken; returns the log gain.
   */
  Surface refit(Gradients gradients);
}
