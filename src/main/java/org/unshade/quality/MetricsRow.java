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
    Landmarks landmarks,
    KeptResult kept)
    implements Serializable {

  public MetricsRow(
      ScanInfo scan,
      String method,
      String error,
      List<String> warnings,
      double seconds,
      Convergence convergence,
      ScanMetrics metrics,
      Landmarks landmarks) {
    this(scan, method, error, warnings, seconds, convergence, metrics, landmarks, KeptResult.NONE);
  }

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
    return new MetricsRow(
        other, method, error, warnings, seconds, convergence, metrics, landmarks, kept);
  }

  /** This row for an input that has failed, and whose earlier files stay. */
  public MetricsRow keeping(KeptResult earlier, String cause) {
    return new MetricsRow(
        scan,
        method,
        earlier.appendedTo(cause),
        warnings,
        seconds,
        convergence,
        metrics,
        landmarks,
        earlier);
  }

  /** Whether the metrics describe files in the output. */
  public boolean hasMetrics() {
    return isDone() || kept == KeptResult.UNCHECKED;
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
