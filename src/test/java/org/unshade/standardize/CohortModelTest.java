package org.unshade.standardize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.unshade.standardize.Cohorts.DEFAULT;
import static org.unshade.standardize.Cohorts.GREY;
import static org.unshade.standardize.Cohorts.WHITE;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.unshade.Scans;
import org.unshade.settings.InputException;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.stats.GaussianMixture;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class CohortModelTest {
  private static final Phantom HEAD = Cohorts.head(1, Contrast.T1W);

  @Test
  void theScaleIsTheMeanOfTheLandmarksWithTheirEndsOnTheRange() {
    ScaleRule rule = new ScaleRule(ScaleRule.LandmarkSet.MEDIAN, 0, 100, 10, 110);
    CohortStatistics both = line(rule, "", 1, 2, 5).merge(line(rule, "", 100, 200, 300));
    assertThat(CohortModel.of(both).contrast("").standardScale()).containsExactly(10, 47.5, 110);
  }

  @ParameterizedTest
  @CsvSource({"true,true,3", "false,false,3", "true,false,5", "false,true,5"})
  void anotherScannersTissuesLandOnTheTrainedLevels(
      boolean trainedMasked, boolean masked, double percent) {
    ContrastModel model = Cohorts.trained(Cohorts.TISSUE, HEAD, trainedMasked);
    Standardizer own = model.standardizer(HEAD.image(), HEAD.brain(), trainedMasked);
    Phantom other = Phantom.of(2, new Protocol(Contrast.T1W, 3, 2, 0, 37, 1.3, 0, 0));
    Standardizer map = model.standardizer(other.image(), other.brain(), masked);
    for (int label : new int[] {GREY, WHITE}) {
      assertThat(map.apply(Cohorts.median(other.image(), other.labels(), label)))
          .isCloseTo(
              own.apply(Cohorts.median(HEAD.image(), HEAD.labels(), label)),
              withinPercentage(percent));
    }
  }

  @ParameterizedTest
  @EnumSource(Contrast.class)
  void greyAndWhiteMatterGetAnIntervalEach(Contrast contrast) {
    Phantom head = Cohorts.head(1, contrast);
    ContrastModel model = Cohorts.trained(DEFAULT, head, true);
    Standardizer map = model.standardizer(head.image(), head.brain(), true);
    float grey = map.apply(Cohorts.median(head.image(), head.labels(), GREY));
    float white = map.apply(Cohorts.median(head.image(), head.labels(), WHITE));
    assertThat(model.tissues()).filteredOn(t -> t.holds(grey) && !t.holds(white)).hasSize(1);
    assertThat(model.tissues()).filteredOn(t -> t.holds(white)).hasSize(1);
  }

  @Test
  void classesComeInTheUnitOfAShadedScan() {
    Phantom shaded = Phantom.of(1, new Protocol(Contrast.T1W, 3, 2, 30, 50, 1, 0, 0));
    GaussianMixture classes =
        Cohorts.trained(DEFAULT, HEAD, true).classesIn(shaded.image(), shaded.brain());
    double gain = Cohorts.median(shaded.field(), Cohorts.mapped(shaded.labels(), Math::signum), 1);
    for (int label : new int[] {GREY, WHITE}) {
      double level = Cohorts.median(HEAD.image(), HEAD.labels(), label) * 50 / 1000 * gain;
      assertThat(Arrays.stream(classes.means()).boxed())
          .anySatisfy(mean -> assertThat(mean).isCloseTo(level, withinPercentage(5)));
    }
    assertThat(classes.deviations()[classes.classes() - 1]).isBetween(0.3, 2.5);
  }

  @Test
  void contrastsAreNeverMixed() {
    CohortModel two = model("T1w", "FLAIR");
    assertThat(two.contrast("T1w")).isNotSameAs(two.contrast("FLAIR"));
    assertThatThrownBy(() -> two.contrast("T2w"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no contrast 'T2w', only 'FLAIR', 'T1w'");
    assertThatThrownBy(() -> two.contrast("")).hasMessageContaining("contrast is unknown");
    assertThatThrownBy(() -> model("").contrast("T1w")).hasMessageContaining("unknown contrast");
  }

  @Test
  void aScanOfUnknownContrastGetsTheOnlyOne() {
    CohortModel one = model("T1w");
    assertThat(one.contrast("")).isSameAs(one.contrast("T1w"));
  }

  @Test
  void warnsOfMasksOnOneSideOnly() {
    ContrastModel classic = Cohorts.trained(Cohorts.rule("deciles"), HEAD, true);
    assertThat(classic.caution(true)).isEmpty();
    assertThat(classic.caution(false)).get().asString().contains("this one has none");
    assertThat(Cohorts.trained(Cohorts.TISSUE, HEAD, false).caution(false)).isEmpty();
  }

  @Test
  void refusesToMergeRulesOrToTrainOnNothing() {
    CohortStatistics nothing = CohortStatistics.empty(DEFAULT);
    assertThatThrownBy(() -> nothing.merge(CohortStatistics.empty(Cohorts.rule("mode"))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--landmarks levels", "--landmarks mode");
    assertThatThrownBy(() -> CohortModel.of(nothing)).isInstanceOf(InputException.class);
    Volume blank = Scans.constant(Scans.GRID, 0);
    assertThatThrownBy(
            () -> CohortStatistics.of(DEFAULT, "", "", blank, Mask.full(Scans.GRID), false))
        .isInstanceOf(InputException.class);
  }

  private static CohortModel model(String... contrasts) {
    return CohortModel.of(
        Stream.of(contrasts)
            .map(contrast -> line(DEFAULT, contrast, 1, 2, 3))
            .reduce(CohortStatistics.empty(DEFAULT), CohortStatistics::merge));
  }

  private static CohortStatistics line(ScaleRule rule, String contrast, float... voxels) {
    Grid grid = new Grid(voxels.length, 1, 1, 1, 1, 1);
    return CohortStatistics.of(rule, contrast, "", new Volume(grid, voxels), Mask.full(grid), true);
  }
}
