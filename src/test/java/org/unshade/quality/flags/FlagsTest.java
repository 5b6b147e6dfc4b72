package org.unshade.quality.flags;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.Rows;
import org.unshade.quality.ScanMetrics;

class FlagsTest {
  private static final List<Double> LANDMARKS = List.of(20.0, 50.0, 70.0, 90.0, 100.0);
  private static final List<Double> INVERTED = List.of(60.0, 65.0, 70.0, 140.0, 250.0);

  private static List<String> alone(Map<Metric, Double> metrics, boolean labelled) {
    MetricsRow row = Rows.done("a", "", "auto", Rows.metrics(metrics, labelled), List.of());
    return Flags.of(List.of(row)).get(0);
  }

  private static MetricsRow scan(String site, double range, List<Double> landmarks) {
    ScanMetrics metrics = Rows.metrics(Map.of(Metric.FIELD_RANGE, range), true);
    return Rows.done("scan", site, "auto", metrics, landmarks);
  }

  /** The last row's flags, after ten ordinary scans of site a, none of which may be flagged. */
  private static List<String> afterTenUsual(MetricsRow... more) {
    List<MetricsRow> rows = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      rows.add(scan("a", 35 + i, LANDMARKS));
    }
    rows.addAll(List.of(more));
    List<List<String>> flags = Flags.of(rows);
    assertThat(flags.subList(0, 10)).allMatch(List::isEmpty);
    return flags.get(rows.size() - 1);
  }

  @Test
  void worseningIsJudgedByTheBestEvidence() {
    Map<Metric, Double> cjvRose = Map.of(Metric.CJV_BEFORE, 50.0, Metric.CJV_AFTER, 60.0);
    assertThat(alone(cjvRose, true)).containsExactly("Got worse: the CJV rose from 50 to 60%");
    assertThat(alone(cjvRose, false)).isEmpty();
    assertThat(alone(Map.of(Metric.ENTROPY_BEFORE, 5.0, Metric.ENTROPY_AFTER, 5.25), false))
        .containsExactly("Got worse: the entropy rose from 5 to 5.25 bits");
    assertThat(alone(Map.of(Metric.RATIO_CV_BEFORE, 0.0, Metric.RATIO_CV_AFTER, 0.5), true))
        .isEmpty();
    assertThat(alone(Map.of(Metric.RATIO_CV_BEFORE, 0.0, Metric.RATIO_CV_AFTER, 2.0), true))
        .containsExactly("Got worse: the true error rose from 0 to 2%");
  }

  @Test
  void aScanThatIsLeftUnevenIsFlaggedUnlessNoCorrectionWasAskedFor() {
    Map<Metric, Double> uneven =
        new EnumMap<>(
            Map.of(Metric.TREND_BEFORE, 40.0, Metric.TREND_AFTER, 38.0, Metric.FIELD_RANGE, 3.0));

    assertThat(alone(uneven, false))
        .singleElement()
        .asString()
        .startsWith("Bias may remain")
        .contains("--stiffness");
    uneven.put(Metric.FIELD_RANGE, 0.0);
    MetricsRow asked = Rows.done("a", "", "none", Rows.metrics(uneven, false), List.of());
    assertThat(Flags.of(List.of(asked)).get(0)).isEmpty();
    assertThat(
            alone(
                Map.of(
                    Metric.TREND_BEFORE, 90.0, Metric.TREND_AFTER, 38.0, Metric.FIELD_RANGE, 300.0),
                false))
        .isEmpty();
  }

  @Test
  void aTrendOfAnatomyIsFlaggedOnlyUnderAStrongField() {
    Map<Metric, Double> organs =
        new EnumMap<>(Map.of(Metric.TREND_BEFORE, 40.0, Metric.TREND_AFTER, 35.0));
    organs.putAll(Map.of(Metric.FIELD_RANGE, 60.0, Metric.FIELD_DEVIATION, 10.0));
    organs.put(Metric.GRADUAL_TREND, 5.0);
    assertThat(alone(organs, false)).isEmpty();

    organs.put(Metric.FIELD_DEVIATION, 30.0);
    assertThat(alone(organs, false)).singleElement().asString().startsWith("Strong field");
  }

  @Test
  void anUncertainFieldIsFlagged() {
    assertThat(alone(Map.of(Metric.FIELD_UNCERTAINTY, 12.0), false))
        .singleElement()
        .asString()
        .startsWith("Weakly determined")
        .contains("mask");
    assertThat(alone(Map.of(Metric.FIELD_UNCERTAINTY, 3.0), false)).isEmpty();
  }

  @Test
  void anImplausibleForegroundNeedsNoPeers() {
    assertThat(alone(Map.of(Metric.FOREGROUND_DARK, 40.0, Metric.FOREGROUND_SHARE, 0.01), true))
        .containsExactly(
            "Implausible foreground: 40% of it is as dark as air; check the mask",
            "Implausible foreground: it covers only 0.01% of the scan");
  }

  @Test
  void aFitThatDidNotConvergeIsFlaggedButAFailedOneIsNot() {
    MetricsRow restless = Rows.with(scan("a", 40, LANDMARKS), false, Map.of());
    assertThat(Flags.of(List.of(restless, Rows.failed("b", "auto", "broken"))))
        .containsExactly(
            List.of("Did not converge: the field was still changing after iteration 10"),
            List.of());
  }

  @Test
  void onlyAFieldFarAboveItsSitesIsFlagged() {
    assertThat(afterTenUsual(scan("a", 200, LANDMARKS)))
        .containsExactly("Unusual field: it spans 200%, where 40 is usual for its site");
    assertThat(afterTenUsual(scan("a", 70, LANDMARKS))).isEmpty();
    assertThat(afterTenUsual(scan("a", 2, LANDMARKS))).isEmpty();
  }

  @Test
  void landmarksAreComparedByShapeAndOnlyLooselyByLevel() {
    assertThat(afterTenUsual(scan("a", 40, INVERTED)).get(0)).startsWith("Unusual histogram");
    assertThat(afterTenUsual(scan("a", 40, LANDMARKS.stream().map(v -> 2 * v).toList()))).isEmpty();
    assertThat(afterTenUsual(scan("a", 40, LANDMARKS.stream().map(v -> 100 * v).toList())))
        .containsExactly("Unusual brightness: its median is 7000, where 70 is usual for its site");
  }

  @Test
  void fiveScansOfAnotherBrightnessAreAScannerAndNoFault() {
    MetricsRow bright = scan("a", 40, LANDMARKS.stream().map(v -> 100 * v).toList());
    assertThat(afterTenUsual(bright, bright, bright, bright)).hasSize(1);
    assertThat(afterTenUsual(bright, bright, bright, bright, bright)).isEmpty();
  }

  @Test
  void aContrastThatIsOnlyFlatterStandsOutToo() {
    List<Double> flatter = List.of(20.0, 57.0, 70.0, 80.0, 96.0);
    assertThat(afterTenUsual(scan("a", 40, flatter)).get(0)).contains("2 of 5 landmarks");
  }

  @Test
  void aSiteSetsItsOwnNormOnceItHasFiveScans() {
    MetricsRow strong = scan("7 T", 200, LANDMARKS);
    assertThat(afterTenUsual(strong, strong).get(0)).endsWith("for the cohort");
    assertThat(afterTenUsual(strong, strong, strong, strong, strong)).isEmpty();
  }
}
