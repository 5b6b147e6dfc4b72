package org.unshade.quality.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.unshade.quality.Observations.field;
import static org.unshade.quality.Observations.plain;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.field.BiasField;
import org.unshade.method.FitDiagnostics;
import org.unshade.quality.CompactHistogram;
import org.unshade.quality.Metric;
import org.unshade.quality.Observation;
import org.unshade.quality.Observations;
import org.unshade.quality.ScanMetrics;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class ScanMetricsTest {
  private static final Grid GRID = new Grid(41, 20, 10, 2, 3, 5);
  private static final Mask ALL = Mask.full(GRID);
  private static final Phantom HEAD = Phantom.of(1, Protocol.of(Contrast.T1W, 3, 2, 40));

  /** From 0.8 to 1.2 along x; the deviation of n even steps is step * sqrt((n² - 1) / 12). */
  private static final Volume RAMP = volume(GRID, i -> 0.8 + 0.01 * (i % 41));

  private static final double RAMP_CV = Math.sqrt((41 * 41 - 1) / 12.0);

  private static Volume volume(Grid grid, IntToDoubleFunction value) {
    float[] voxels = new float[grid.count()];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = (float) value.applyAsDouble(i);
    }
    return new Volume(grid, voxels);
  }

  private static Map<Metric, Double> metrics(Observation observation) {
    return Measurement.of(observation).values();
  }

  @Test
  void twoFlatTissuesUnderARampGiveTheAnalyticMetrics() {
    Volume labels = volume(GRID, i -> 2 + i / 41 % 2);
    Volume image = volume(GRID, i -> (labels.voxels()[i] == 2 ? 60 : 99) * RAMP.voxels()[i]);
    Map<Metric, Double> found =
        metrics(
            new Observation(
                image, field(RAMP), ALL, FitDiagnostics.NONE, labels, RAMP, null, true));

    Map.ofEntries(
            Map.entry(Metric.CV_GREY_BEFORE, RAMP_CV),
            Map.entry(Metric.CV_WHITE_BEFORE, RAMP_CV),
            Map.entry(Metric.CJV_BEFORE, RAMP_CV * (99 + 60) / (99 - 60)),
            Map.entry(Metric.CJV_AFTER, 0.0),
            Map.entry(Metric.MEAN_WHITE_AFTER, 99.0),
            Map.entry(Metric.RMSE_BEFORE, RAMP_CV),
            Map.entry(Metric.RMSE_AFTER, 0.0),
            Map.entry(Metric.RATIO_CV_AFTER, 0.0),
            Map.entry(Metric.FIELD_RANGE, 40.0),
            Map.entry(Metric.FIELD_ROUGHNESS, 0.0),
            Map.entry(Metric.FOREGROUND_ML, 41 * 20 * 10 * 0.03),
            Map.entry(Metric.FOREGROUND_SHARE, 100.0))
        .forEach(
            (it, value) -> assertThat(found.get(it)).as("%s", it).isCloseTo(value, within(0.01)));
  }

  @Test
  void theTrendOfAnExponentialIsTheDeviationOfItsLogarithm() {
    Grid grid = new Grid(80, 16, 16, 2, 2, 2);
    Volume gains = volume(grid, i -> Math.exp(0.01 * (i % 80)));

    Map<Metric, Double> found = metrics(plain(gains, field(gains), Mask.full(grid)));

    assertThat(found.get(Metric.TREND_BEFORE)).isCloseTo(80 / Math.sqrt(12), withinPercentage(2));
    assertThat(found.get(Metric.TREND_AFTER)).isLessThan(0.01);
  }

  @Test
  void withoutLabelsTheGainInCjvFollowsTheLabelledOne() {
    Phantom head = Phantom.of(3, Protocol.of(Contrast.T1W, 2, 3, 60));
    Map<Metric, Double> labelled = metrics(Observations.perfect(head));
    Map<Metric, Double> automatic = metrics(plain(head.image(), field(head.field()), head.brain()));

    assertThat(automatic.get(Metric.CJV_AFTER) / automatic.get(Metric.CJV_BEFORE))
        .isCloseTo(labelled.get(Metric.CJV_AFTER) / labelled.get(Metric.CJV_BEFORE), within(0.12));
  }

  @Test
  void fourEquallyCommonLevelsHoldTwoBits() {
    Volume image = volume(GRID, i -> 100 * (1 + i % 4));
    assertThat(metrics(plain(image, BiasField.flat(GRID), ALL)))
        .containsEntry(Metric.ENTROPY_BEFORE, 2.0)
        .containsEntry(Metric.ENTROPY_AFTER, 2.0);
  }

  @Test
  void theTrueErrorIgnoresTheLevelAndWhereTheTruthIsZero() {
    Volume truth = volume(GRID, i -> i < 41 * 20 ? 7 : 0);
    Volume gains = volume(GRID, i -> i < 41 * 20 ? RAMP.voxels()[i] : 3);
    Map<Metric, Double> found =
        metrics(
            new Observation(RAMP, field(gains), ALL, FitDiagnostics.NONE, null, truth, null, true));

    assertThat(found.get(Metric.RATIO_CV_BEFORE)).isZero();
    assertThat(found.get(Metric.RATIO_CV_AFTER)).isCloseTo(RAMP_CV, within(0.01));
    assertThat(found.get(Metric.RMSE_AFTER))
        .isCloseTo(RAMP_CV / Math.hypot(1, RAMP_CV / 100), within(0.01));
  }

  @Test
  void theRoughnessOfAnExponentialIsItsRateSquared() {
    Volume gains = volume(GRID, i -> Math.exp(0.1 * (i % 41) * GRID.dx() / 10));
    assertThat(metrics(plain(RAMP, field(gains), ALL)).get(Metric.FIELD_ROUGHNESS))
        .isCloseTo(100 * 0.1 * 0.1, within(0.001));
  }

  @Test
  void anAdditiveFieldIsSubtractedAndCountsAsAShareOfTheMean() {
    Volume offsets = volume(GRID, i -> 500 * (RAMP.voxels()[i] - 1));
    Volume image = volume(GRID, i -> 500 + offsets.voxels()[i]);
    Map<Metric, Double> found = metrics(plain(image, new BiasField(GRID, offsets, true), ALL));

    assertThat(found.get(Metric.FIELD_RANGE)).isCloseTo(40, within(0.01));
    assertThat(found.get(Metric.ENTROPY_AFTER)).isLessThan(0.1);
  }

  @Test
  void coarselyStoredValuesDoNotHideAFallInEntropy() {
    Volume stored = volume(HEAD.image().grid(), i -> Math.round(HEAD.image().voxels()[i] / 40));
    Map<Metric, Double> coarse = metrics(plain(stored, field(HEAD.field()), HEAD.brain()));
    Map<Metric, Double> fine = metrics(Observations.perfect(HEAD));

    assertThat(coarse.get(Metric.ENTROPY_BEFORE))
        .isCloseTo(fine.get(Metric.ENTROPY_BEFORE), within(0.05))
        .isGreaterThan(coarse.get(Metric.ENTROPY_AFTER) + 0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e6})
  void onlyTheIntensitiesDependOnTheUnit(double unit) {
    Volume scaled = volume(HEAD.image().grid(), i -> unit * HEAD.image().voxels()[i]);
    Map<Metric, Double> found = metrics(plain(scaled, field(HEAD.field()), HEAD.brain()));

    metrics(plain(HEAD.image(), field(HEAD.field()), HEAD.brain()))
        .forEach(
            (metric, value) ->
                assertThat(found.get(metric) / (metric.name().matches("ME(DI)?AN.*") ? unit : 1))
                    .isCloseTo(value, withinPercentage(0.2)));
  }

  @Test
  void standardizingMovesTheIntensitiesAndTheHistogramAndNothingElse() {
    Observation own = plain(HEAD.image(), field(HEAD.field()), HEAD.brain());
    ScanMetrics plain = Measurement.of(own);
    ScanMetrics doubled =
        Measurement.of(
            new Observation(
                own.image(),
                own.field(),
                own.foreground(),
                FitDiagnostics.NONE,
                null,
                null,
                v -> 2 * v,
                true));

    assertThat(doubled.after())
        .isEqualTo(new CompactHistogram(2 * plain.after().top(), plain.after().heights()));
    plain
        .values()
        .forEach(
            (metric, value) ->
                assertThat(doubled.values().get(metric))
                    .isCloseTo(
                        metric.name().matches("ME(DI)?AN.*AFTER") ? 2 * value : value,
                        withinPercentage(0.01)));
  }

  @ParameterizedTest
  @EnumSource
  void theAutomaticWhiteMatterOfAWholeHeadIsWhiteMatter(Contrast contrast) {
    Phantom head = Phantom.of(2, Protocol.of(contrast, 2.2, 2, 20));
    Volume aboveAir = volume(head.image().grid(), i -> head.image().voxels()[i] - 70);
    assertThat(shareRight(head, Mask.positive(aboveAir), TissueSegmentation.WHITE))
        .isGreaterThan(0.8);
  }

  @Test
  void theAutomaticGreyMatterOfAShadedBrainIsGreyMatter() {
    assertThat(shareRight(HEAD, HEAD.brain(), TissueSegmentation.GREY)).isGreaterThan(0.7);
  }

  private static double shareRight(Phantom head, Mask region, int tissue) {
    float[] found = TissueSegmentation.segment(head.image(), head.image().voxels(), region);
    return IntStream.range(0, found.length)
        .filter(i -> found[i] == tissue)
        .map(i -> head.labels().voxels()[i] == tissue ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void withoutLabelsAFieldThatAddsShadingIsSeenToHarm() {
    Phantom even = Phantom.of(1, Protocol.of(Contrast.T1W, 3, 2, 0));
    Map<Metric, Double> found = metrics(plain(even.image(), field(HEAD.field()), even.brain()));

    assertThat(found.get(Metric.CJV_AFTER)).isGreaterThan(1.2 * found.get(Metric.CJV_BEFORE));
  }

  @Test
  void methodsMeasuredAgainstOneReferenceShareTheirFiguresBefore() {
    Grid grid = HEAD.image().grid();
    Observation good = plain(HEAD.image(), field(HEAD.field()), HEAD.brain());
    Map<Metric, Double> reference = metrics(good);
    Map<Metric, Double> idle =
        Measurement.of(plain(HEAD.image(), BiasField.flat(grid), Mask.full(grid)), good).values();

    assertThat(idle.get(Metric.CJV_AFTER)).isEqualTo(reference.get(Metric.CJV_BEFORE));
    assertThat(idle.get(Metric.ENTROPY_BEFORE)).isEqualTo(reference.get(Metric.ENTROPY_BEFORE));
    assertThat(idle.get(Metric.FOREGROUND_SHARE)).isEqualTo(100);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 0", "1, 3, NaN", "2, 6, 20", "2, 0, 0"})
  void lostSlicesAreCountedAlongAnyAxis(int axis, int lost, float filling) {
    Grid grid = HEAD.image().grid();
    Volume holed =
        volume(
            grid,
            i -> {
              int slice = i / grid.stride(axis) % grid.size(axis);
              return slice >= 25 && slice < 25 + lost ? filling : HEAD.image().voxels()[i];
            });
    assertThat(metrics(plain(holed, BiasField.flat(grid), HEAD.brain())))
        .containsEntry(Metric.LOST_SLICES, (double) lost);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1, 5",
    "30, 1, 1, 5",
    "20, 20, 1, 5",
    "9, 9, 9, 3e38",
    "9, 9, 9, NaN",
    "9, 9, 9, -1"
  })
  void degenerateScansGiveFiniteFiguresOrNone(int nx, int ny, int nz, float value) {
    Grid grid = new Grid(nx, ny, nz, 1, 1, 1);
    float[] voxels = new float[grid.count()];
    Arrays.fill(voxels, value);
    Volume image = new Volume(grid, voxels);
    ScanMetrics metrics =
        Measurement.of(
            new Observation(
                image,
                BiasField.flat(grid),
                Mask.full(grid),
                FitDiagnostics.NONE,
                image,
                image,
                null,
                false));

    assertThat(metrics.values().values()).allMatch(Double::isFinite);
    assertThat(metrics.values()).containsEntry(Metric.FOREGROUND_SHARE, 100.0);
    assertThat(metrics.values()).doesNotContainKey(Metric.CJV_AFTER);
    assertThat(metrics.after().top()).isFinite();
  }

  @Test
  void aPhantomWithItsTruthHasEveryMetricThatNeedsNoModel() {
    EnumSet<Metric> absent = EnumSet.range(Metric.SCALE_MISFIT, Metric.SCALE_DEPARTURE);
    // It is left even, so there is no trend to explain.
    absent.add(Metric.GRADUAL_TREND);
    assertThat(Measurement.of(Observations.perfect(HEAD)).values())
        .containsOnlyKeys(EnumSet.complementOf(absent));
  }
}
