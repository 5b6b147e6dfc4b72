package org.unshade.method;

import java.util.Map;
import java.util.Set;
import org.unshade.field.Surface;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * What a method found. {@link Correction} bounds and normalizes it.
 *
 * @param surface the logarithm of the gain, or the offset of an additive field
 * @param foreground the voxels that the fit was given, with any that it then kept out
 * @param extras images on the scan's grid that the settings asked for, by file suffix
 */
public record Estimate(
    Surface surface,
    Mask foreground,
    Convergence convergence,
    FitDiagnostics diagnostics,
    Set<Trait> traits,
    Map<String, Volume> extras) {

  /** The ways in which a field may differ from a smooth gain with a geometric mean of 1. */
  public enum Trait {
    /** It is subtracted, not divided by. */
    ADDITIVE,
    /** Its overall level is meant, and must not be normalized away. */
    ABSOLUTE,
    /** It may jump from one slice to the next along the scan's slice axis. */
    SLICEWISE
  }

  public static Estimate of(Surface logGain, Mask foreground, int iterations, boolean converged) {
    return new Estimate(
        logGain,
        foreground,
        new Convergence(iterations, converged),
        FitDiagnostics.NONE,
        Set.of(),
        Map.of());
  }
}
