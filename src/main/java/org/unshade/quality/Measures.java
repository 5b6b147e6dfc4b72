package org.unshade.quality;

import java.io.Serializable;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * The figures of one corrected scan. One that cannot be had is absent, never NaN.
 *
 * @param labelled whether the tissues came from the user's labels, not an automatic segmentation
 * @param before the foreground's histogram as read
 * @param after the same as written: corrected, and standardized if that was asked for
 */
public record Measures(Map<Figure, Double> figures, boolean labelled, Curve before, Curve after)
    implements Serializable {

  public static final Measures NONE = new Measures(Map.of(), false, Curve.NONE, Curve.NONE);

  public Measures {
    Map<Figure, Double> finite = new EnumMap<>(Figure.class);
    finite.putAll(figures);
    finite.values().removeIf(value -> !Double.isFinite(value));
    figures = Collections.unmodifiableMap(finite);
  }

  public static Measures of(Observation observation) {
    return of(observation, observation);
  }

  /**
   * Measures a field on the voxels and tissues of a reference, such as the {@link Consensus}.
   * Methods measured against one reference can be compared.
   */
  public static Measures of(Observation observation, Observation reference) {
    return new Measurement(observation, reference).measures();
  }
}
