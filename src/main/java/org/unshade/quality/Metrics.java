package org.unshade.quality;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What became of one scan under one method. Text and lists are empty where there is nothing.
 *
 * @param landmarks rising intensities of the corrected scan, in its own unit
 * @param standardizedLandmarks the same on the standard scale
 * @param columns the manifest's other columns
 */
public record Metrics(
    String id,
    String path,
    String site,
    String contrast,
    String method,
    Status status,
    String error,
    List<String> warnings,
    double seconds,
    int rounds,
    boolean converged,
    Measures measures,
    List<Double> landmarks,
    List<Double> standardizedLandmarks,
    Map<String, String> columns)
    implements Serializable {

  /** Whether the scan's results were written. */
  public enum Status {
    DONE,
    FAILED
  }

  /** Landmarks of which any is not finite count as none. */
  public Metrics {
    landmarks = ifFinite(landmarks);
    standardizedLandmarks = ifFinite(standardizedLandmarks);
  }

  /** A figure's value, or NaN where the scan has none. */
  public double figure(Figure figure) {
    return measures.figures().getOrDefault(figure, Double.NaN);
  }

  private static List<Double> ifFinite(List<Double> values) {
    return values.stream().allMatch(Double::isFinite) ? List.copyOf(values) : List.of();
  }
}
