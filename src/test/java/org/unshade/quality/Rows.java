package org.unshade.quality;

import java.util.List;
import java.util.Map;
import org.unshade.quality.Metrics.Status;

/** Rows of the metrics table, for tests. */
public final class Rows {
  private Rows() {}

  public static Metrics done(
      String id, String site, String method, Measures measures, List<Double> landmarks) {
    return new Metrics(
        id,
        "/scans/" + id,
        site,
        "T1w",
        method,
        Status.DONE,
        "",
        List.of(),
        1,
        10,
        true,
        measures,
        landmarks,
        List.of(),
        Map.of());
  }

  public static Metrics failed(String id, String method, String error) {
    return new Metrics(
        id,
        "/scans/" + id,
        "",
        "",
        method,
        Status.FAILED,
        error,
        List.of(),
        0,
        0,
        false,
        Measures.NONE,
        List.of(),
        List.of(),
        Map.of());
  }

  public static Metrics with(Metrics row, boolean converged, Map<String, String> columns) {
    return new Metrics(
        row.id(),
        row.path(),
        row.site(),
        row.contrast(),
        row.method(),
        row.status(),
        row.error(),
        row.warnings(),
        row.seconds(),
        row.rounds(),
        converged,
        row.measures(),
        row.landmarks(),
        row.standardizedLandmarks(),
        columns);
  }

  public static Measures figures(Map<Figure, Double> figures, boolean labelled) {
    return new Measures(figures, labelled, Curve.NONE, Curve.NONE);
  }
}
