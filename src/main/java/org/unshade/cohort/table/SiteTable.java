package org.unshade.cohort.table;

import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.unshade.cohort.table.Table.Column;
import org.unshade.cohort.table.Table.Kind;

/** How far each landmark spreads within each site and over all sites, before and after. */
public final class SiteTable {
  private static final String QUERY =
      """
      SELECT contrast, site, grouping(site) = 1 AS all_sites, position,
             CAST(count(*) AS INT) AS volumes,
             avg(own) AS mean_before,
             100 * try_divide(stddev(own), abs(avg(own))) AS cv_before,
             avg(standardized_landmarks[position]) AS mean_after,
             100 * try_divide(stddev(standardized_landmarks[position]),
                              abs(avg(standardized_landmarks[position]))) AS cv_after
      FROM %s LATERAL VIEW posexplode(landmarks) AS position, own
      GROUP BY contrast, position, site GROUPING SETS ((contrast, position, site), (contrast, position))
      ORDER BY contrast, all_sites, site, position
      """;

  private SiteTable() {}

  /** The landmarks' names are in the order of the metrics table's lists. */
  public static Table<Row> of(SparkSession session, Table<?> metrics, List<String> landmarks) {
    String view = "unshade_" + Long.toHexString(System.nanoTime());
    metrics
        .toDataset(session)
        .select("contrast", "site", "landmarks", "standardized_landmarks")
        .createOrReplaceTempView(view);
    try {
      return new Table<>(
          List.of(
              column("contrast", Kind.TEXT),
              column("site", Kind.TEXT),
              column("all_sites", Kind.TRUTH),
              new Column<>(
                  "landmark",
                  Kind.TEXT,
                  row -> landmarks.get(row.getInt(row.fieldIndex("position")))),
              column("volumes", Kind.COUNT),
              column("mean_before", Kind.NUMBER),
              column("cv_before", Kind.NUMBER),
              column("mean_after", Kind.NUMBER),
              column("cv_after", Kind.NUMBER)),
          session.sql(QUERY.formatted(view)).collectAsList());
    } finally {
      session.catalog().dropTempView(view);
    }
  }

  private static Column<Row> column(String name, Kind kind) {
    return new Column<>(name, kind, row -> row.get(row.fieldIndex(name)));
  }
}
