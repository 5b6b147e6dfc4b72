package org.unshade.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.unshade.quality.Flags;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;

/**
 * What the report works out from the rows.
 *
 * @param examples the indices of the best method's weakest, median and strongest field, or none.
 *     They are chosen by rule, so that they are not the flattering ones
 */
record Findings(
    List<MetricsRow> rows,
    List<List<String>> flags,
    List<Ranking> ranking,
    List<Integer> examples) {

  /** Up to this many rows, every preview is worth embedding. */
  private static final int SMALL_COHORT = 100;

  static Findings of(List<MetricsRow> rows) {
    List<Ranking> ranking = Ranking.of(rows);
    List<Integer> byField =
        IntStream.range(0, rows.size())
            .filter(i -> rows.get(i).method().equals(ranking.get(0).method()))
            .filter(i -> Double.isFinite(rows.get(i).metric(Metric.FIELD_RANGE)))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> rows.get(i).metric(Metric.FIELD_RANGE)))
            .toList();
    int last = byField.size() - 1;
    List<Integer> examples =
        last < 0 ? List.of() : Stream.of(0, last / 2, last).distinct().map(byField::get).toList();
    return new Findings(rows, Flags.of(rows), ranking, examples);
  }

  /** The examples, then the rows with the most flags. */
  List<MetricsRow> worthEmbedding() {
    Stream<Integer> others =
        IntStream.range(0, rows.size())
            .filter(i -> rows.size() <= SMALL_COHORT || !flags.get(i).isEmpty())
            .boxed()
            .sorted(Comparator.comparingInt(i -> -flags.get(i).size()));
    return Stream.concat(examples.stream(), others)
        .distinct()
        .map(rows::get)
        .filter(row -> row.isDone())
        .toList();
  }
}
