package org.unshade.spark;

import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.unshade.pipeline.CohortSummary;
import org.unshade.results.table.Table;
import org.unshade.results.table.Table.Column;
import org.unshade.results.table.Table.ColumnType;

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
                              abs(avg(standardized_landmarks[position]))) AS cv_after,
             avg(mean_white_after) AS white_mean_after,
             100 * try_divide(stddev(mean_white_before), abs(avg(mean_white_before))) AS white_cv_before,
             100 * try_divide(stddev(mean_white_after), abs(avg(mean_white_after))) AS white_cv_after,
             avg(scale_misfit) AS misfit
      FROM %s LATERAL VIEW posexplode(landmarks) AS position, own
      GROUP BY contrast, position, site GROUPING SETS ((contrast, position, site), (contrast, position))
      ORDER BY contrast, all_sites, site, position
      """;

  private SiteTable() {}

  /** Spark SQL starts only if the table is asked for. */
  public static CohortSummary.SiteQuery on(SparkRuntime spark) {
    return (metrics, landmarks) -> of(spark.session(), metrics, landmarks);
  }

  private static Table<Row> of(SparkSession session, Table<?> metrics, List<String> landmarks) {
    String view = "unshade_" + Long.toHexString(System.nanoTime());
    Datasets.of(session, metrics)
        .select(
            "contrast",
            "site",
            "landmarks",
            "standardized_landmarks",
            "mean_white_before",
            "mean_white_after",
            "scale_misfit")
        .createOrReplaceTempView(view);
    try {
      return new Table<>(
          List.of(
              column("contrast", ColumnType.TEXT),
              column("site", ColumnType.TEXT),
              column("all_sites", ColumnType.BOOLEAN),
              new Column<>(
                  "landmark",
                  ColumnType.TEXT,
                  row -> landmarks.get(row.getInt(row.fieldIndex("position")))),
              column("volumes", ColumnType.COUNT),
              column("mean_before", ColumnType.NUMBER),
              column("cv_before", ColumnType.NUMBER),
              column("mean_after", ColumnType.NUMBER),
              column("cv_after", ColumnType.NUMBER),
              column("white_mean_after", ColumnType.NUMBER),
              column("white_cv_before", ColumnType.NUMBER),
              column("white_cv_after", ColumnType.NUMBER),
              column("misfit", ColumnType.NUMBER)),
          session.sql(QUERY.formatted(view)).collectAsList());
    } finally {
      session.catalog().dropTempView(view);
    }
  }

  private static Column<Row> column(String name, ColumnType type) {
    return new Column<>(name, type, row -> row.get(row.fieldIndex(name)));
  }
}
