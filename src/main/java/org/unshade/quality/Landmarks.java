package org.unshade.quality;

import java.io.Serializable;
import java.util.List;

/**
 * Rising intensities of a corrected scan. A list of which any value is not finite counts as empty.
 *
 * @param own in the scan's own unit
 * @param standardized the same on the standard scale; empty where the scan was not standardized
 */
public record Landmarks(List<Double> own, List<Double> standardized) implements Serializable {
  public static final Landmarks NONE = new Landmarks(List.of(), List.of());

  public Landmarks {
    own = ifFinite(own);
    standardized = ifFinite(standardized);
  }

  private static List<Double> ifFinite(List<Double> values) {
    return values.stream().allMatch(Double::isFinite) ? List.copyOf(values) : List.of();
  }
}
