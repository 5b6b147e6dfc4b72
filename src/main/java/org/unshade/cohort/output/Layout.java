package org.unshade.cohort.output;

/** The names in an output folder, relative to it. */
public final class Layout {
  public static final String RUN = "run.json";
  public static final String REPORT = "report.html";
  public static final String MODEL = "model.json";
  public static final String METRICS = "tables/metrics/part-0.parquet";
  public static final String SITES = "tables/sites/part-0.parquet";
  public static final String RANKING = "tables/ranking/part-0.parquet";
  public static final String VOLUMES = "tables/volumes";

  /** The product's own bookkeeping, which also marks a folder as an output. */
  static final String STATE = ".unshade";

  static final String RECEIPTS = STATE + "/receipts";
  static final String FITS = STATE + "/fits";
  static final String CLAIMS = STATE + "/claims";
  static final String ROSTER = STATE + "/roster.json";

  private Layout() {}

  /** An input's file in the table of volumes. */
  public static String volume(String id) {
    return VOLUMES + "/part-" + Digests.of(id) + ".parquet";
  }
}
