package org.unshade.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;

/**
 * One method's place in a comparison. Metrics are geometric means in percent, over the same scans
 * for every method, and null where no scan has them. On a scan where it failed, a method is charged
 * the worst of the uncorrected metric and the other methods' metrics.
 *
 * @param rank from 1; methods with equal metrics share one
 * @param criterion the column that decided: ratio_cv where any true field is known, else cjv, else
 *     entropy
 * @param wins the scans on which no method was better
 * @param seconds the mean over the scans that were done
 */
public record Ranking(
    int rank,
    String method,
    String criterion,
    @Nullable Double ratioCv,
    @Nullable Double rmse,
    @Nullable Double cjv,
    @Nullable Double entropy,
    int wins,
    int done,
    int failed,
    @Nullable Double seconds)
    implements Serializable {

  /** Keeps one exact result, as of no correction on no field, from deciding a geometric mean. */
  private static final double FLOOR = 0.1;

  private enum Criterion {
    RATIO_CV(Metric.RATIO_CV_BEFORE, Metric.RATIO_CV_AFTER),
    RMSE(Metric.RMSE_BEFORE, Metric.RMSE_AFTER),
    CJV(Metric.CJV_BEFORE, Metric.CJV_AFTER),
    ENTROPY(Metric.ENTROPY_BEFORE, Metric.ENTROPY_AFTER);

    private final Metric before;
    private final Metric after;

    Criterion(Metric before, Metric after) {
      this.before = before;
      this.after = after;
    }

    /** A method's metric for a scan, or what it is charged; NaN where no method has one. */
    double score(List<MetricsRow> scan, String method) {
      return own(scan, method).findAny().orElseGet(() -> worst(scan));
    }

    boolean wins(List<MetricsRow> scan, String method) {
      return own(scan, method)
          .anyMatch(own -> scan.stream().noneMatch(other -> other.metric(after) < own));
    }

    @Nullable Double mean(Collection<List<MetricsRow>> scans, String method) {
      DoubleStream scores = scans.stream().mapToDouble(scan -> score(scan, method));
      double mean = average(scores.map(score -> Math.log(Math.max(FLOOR, score))));
      return Double.isNaN(mean) ? null : Math.exp(mean);
    }

    private DoubleStream own(List<MetricsRow> scan, String method) {
      return scan.stream()
          .filter(row -> row.method().equals(method))
          .mapToDouble(row -> row.metric(after))
          .filter(Double::isFinite);
    }

    private double worst(List<MetricsRow> scan) {
      return scan.stream()
          .flatMapToDouble(row -> DoubleStream.of(row.metric(before), row.metric(after)))
          .filter(Double::isFinite)
          .max()
          .orElse(Double.NaN);
    }
  }

  /** The methods in the rows, best first. */
  public static List<Ranking> of(List<MetricsRow> rows) {
    Collection<List<MetricsRow>> scans =
        rows.stream().collect(groupingBy(MetricsRow::id, LinkedHashMap::new, toList())).values();
    Criterion criterion =
        List.of(Criterion.RATIO_CV, Criterion.CJV).stream()
            .filter(it -> rows.stream().anyMatch(row -> Double.isFinite(row.metric(it.after))))
            .findFirst()
            .orElse(Criterion.ENTROPY);
    record Scored(String method, double score) {}
    List<Scored> order =
        rows.stream()
            .map(MetricsRow::method)
            .distinct()
            .map(it -> new Scored(it, Objects.requireNonNullElse(criterion.mean(scans, it), 0.0)))
            .sorted(Comparator.comparingDouble(Scored::score).thenComparing(Scored::method))
            .toList();
    List<Ranking> ranking = new ArrayList<>();
    for (Scored entry : order) {
      int better = (int) order.stream().filter(other -> other.score() < entry.score()).count();
      ranking.add(row(better + 1, entry.method(), criterion, scans));
    }
    return ranking;
  }

  private static Ranking row(
      int rank, String method, Criterion criterion, Collection<List<MetricsRow>> scans) {
    List<MetricsRow> done =
        scans.stream()
            .flatMap(List::stream)
            .filter(row -> row.method().equals(method) && row.isDone())
            .toList();
    return new Ranking(
        rank,
        method,
        criterion.after.column().replace("_after", ""),
        Criterion.RATIO_CV.mean(scans, method),
        Criterion.RMSE.mean(scans, method),
        Criterion.CJV.mean(scans, method),
        Criterion.ENTROPY.mean(scans, method),
        (int) scans.stream().filter(scan -> criterion.wins(scan, method)).count(),
        done.size(),
        scans.size() - done.size(),
        done.isEmpty() ? null : average(done.stream().mapToDouble(MetricsRow::seconds)));
  }

  private static double average(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
