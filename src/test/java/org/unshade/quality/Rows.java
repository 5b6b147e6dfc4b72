package org.unshade.quality;

import java.util.List;
import java.util.Map;
import org.unshade.method.Convergence;

/** Rows of the metrics table, for tests. */
public final class Rows {
  private Rows() {}

  public static MetricsRow done(
      String id, String site, String method, ScanMetrics metrics, List<Double> landmarks) {
    return new MetricsRow(
        new ScanInfo(id, "/scans/" + id, site, "T1w", Map.of()),
        method,
        "",
        List.of(),
        1,
        new Convergence(10, true),
        metrics,
        new Landmarks(landmarks, List.of()));
  }

  public static MetricsRow failed(String id, String method, String error) {
    return MetricsRow.failed(new ScanInfo(id, "/scans/" + id, "", "", Map.of()), method, error);
  }

  public static MetricsRow with(MetricsRow row, boolean converged, Map<String, String> columns) {
    ScanInfo scan = row.scan();
    return new MetricsRow(
        new ScanInfo(scan.id(), scan.path(), scan.site(), scan.contrast(), columns),
        row.method(),
        row.error(),
        row.warnings(),
        row.seconds(),
        new Convergence(row.convergence().iterations(), converged),
        row.metrics(),
        row.landmarks());
  }

  public static ScanMetrics metrics(Map<Metric, Double> values, boolean labelled) {
    return new ScanMetrics(values, labelled, CompactHistogram.NONE, CompactHistogram.NONE);
  }
}
