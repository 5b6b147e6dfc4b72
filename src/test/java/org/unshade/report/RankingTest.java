package org.unshade.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.Rows;

class RankingTest {
  private static MetricsRow row(String id, String method, Map<Metric, Double> metrics) {
    return Rows.done(id, "", method, Rows.metrics(metrics, true), List.of());
  }

  private static MetricsRow cjv(String id, String method, double after) {
    return row(id, method, Map.of(Metric.CJV_BEFORE, 400.0, Metric.CJV_AFTER, after));
  }

  @Test
  void theTrueErrorOverrulesTheCjv() {
    List<Ranking> ranking =
        Ranking.of(
            List.of(
                row("a", "flattens", Map.of(Metric.RATIO_CV_AFTER, 4.0, Metric.CJV_AFTER, 40.0)),
                row("a", "right", Map.of(Metric.RATIO_CV_AFTER, 1.0, Metric.CJV_AFTER, 50.0))));

    assertThat(ranking)
        .extracting(Ranking::rank, Ranking::method, Ranking::criterion, Ranking::wins)
        .containsExactly(tuple(1, "right", "ratio_cv", 1), tuple(2, "flattens", "ratio_cv", 0));
  }

  @Test
  void failingOnTheHardScanGainsNothing() {
    List<Ranking> ranking =
        Ranking.of(
            List.of(
                cjv("easy", "quitter", 25),
                cjv("easy", "steady", 36),
                Rows.failed("hard", "quitter", "gave up"),
                cjv("hard", "steady", 100),
                Rows.failed("broken", "quitter", "unreadable"),
                Rows.failed("broken", "steady", "unreadable")));

    assertThat(ranking)
        .extracting(Ranking::method, Ranking::done, Ranking::failed)
        .containsExactly(tuple("steady", 2, 1), tuple("quitter", 1, 2));
    assertThat(ranking.get(0).cjv()).isCloseTo(Math.sqrt(36 * 100), within(1e-9));
    assertThat(ranking.get(1).cjv()).isCloseTo(Math.sqrt(25 * 400), within(1e-9));
    assertThat(ranking.get(0).ratioCv()).isNull();
  }

  @Test
  void equalMethodsShareARank() {
    assertThat(Ranking.of(List.of(cjv("a", "z", 70), cjv("a", "y", 50), cjv("a", "x", 50))))
        .extracting(Ranking::rank, Ranking::method)
        .containsExactly(tuple(1, "x"), tuple(1, "y"), tuple(3, "z"));
  }
}
