package org.unshade.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.unshade.quality.Observations.field;
import static org.unshade.quality.Observations.plain;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.field.Field;
import org.unshade.quality.phantom.Contrast;
import org.unshade.quality.phantom.Phantom;
import org.unshade.quality.phantom.Protocol;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class MeasuresTest {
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

  private static Map<Figure, Double> figures(Observation observation) {
    return Measures.of(observation).figures();
  }

  @Test
  void twoFlatTissuesUnderARampGiveTheAnalyticFigures() {
    Volume labels = volume(GRID, i -> 2 + i / 41 % 2);
    Volume image = volume(GRID, i -> (labels.voxels()[i] == 2 ? 60 : 99) * RAMP.voxels()[i]);
    Map<Figure, Double> found =
        figures(new Observation(image, field(RAMP), ALL, labels, RAMP, null, true));

    Map.ofEntries(
            Map.entry(Figure.CV_GREY_BEFORE, RAMP_CV),
            Map.entry(Figure.CV_WHITE_BEFORE, RAMP_CV),
            Map.entry(Figure.CJV_BEFORE, RAMP_CV * (99 + 60) / (99 - 60)),
            Map.entry(Figure.CJV_AFTER, 0.0),
            Map.entry(Figure.MEAN_WHITE_AFTER, 99.0),
            Map.entry(Figure.RMSE_BEFORE, RAMP_CV),
            Map.entry(Figure.RMSE_AFTER, 0.0),
            Map.entry(Figure.RATIO_CV_AFTER, 0.0),
            Map.entry(Figure.FIELD_RANGE, 40.0),
            Map.entry(Figure.FIELD_ROUGHNESS, 0.0),
            Map.entry(Figure.FOREGROUND_ML, 41 * 20 * 10 * 0.03),
            Map.entry(Figure.FOREGROUND_SHARE, 100.0))
        .forEach(
            (it, value) -> assertThat(found.get(it)).as("%s", it).isCloseTo(value, within(0.01)));
  }

  @Test
  void fourEquallyCommonLevelsHoldTwoBits() {
    Volume image = volume(GRID, i -> 100 * (1 + i % 4));
    assertThat(figures(plain(image, Field.flat(GRID), ALL)))
        .containsEntry(Figure.ENTROPY_BEFORE, 2.0)
        .containsEntry(Figure.ENTROPY_AFTER, 2.0);
  }

  @Test
  void theTrueErrorIgnoresTheLevelAndWhereTheTruthIsZero() {
    Volume truth = volume(GRID, i -> i < 41 * 20 ? 7 : 0);
    Volume gains = volume(GRID, i -> i < 41 * 20 ? RAMP.voxels()[i] : 3);
    Map<Figure, Double> found =
        figures(new Observation(RAMP, field(gains), ALL, null, truth, null, true));

    assertThat(found.get(Figure.RATIO_CV_BEFORE)).isZero();
    assertThat(found.get(Figure.RATIO_CV_AFTER)).isCloseTo(RAMP_CV, within(0.01));
    assertThat(found.get(Figure.RMSE_AFTER))
        .isCloseTo(RAMP_CV / Math.hypot(1, RAMP_CV / 100), within(0.01));
  }

  @Test
  void theRoughnessOfAnExponentialIsItsRateSquared() {
    Volume gains = volume(GRID, i -> Math.exp(0.1 * (i % 41) * GRID.dx() / 10));
    assertThat(figures(plain(RAMP, field(gains), ALL)).get(Figure.FIELD_ROUGHNESS))
        .isCloseTo(100 * 0.1 * 0.1, within(0.001));
  }

  @Test
  void anAdditiveFieldIsSubtractedAndCountsAsAShareOfTheMean() {
    Volume offsets = volume(GRID, i -> 500 * (RAMP.voxels()[i] - 1));
    Volume image = volume(GRID, i -> 500 + offsets.voxels()[i]);
    Map<Figure, Double> found = figures(plain(image, new Field(GRID, offsets, true), ALL));

    assertThat(found.get(Figure.FIELD_RANGE)).isCloseTo(40, within(0.01));
    assertThat(found.get(Figure.ENTROPY_AFTER)).isLessThan(0.1);
  }

  @Test
  void coarselyStoredValuesDoNotHideAFallInEntropy() {
    Volume stored = volume(HEAD.image().grid(), i -> Math.round(HEAD.image().voxels()[i] / 40));
    Map<Figure, Double> coarse = figures(plain(stored, field(HEAD.field()), HEAD.brain()));
    Map<Figure, Double> fine = figures(Observations.perfect(HEAD));

    assertThat(coarse.get(Figure.ENTROPY_BEFORE))
        .isCloseTo(fine.get(Figure.ENTROPY_BEFORE), within(0.05))
        .isGreaterThan(coarse.get(Figure.ENTROPY_AFTER) + 0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e6})
  void onlyTheIntensitiesDependOnTheUnit(double unit) {
    Volume scaled = volume(HEAD.image().grid(), i -> unit * HEAD.image().voxels()[i]);
    Map<Figure, Double> found = figures(plain(scaled, field(HEAD.field()), HEAD.brain()));

    figures(plain(HEAD.image(), field(HEAD.field()), HEAD.brain()))
        .forEach(
            (figure, value) ->
                assertThat(found.get(figure) / (figure.name().matches("ME(DI)?AN.*") ? unit : 1))
                    .isCloseTo(value, withinPercentage(0.2)));
  }

  @Test
  void standardizingMovesTheIntensitiesAndTheHistogramAndNothingElse() {
    Observation own = plain(HEAD.image(), field(HEAD.field()), HEAD.brain());
    Measures plain = Measures.of(own);
    Measures doubled =
        Measures.of(
            new Observation(
                own.image(), own.field(), own.foreground(), null, null, v -> 2 * v, true));

    assertThat(doubled.after())
        .isEqualTo(new Curve(2 * plain.after().top(), plain.after().heights()));
    plain
        .figures()
        .forEach(
            (figure, value) ->
                assertThat(doubled.figures().get(figure))
                    .isCloseTo(
                        figure.name().matches("ME(DI)?AN.*AFTER") ? 2 * value : value,
                        withinPercentage(0.01)));
  }

  @ParameterizedTest
  @EnumSource
  void theAutomaticWhiteMatterOfAWholeHeadIsWhiteMatter(Contrast contrast) {
    Phantom head = Phantom.of(2, Protocol.of(contrast, 2.2, 2, 20));
    Volume aboveAir = volume(head.image().grid(), i -> head.image().voxels()[i] - 70);
    assertThat(shareRight(head, Mask.positive(aboveAir), Tissues.WHITE)).isGreaterThan(0.8);
  }

  @Test
  void theAutomaticGreyMatterOfAShadedBrainIsGreyMatter() {
    assertThat(shareRight(HEAD, HEAD.brain(), Tissues.GREY)).isGreaterThan(0.7);
  }

  private static double shareRight(Phantom head, Mask region, int tissue) {
    float[] found = Tissues.segment(head.image(), region);
    return IntStream.range(0, found.length)
        .filter(i -> found[i] == tissue)
        .map(i -> head.labels().voxels()[i] == tissue ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void withoutLabelsAFieldThatAddsShadingIsSeenToHarm() {
    Phantom even = Phantom.of(1, Protocol.of(Contrast.T1W, 3, 2, 0));
    Map<Figure, Double> found = figures(plain(even.image(), field(HEAD.field()), even.brain()));

    assertThat(found.get(Figure.CJV_AFTER)).isGreaterThan(1.2 * found.get(Figure.CJV_BEFORE));
  }

  @Test
  void methodsMeasuredAgainstOneReferenceShareTheirFiguresBefore() {
    Grid grid = HEAD.image().grid();
    Observation good = plain(HEAD.image(), field(HEAD.field()), HEAD.brain());
    Map<Figure, Double> reference = figures(good);
    Map<Figure, Double> idle =
        Measures.of(plain(HEAD.image(), Field.flat(grid), Mask.full(grid)), good).figures();

    assertThat(idle.get(Figure.CJV_AFTER)).isEqualTo(reference.get(Figure.CJV_BEFORE));
    assertThat(idle.get(Figure.ENTROPY_BEFORE)).isEqualTo(reference.get(Figure.ENTROPY_BEFORE));
    assertThat(idle.get(Figure.FOREGROUND_SHARE)).isEqualTo(100);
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
    assertThat(figures(plain(holed, Field.flat(grid), HEAD.brain())))
        .containsEntry(Figure.LOST_SLICES, (double) lost);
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
    Measures measures =
        Measures.of(
            new Observation(image, Field.flat(grid), Mask.full(grid), image, image, null, false));

    assertThat(measures.figures().values()).allMatch(Double::isFinite);
    assertThat(measures.figures()).containsEntry(Figure.FOREGROUND_SHARE, 100.0);
    assertThat(measures.figures()).doesNotContainKey(Figure.CJV_AFTER);
    assertThat(measures.after().top()).isFinite();
  }

  @Test
  void aRowIsSmallAndSurvivesJson() throws IOException {
    Measures measures = Measures.of(Observations.perfect(HEAD));
    Metrics row = Rows.done("a", "b", "auto", measures, Collections.nCopies(11, 123.456789012345));
    byte[] json = new ObjectMapper().writeValueAsBytes(row);

    assertThat(measures.figures()).containsOnlyKeys(Figure.values());
    assertThat(json.length).isLessThan(1500);
    assertThat(new ObjectMapper().readValue(json, Metrics.class)).isEqualTo(row);
  }
}
