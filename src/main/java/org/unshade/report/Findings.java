package org.unshade.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  static Findings of(List<MetricsRow> rows, List<List<String>> flags) {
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
    return new Findings(rows, flags, ranking, examples);
  }

  /** Indices of the failed rows, and then of the flagged ones, those with the most flags first. */
  IntStream troubled() {
    return IntStream.range(0, rows.size())
        .filter(i -> !rows.get(i).isDone() || !flags.get(i).isEmpty())
        .boxed()
        .sorted(
            Comparator.comparing((Integer i) -> rows.get(i).isDone())
                .thenComparingInt(i -> -flags.get(i).size()))
        .mapToInt(i -> i);
  }

  /** The examples, then the rows with the most flags. */
  List<MetricsRow> worthEmbedding() {
    IntStream others = IntStream.range(0, rows.size() <= SMALL_COHORT ? rows.size() : 0);
    return Stream.of(examples.stream(), troubled().boxed(), others.boxed())
        .flatMap(indices -> indices)
        .distinct()
        .map(rows::get)
        .filter(MetricsRow::isDone)
        .toList();
  }

  /** The count of scans of which some row, given by its index, passes a test. */
  long scans(IntPredicate test) {
    return IntStream.range(0, rows.size())
        .filter(test)
        .mapToObj(i -> rows.get(i).id())
        .distinct()
        .count();
  }
}
