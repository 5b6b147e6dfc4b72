package org.unshade.standardize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.unshade.standardize.Cohorts.GREY;
import static org.unshade.standardize.Cohorts.WHITE;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.Scans;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class AnchorsTest {
  private static final ScaleRule ANCHORS = Cohorts.rule("anchors");

  private static Phantom head(Contrast contrast) {
    return Phantom.of(1, Protocol.of(contrast, 2, 1, 0));
  }

  private static Scaling scale(ContrastModel model, Volume image) {
    return model.scale(image, Mask.positive(image), false, "");
  }

  /** The brain's tissue within a ball of 38 mm, about a sixth of it, takes another level. */
  private static Volume diseased(Phantom head, double level) {
    Grid grid = head.image().grid();
    float[] voxels = head.image().voxels().clone();
    for (int i = 0; i < voxels.length; i++) {
      if (head.labels().voxels()[i] >= GREY && grid.squaredDistance(i, 112, 104, 104) < 38 * 38) {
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
    ContrastModel model = Cohorts.trained(ANCHORS, head, false);
    Standardizer healthy = scale(model, head.image()).map();

    Standardizer ill =
        scale(model, diseased(head, overWhite * Cohorts.median(head.image(), head.labels(), WHITE)))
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
    ContrastModel model = Cohorts.trained(ANCHORS, head, false);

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
        CohortModel.of(CohortStatistics.of(ANCHORS, "", "", head.image(), white, true))
            .contrast("");

    Standardizer map = model.scale(head.image(), white, true, "").map();

    assertThat(model).usingRecursiveComparison().isEqualTo(Cohorts.trained(ANCHORS, head, false));
    assertThat(map.apply(1000)).isCloseTo(1000, withinPercentage(3));
    assertThat(map.apply(680) / map.apply(1000)).isCloseTo(0.68f, within(1e-4f));
    assertThat(
            Cohorts.trained(Cohorts.DEFAULT, head, true)
                .scale(head.image(), white, true, "")
                .warnings())
        .singleElement()
        .asString()
        .contains("one tissue");
  }

  @Test
  void anotherContrastDepartsFromTheModelAndAnotherHeadDoesNot() {
    ContrastModel model = Cohorts.trained(ANCHORS, head(Contrast.T1W), false);

    assertThat(scale(model, Cohorts.head(2, Contrast.T1W).image()).fit().departure()).isLessThan(1);
    assertThat(scale(model, head(Contrast.FLAIR).image()).fit().departure()).isGreaterThan(1);
  }

  @Test
  void anObjectOfOneTissueGetsAGainAndAWarning() {
    Scaling scaling = scale(Cohorts.trained(ANCHORS, head(Contrast.T1W), false), Scans.ball(0.9));

    assertThat(scaling.warnings()).singleElement().asString().contains("no two tissues");
    assertThat(scaling.map().apply(1)).isEqualTo(1000).isEqualTo(scaling.map().apply(2) / 2);
  }

  @Test
  void whiteStripePutsWhiteMatterAtZeroAndZScoreTheMask() {
    for (Contrast contrast : List.of(Contrast.T1W, Contrast.T2W)) {
      Phantom head = head(contrast);
      Standardizer stripe =
          ScanNormalization.WHITESTRIPE
              .scale(head.image(), head.brain(), true, contrast.title())
              .map();
      double unit = 1 / (stripe.apply(1) - stripe.apply(0));

      // The peak, in the scan's own unit. The stripe is narrower than the noise of 10.
      assertThat(-stripe.apply(0) * unit)
          .isCloseTo(Cohorts.median(head.image(), head.labels(), WHITE), withinPercentage(1.5));
      assertThat(unit).isBetween(0.3, 10.0);
    }
    Volume ramp = new Volume(new Grid(4, 1, 1, 1, 1, 1), new float[] {0, 2, 6, Float.NaN});
    Standardizer score = ScanNormalization.ZSCORE.scale(ramp, Mask.positive(ramp), true, "").map();
    assertThat(new float[] {score.apply(2), score.apply(6)}).containsExactly(-1, 1);
  }
}
