package org.unshade.io.store;

import java.util.Set;
import org.unshade.io.Digest;

/** The names in an output folder, relative to it. */
public final class OutputLayout {
  public static final String RUN = "run.json";
  public static final String REPORT = "report.html";
  public static final String PREVIEWS = "report";
  public static final String REPORT_ROWS = PREVIEWS + "/rows";
  public static final String MODEL = "model.json";
  public static final String TABLES = "tables";
  public static final String METRICS = TABLES + "/metrics/part-0.parquet";
  public static final String METRICS_TSV = "metrics.tsv";
  public static final String SITES = TABLES + "/sites/part-0.parquet";
  public static final String RANKING = TABLES + "/ranking/part-0.parquet";
  public static final String VALIDATION = TABLES + "/validation/part-0.parquet";
  public static final String VALIDATION_TSV = "validation.tsv";
  public static final String VOLUMES = TABLES + "/volumes";

  /** The product's own bookkeeping, which also marks a folder as an output. */
  public static final String STATE = ".unshade";

  public static final String RECEIPTS = STATE + "/receipts";
  public static final String PENDING = STATE + "/pending";
  public static final String FAILURES = STATE + "/failures";
  public static final String CLEARING_LOCKS = STATE + "/clearing";
  public static final String FITS = STATE + "/fits";
  public static final String LOCKS = STATE + "/claims";
  public static final String METRICS_TSV_DIGEST = STATE + "/metrics-tsv.json";
  public static final String ROSTER = STATE + "/roster.json";

  /** The folders that hold no scans. */
  public static final Set<String> RESERVED = Set.of(TABLES, PREVIEWS, STATE);

  private OutputLayout() {}

  /** An input's file in the table of volumes. */
  public static String volume(String id) {
    return VOLUMES + "/part-" + Digest.of(id) + ".parquet";
  }
}
