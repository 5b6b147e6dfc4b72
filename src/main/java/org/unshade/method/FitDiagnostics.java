package org.unshade.method;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.unshade.volume.Mask;

/**
 * What a method can tell of its own fit.
 *
 * @param uncertainty the standard error of the log bias field over the foreground; NaN where the
 *     method has none
 * @param lesions the voxels that it kept out of the fit as atypical tissue; null where there are
 *     none
 */
public record FitDiagnostics(double uncertainty, @Nullable Mask lesions) implements Serializable {
  public static final FitDiagnostics NONE = new FitDiagnostics(Double.NaN, null);

  /** The part of the foreground that the field was fitted to. */
  public Mask fitted(Mask foreground) {
    return lesions == null ? foreground : foreground.without(lesions);
  }
}
