package org.unshade.standardize.levels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.unshade.standardize.Cohorts.DEFAULT;
import static org.unshade.standardize.Cohorts.GREY;
import static org.unshade.standardize.Cohorts.WHITE;
import static org.unshade.standardize.Cohorts.scale;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.Scans;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.Cohorts;
import org.unshade.standardize.ContrastModel;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class LevelScaleTest {
  private static Phantom head(Contrast contrast) {
    return Phantom.of(1, Protocol.of(contrast, 2, 1, 0));
  }

  /** The brain's tissue within a ball takes another level. One of 38 mm holds a sixth of it. */
  private static Volume diseased(Phantom head, double radius, double level) {
    Grid grid = head.image().grid();
    float[] voxels = head.image().voxels().clone();
    for (int i = 0; i < voxels.length; i++) {
      if (head.labels().voxels()[i] >= GREY
          && grid.squaredDistance(i, 112, 104, 104) < radius * radius) {
        voxels[i] = (float) level + 0.1f * (voxels[i] - (float) level);
      }
    }
    return new Volume(grid, voxels);
  }

  @ParameterizedTest
  @CsvSource({
    "T1W, 0.2",
    "T1W, 0.55",
    "T1W, 1.5",
    "T2W, 2.2",
    "T2W, 3.1",
    "FLAIR, 0.2",
    "FLAIR, 1.7"
  })
  void aLargeLesionOrCavityLeavesHealthyTissueWhereItWas(Contrast contrast, double overWhite) {
    Phantom head = head(contrast);
    ContrastModel model = Cohorts.trained(DEFAULT, head, false);
    Standardizer healthy = scale(model, head.image()).map();

    Standardizer ill =
        scale(
                model,
                diseased(head, 38, overWhite * Cohorts.median(head.image(), head.labels(), WHITE)))
            .map();

    for (int tissue : new int[] {GREY, WHITE}) {
      float level = Cohorts.median(head.image(), head.labels(), tissue);
      assertThat(ill.apply(level)).isCloseTo(healthy.apply(level), withinPercentage(1.5));
    }
  }

  @ParameterizedTest
  @CsvSource({"T1W, 0.7", "T1W, 1.35", "T2W, 0.75", "FLAIR, 1.3"})
  void aBentContrastIsUndone(Contrast contrast, double power) {
    Phantom head = head(contrast);
    ContrastModel model = Cohorts.trained(DEFAULT, head, false);

    Scaling bent = scale(model, Cohorts.mapped(head.image(), value -> 3 * Math.pow(value, power)));

    assertThat(bent.fit().exponent()).isCloseTo(1 / power, withinPercentage(3));
    for (int tissue : new int[] {GREY, WHITE}) {
      float level = Cohorts.median(head.image(), head.labels(), tissue);
      assertThat(bent.map().apply((float) (3 * Math.pow(level, power))))
          .isCloseTo(scale(model, head.image()).map().apply(level), withinPercentage(1));
    }
  }

  @Test
  void theTrainingScanKeepsItsRatiosAndAMaskChangesNothing() {
    Phantom head = head(Contrast.T1W);
    Mask white = Mask.positive(Cohorts.mapped(head.labels(), label -> label == WHITE ? 1 : 0));
    ContrastModel model =
        CohortModel.of(CohortStatistics.of(DEFAULT, "", "", head.image(), white, true))
            .contrast("");

    Standardizer map = model.scale(head.image(), white, true, "").map();

    assertThat(model).usingRecursiveComparison().isEqualTo(Cohorts.trained(DEFAULT, head, false));
    assertThat(map.apply(1000)).isCloseTo(1000, withinPercentage(3));
    assertThat(map.apply(680) / map.apply(1000)).isCloseTo(0.68f, within(1e-4f));
    assertThat(
            Cohorts.trained(Cohorts.TISSUE, head, true)
                .scale(head.image(), white, true, "")
                .warnings())
        .singleElement()
        .asString()
        .contains("one tissue");
  }

  @Test
  void anotherContrastDepartsFromTheModelAndAnotherHeadDoesNot() {
    ContrastModel model = Cohorts.trained(DEFAULT, head(Contrast.T1W), false);

    assertThat(scale(model, Cohorts.head(2, Contrast.T1W).image()).fit().departure()).isLessThan(1);
    assertThat(scale(model, head(Contrast.FLAIR).image()).fit().departure()).isGreaterThan(1);
  }

  @Test
  void anObjectOfOneTissueGetsAGainAndAWarning() {
    Scaling scaling = scale(Cohorts.trained(DEFAULT, head(Contrast.T1W), false), Scans.ball(0.9));

    assertThat(scaling.warnings()).singleElement().asString().contains("no two tissues");
    assertThat(scaling.map().apply(1)).isEqualTo(1000).isEqualTo(scaling.map().apply(2) / 2);
  }

  @ParameterizedTest
  @CsvSource({"T1W", "T2W", "FLAIR"})
  void aBrightLesionKeepsItsRatioToTheBrighterTissueUnderABentMap(Contrast contrast) {
    Phantom head = head(contrast);
    Volume bent = Cohorts.mapped(head.image(), value -> Math.pow(value, 0.7));
    float tissue = (float) TissueLevels.of(bent).brighter();

    Scaling scaling = scale(Cohorts.trained(DEFAULT, head, false), bent);

    assertThat(scaling.fit().exponent()).isGreaterThan(1.3);
    assertThat(scaling.map().apply(1.6f * tissue) / scaling.map().apply(tissue))
        .isCloseTo(1.6f, within(1e-4f));
    assertThat(scaling.map().apply(0)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"T1W, 0.3, 1.3", "T2W, 0.8, 2.4", "FLAIR, 0.6, 1.8"})
  void theMapDoesNotJumpAsALesionPassesThroughTheTissuesLevels(
      Contrast contrast, double darkest, double brightest) {
    Phantom head = Cohorts.head(1, contrast);
    double white = Cohorts.median(head.image(), head.labels(), WHITE);
    ContrastModel model = Cohorts.trained(DEFAULT, head, false);

    // The lesion's own level takes steps of 4 or 5%. A change to other tissues would be one of 30%.
    assertSmallSteps(
        3,
        step -> {
          double level = white * darkest * Math.pow(brightest / darkest, step);
          return tissuesOnTheScale(head, 1, scale(model, diseased(head, 24, level)).map());
        });
  }

  @Test
  void theMapTurnsIntoAGainByDegreesAsTheContrastVanishes() {
    Phantom head = Cohorts.head(1, Contrast.T1W);
    ContrastModel model = Cohorts.trained(DEFAULT, head, false);
    DoubleFunction<double[]> faded =
        step -> {
          double power = 0.55 - 0.4 * step;
          // Tissue alone is faded, since the air would pass for it.
          Volume image = Cohorts.mapped(head.image(), v -> v < 150 ? 0 : Math.pow(v, power));
          return tissuesOnTheScale(head, power, scale(model, image).map());
        };
    double ratio =
        Cohorts.median(head.image(), head.labels(), GREY)
            / Cohorts.median(head.image(), head.labels(), WHITE);

    assertSmallSteps(2.5, faded);
    assertThat(faded.apply(0)[0] / faded.apply(0)[1]).isCloseTo(ratio, withinPercentage(2));
    assertThat(faded.apply(1)[0] / faded.apply(1)[1])
        .isCloseTo(Math.pow(ratio, 0.15), withinPercentage(0.1));
  }

  private static double[] tissuesOnTheScale(Phantom head, double power, Standardizer map) {
    return IntStream.of(GREY, WHITE)
        .mapToDouble(tissue -> Cohorts.median(head.image(), head.labels(), tissue))
        .map(level -> map.apply((float) Math.pow(level, power)))
        .toArray();
  }

  /** As the argument goes from 0 to 1 in 30 steps, none moves a value by more than the percent. */
  private static void assertSmallSteps(double percent, DoubleFunction<double[]> values) {
    double[] last = values.apply(0);
    for (int step = 1; step <= 30; step++) {
      double[] next = values.apply(step / 30.0);
      for (int k = 0; k < next.length; k++) {
        assertThat(next[k]).as("step %d", step).isCloseTo(last[k], withinPercentage(percent));
      }
      last = next;
    }
  }
}
