package org.unshade.standardize.levels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.FieldShape;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.simulate.Scenario;
import org.unshade.simulate.TestObject;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.Cohorts;
import org.unshade.standardize.ContrastModel;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class OrganLevelsTest {
  private static final int LIVER = 2;
  private static final int KIDNEYS = 3;
  private static final Phantom TORSO = torso(1, 1000, 1);
  private static final ContrastModel MODEL = Cohorts.trained(Cohorts.DEFAULT, TORSO, false);

  private static Phantom torso(int seed, double gain, double power) {
    return Phantom.of(
        seed,
        new Protocol(Contrast.T2W, 4, 2, 0, gain, power, 0, 0)
            .in(Scenario.of(TestObject.TORSO, FieldShape.LOBES)));
  }

  private static double standardized(Phantom scan, int organ) {
    return Cohorts.scale(MODEL, scan.image())
        .map()
        .apply(Cohorts.median(scan.image(), scan.labels(), organ));
  }

  @Test
  void theLevelsOfAnAbdomenAreThoseOfLiverAndKidneys() {
    TissueLevels levels = TissueLevels.of(TORSO.image());

    assertThat(levels.part()).isEqualTo(BodyPart.OTHER);
    assertThat(levels.darker())
        .isCloseTo(Cohorts.median(TORSO.image(), TORSO.labels(), LIVER), withinPercentage(2));
    assertThat(levels.brighter() / levels.darker()).isBetween(1.7, 2.5);
  }

  @ParameterizedTest
  @EnumSource(Contrast.class)
  void aHeadIsABrain(Contrast contrast) {
    assertThat(TissueLevels.of(Cohorts.head(1, contrast).image()).part()).isEqualTo(BodyPart.BRAIN);
  }

  @Test
  void anotherProtocolsLiverAgreesAndItsKidneysComeNearerThanByAGain() {
    Phantom other = torso(2, 37, 1.25);
    double byGain =
        Cohorts.median(other.image(), other.labels(), KIDNEYS)
            / Cohorts.median(other.image(), other.labels(), LIVER)
            * standardized(TORSO, LIVER);

    assertThat(standardized(other, LIVER))
        .isCloseTo(standardized(TORSO, LIVER), withinPercentage(2));
    assertThat(standardized(other, KIDNEYS)).isBetween(standardized(TORSO, KIDNEYS), 0.97 * byGain);
  }

  @Test
  void aHeadIsWarnedOfUnderAModelOfAbdomensAndTheOtherWayRound() {
    Phantom head = Cohorts.head(1, Contrast.T2W);

    assertThat(Cohorts.scale(MODEL, TORSO.image()).warnings()).isEmpty();
    assertThat(Cohorts.scale(MODEL, head.image()).warnings())
        .anyMatch(warning -> warning.contains("seems to be of the brain"));
    assertThat(
            Cohorts.scale(Cohorts.trained(Cohorts.DEFAULT, head, false), TORSO.image()).warnings())
        .anyMatch(warning -> warning.contains("no brain was found"));
  }

  @Test
  void aModelIsOfThePartThatMostOfItsScansShow() {
    CohortStatistics head = statistics(Cohorts.head(1, Contrast.T2W).image());
    CohortStatistics torso = statistics(TORSO.image());

    assertThat(CohortModel.of(torso.merge(head).merge(torso)).contrast("").anchors())
        .isInstanceOfSatisfying(
            LevelScale.class,
            scale -> {
              assertThat(scale.part()).isEqualTo(BodyPart.OTHER);
              assertThat(scale.darker()).isEqualTo(MODEL.anchors().darker());
            });
  }

  @Test
  void twoOrgansOfEqualScoreGetAWarning() {
    Grid grid = new Grid(90, 40, 40, 4, 4, 4);
    float[] voxels = new float[grid.count()];
    for (int i = 0; i < voxels.length; i++) {
      // The darker is the larger, by as much as its signal costs it.
      voxels[i] =
          grid.squaredDistance(i, 80, 80, 80) < 66 * 66
              ? 100
              : grid.squaredDistance(i, 270, 80, 80) < 57 * 57 ? 162 : 0;
    }

    assertThat(BodyPart.OTHER.levels(BrainSamples.of(new Volume(grid, voxels))).warnings())
        .singleElement()
        .asString()
        .contains("about equally large");
  }

  private static CohortStatistics statistics(Volume image) {
    return CohortStatistics.of(Cohorts.DEFAULT, "", "", image, Mask.positive(image), false);
  }
}
