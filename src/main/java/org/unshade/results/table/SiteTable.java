package org.unshade.results.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.ScanInfo;
import org.unshade.results.table.Table.Column;
import org.unshade.results.table.Table.ColumnType;

/** How far each landmark spreads within each site and over all sites, before and after. */
public final class SiteTable {
  private SiteTable() {}

  /**
   * The volumes of one row.
   *
   * @param site null over all sites
   * @param landmark an index into the rows' lists
   */
  public record SiteGroup(
      String contrast, @Nullable String site, int landmark, List<MetricsRow> volumes) {
    DescriptiveStatistics of(ToDoubleFunction<MetricsRow> value) {
      return new DescriptiveStatistics(
          volumes.stream().mapToDouble(value).filter(Double::isFinite).toArray());
    }

    double own(MetricsRow row) {
      return row.landmarks().own().get(landmark);
    }

    double standardized(MetricsRow row) {
      List<Double> landmarks = row.landmarks().standardized();
      return landmarks.isEmpty() ? Double.NaN : landmarks.get(landmark);
    }
  }

  /** From the rows of the metrics table, whose landmarks have these names. */
  public static Table<SiteGroup> of(List<MetricsRow> rows, List<String> landmarks) {
    List<SiteGroup> groups = new ArrayList<>();
    by(
            rows.stream().filter(row -> row.landmarks().own().size() == landmarks.size()).toList(),
            ScanInfo::contrast)
        .forEach(
            (contrast, all) -> {
              by(all, ScanInfo::site)
                  .forEach(
                      (site, volumes) ->
                          IntStream.range(0, landmarks.size())
                              .forEach(k -> groups.add(new SiteGroup(contrast, site, k, volumes))));
              IntStream.range(0, landmarks.size())
                  .forEach(k -> groups.add(new SiteGroup(contrast, null, k, all)));
            });
    return new Table<>(
        List.of(
            new Column<>(
                "contrast", ColumnType.TEXT, it -> it.contrast.isEmpty() ? null : it.contrast),
            new Column<>(
                "site",
                ColumnType.TEXT,
                it -> it.site == null || it.site.isEmpty() ? null : it.site),
            new Column<>("all_sites", ColumnType.BOOLEAN, it -> it.site == null),
            new Column<>("landmark", ColumnType.TEXT, it -> landmarks.get(it.landmark)),
            new Column<>("volumes", ColumnType.COUNT, it -> it.volumes.size()),
            mean("mean_before", it -> it.of(it::own)),
            cv("cv_before", it -> it.of(it::own)),
            mean("mean_after", it -> it.of(it::standardized)),
            cv("cv_after", it -> it.of(it::standardized)),
            mean("white_mean_after", metric(Metric.MEAN_WHITE_AFTER)),
            cv("white_cv_before", metric(Metric.MEAN_WHITE_BEFORE)),
            cv("white_cv_after", metric(Metric.MEAN_WHITE_AFTER)),
            mean("misfit", metric(Metric.SCALE_MISFIT))),
        groups);
  }

  private static Map<String, List<MetricsRow>> by(
      List<MetricsRow> rows, Function<ScanInfo, String> key) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(row -> key.apply(row.scan()), TreeMap::new, Collectors.toList()));
  }

  private static Function<SiteGroup, DescriptiveStatistics> metric(Metric metric) {
    return group -> group.of(row -> row.metric(metric));
  }

  private static Column<SiteGroup> mean(
      String name, Function<SiteGroup, DescriptiveStatistics> values) {
    return new Column<>(
        name,
        ColumnType.NUMBER,
        values.andThen(it -> it.getN() == 0 ? null : it.getSum() / (double) it.getN()));
  }

  /** In percent, with the sample's deviation. */
  private static Column<SiteGroup> cv(
      String name, Function<SiteGroup, DescriptiveStatistics> values) {
    return new Column<>(
        name,
        ColumnType.NUMBER,
        values.andThen(
            it ->
                it.getN() < 2 || it.getMean() == 0
                    ? null
                    : 100 * (it.getStandardDeviation() / Math.abs(it.getMean()))));
  }
}
