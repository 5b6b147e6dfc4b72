package org.unshade.quality;

import java.io.Serializable;
import java.util.List;
import org.unshade.method.Convergence;

/**
 * What became of one scan under one method: a row of the metrics table.
 *
 * @param error the cause and the cure; empty unless the scan failed
 */
public record MetricsRow(
    ScanInfo scan,
    String method,
    String error,
    List<String> warnings,
    double seconds,
    Convergence convergence,
    ScanMetrics metrics,
    Landmarks landmarks)
    implements Serializable {

  public static MetricsRow failed(ScanInfo scan, String method, String error) {
    return new MetricsRow(
        scan,
        method,
        error,
        List.of(),
        0,
        new Convergence(0, false),
        ScanMetrics.NONE,
        Landmarks.NONE);
  }

  /** The same result under another description of its scan. */
  public MetricsRow describing(ScanInfo other) {
    return new MetricsRow(other, method, error, warnings, seconds, convergence, metrics, landmarks);
  }

  public String id() {
    return scan.id();
  }

  /** Whether the scan's results were written. */
  public boolean isDone() {
    return error.isEmpty();
  }

  /** A metric's value, or NaN where the scan has none. */
  public double metric(Metric metric) {
    return metrics.values().getOrDefault(metric, Double.NaN);
  }
}
