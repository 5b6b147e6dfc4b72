package org.unshade.standardize.single;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.unshade.standardize.Cohorts.WHITE;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.Cohorts;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

class ScanNormalizationTest {
  /** Two triangular peaks of whole numbers. The higher is at 100, and the last at 200. */
  private static final Volume PEAKS =
      line(
          IntStream.rangeClosed(60, 240)
              .flatMap(
                  value ->
                      IntStream.generate(() -> value)
                          .limit(
                              3 * Math.max(0, 40 - Math.abs(value - 100))
                                  + 2 * Math.max(0, 40 - Math.abs(value - 200)))));

  private static Volume line(IntStream values) {
    float[] voxels = Vectors.narrowed(values.asDoubleStream().toArray());
    return new Volume(new Grid(voxels.length, 1, 1, 1, 1, 1), voxels);
  }

  private static Scaling whiteStripe(Volume image, String contrast) {
    return ScanNormalization.WHITESTRIPE.scale(image, Mask.positive(image), true, contrast);
  }

  private static double deviation(Standardizer map) {
    return 100 / (map.apply(100) - map.apply(0));
  }

  @ParameterizedTest
  @CsvSource({"T1W", "T2W"})
  void whiteStripePutsWhiteMatterAtZero(Contrast contrast) {
    Phantom head = Phantom.of(1, Protocol.of(contrast, 2, 1, 0));

    Standardizer map =
        ScanNormalization.WHITESTRIPE
            .scale(head.image(), head.brain(), true, contrast.title())
            .map();

    assertThat(-map.apply(0) * deviation(map))
        .isCloseTo(Cohorts.median(head.image(), head.labels(), WHITE), withinPercentage(1.5));
    // The stripe is narrower than the noise of 10.
    assertThat(deviation(map)).isBetween(0.3, 10.0);
  }

  @ParameterizedTest
  @CsvSource({
    "T1w, 200, 0",
    "T1CE, 200, 0",
    "MPRAGE, 200, 0",
    "MP2RAGE, 200, 0",
    "IR-FSPGR, 200, 0",
    "BRAVO, 200, 0",
    "TFL3D, 200, 0",
    "T1-FLAIR, 200, 0",
    "T2w, 100, 0",
    "FLAIR, 100, 0",
    "PDw, 100, 0",
    "COMPRESSED, 100, 1",
    "'', 100, 1"
  })
  void whiteStripeTakesTheLastPeakOfAnyT1AndWarnsOfAnUnknownWeighting(
      String contrast, double peak, int warnings) {
    Scaling scaling = whiteStripe(PEAKS, contrast);

    assertThat(-scaling.map().apply(0) * deviation(scaling.map()))
        .isCloseTo(peak, withinPercentage(0.5));
    assertThat(scaling.warnings()).hasSize(warnings);
  }

  @Test
  void theStripeLeavesOutItsTwoEndValues() {
    // A tenth of the 8000 voxels reaches from 96 to 103, or from 97 to 104: six values between.
    assertThat(deviation(whiteStripe(PEAKS, "T2w").map()))
        .isCloseTo(Math.sqrt((6 * 6 - 1) / 12.0), withinPercentage(3));
  }

  @Test
  void aStripeWithNothingBetweenItsEndsKeepsThemAndSaysSo() {
    Scaling scaling = whiteStripe(Cohorts.mapped(PEAKS, value -> 8 * Math.ceil(value / 8)), "T2w");

    assertThat(scaling.warnings()).singleElement().asString().contains("too coarse");
    assertThat(deviation(scaling.map())).isCloseTo(4, withinPercentage(5));
  }

  @Test
  void zScoreIsOfTheMask() {
    Volume ramp = new Volume(new Grid(4, 1, 1, 1, 1, 1), new float[] {0, 2, 6, Float.NaN});

    Standardizer score = ScanNormalization.ZSCORE.scale(ramp, Mask.positive(ramp), true, "").map();

    assertThat(new float[] {score.apply(2), score.apply(6)}).containsExactly(-1, 1);
  }

  @Test
  void importedLandmarksThatDifferByRoundingAreTied() {
    float above = Math.nextUp(10f);

    Standardizer map =
        Standardizer.extrapolating(new double[] {10, above, 110}, new double[] {0, 50, 100});

    assertThat(map.apply(10)).isCloseTo(map.apply(above), withinPercentage(0.001));
  }
}
