package org.unshade.method.sparse;

import org.unshade.field.Surface;

/** A field that weighted least squares fits to gradients, one iteration after another. */
interface GradientFit {
  /**
   * Fits anew to gradients from which the last iteration's field was taken; returns the log gain.
   */
  Surface refit(Gradients gradients);
}
