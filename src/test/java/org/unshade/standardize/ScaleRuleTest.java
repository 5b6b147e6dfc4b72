package org.unshade.standardize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.unshade.standardize.Cohorts.TISSUE;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.Scans;
import org.unshade.field.BiasField;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class ScaleRuleTest {
  private static final Grid LINE = new Grid(1000, 1, 1, 1, 1, 1);

  @Test
  void theClassicRulesTakePercentilesOfTheMaskOrElseOfWhatIsAboveTheMean() {
    Volume ramp = new Volume(LINE, new float[1000]);
    for (int i = 0; i < 1000; i++) {
      ramp.voxels()[i] = i + 1;
    }
    Mask all = Mask.full(LINE);
    assertThat(Cohorts.rule("deciles").landmarks(ramp, all, true))
        .containsExactly(10, 100, 200, 300, 400, 500, 600, 700, 800, 900, 990);
    assertThat(Cohorts.rule("quartiles").landmarks(ramp, all, false))
        .containsExactly(505, 625, 750, 875, 995);
    Settings median = Settings.DEFAULTS.with("landmarks", "median").with("percentiles", "0,95");
    assertThat(ScaleRule.of(median).landmarks(ramp, all, true)).containsExactly(1, 500, 950);
    assertThat(ScaleRule.of(median).landmarkNames()).containsExactly("p0", "p50", "p95");
  }

  @Test
  void theModeIsTheHighestPeak() {
    Random random = new Random(1);
    Volume image = new Volume(LINE, new float[1000]);
    for (int i = 0; i < 1000; i++) {
      image.voxels()[i] =
          (float) (i < 300 ? 90 + random.nextGaussian() : 10 + 70 * random.nextDouble());
    }
    ScaleRule rule = Cohorts.rule("mode");
    assertThat(rule.landmarkNames()).containsExactly("p1", "mode", "p99");
    assertThat(rule.landmarks(image, Mask.full(LINE), true)[1]).isCloseTo(90, withinPercentage(1));
  }

  @ParameterizedTest
  @EnumSource(Contrast.class)
  void theDefaultRuleIsNotMovedByANeck(Contrast contrast) {
    Phantom head = Cohorts.head(1, contrast);
    assertThat(shiftByNeck(TISSUE, head, Cohorts.GREY)).isLessThan(0.025);
    assertThat(shiftByNeck(TISSUE, head, Cohorts.WHITE)).isLessThan(0.015);
    ScaleRule classic = Cohorts.rule("deciles");
    assertThat(shiftByNeck(classic, head, Cohorts.GREY) + shiftByNeck(classic, head, Cohorts.WHITE))
        .isGreaterThan(0.04);
  }

  @Test
  void landmarksFollowTheUnitAndTheSizeOfTheVoxelsDoesNotMatter() {
    Phantom head = Cohorts.head(1, Contrast.T1W);
    double[] human = TISSUE.landmarks(head.image(), head.brain(), false);
    Grid grid = head.image().grid();
    Grid large = new Grid(grid.nx(), grid.ny(), grid.nz(), 48, 48, 48);
    for (double unit : new double[] {1e-6, 1e6}) {
      Volume scaled = new Volume(large, Cohorts.mapped(head.image(), v -> v * unit).voxels());
      double[] landmarks = TISSUE.landmarks(scaled, head.brain(), false);
      for (int k = 0; k < human.length; k++) {
        assertThat(landmarks[k] / unit).isCloseTo(human[k], withinPercentage(0.05));
      }
    }
  }

  @Test
  void hotAndUnusableVoxelsDoNotMoveTheDefaultRule() {
    Phantom head = Cohorts.head(1, Contrast.T1W);
    double clean = TISSUE.landmarks(head.image(), head.brain(), false)[5];
    float[] odd = {1e9f, Float.NaN, Float.POSITIVE_INFINITY, -50};
    float[] voxels = head.image().voxels();
    for (int i = 0; i < voxels.length; i += 4999) {
      voxels[i] = odd[i % 4];
    }
    assertThat(TISSUE.landmarks(head.image(), head.brain(), false)[5])
        .isCloseTo(clean, withinPercentage(0.5));
  }

  @ParameterizedTest
  @EnumSource(ScaleRule.LandmarkSet.class)
  void oddScansGiveLandmarksOfTheUsualCount(ScaleRule.LandmarkSet kind) {
    ScaleRule rule = Cohorts.rule(Setting.word(kind));
    Grid[] grids = {LINE, new Grid(1, 1, 1, 1, 1, 1), new Grid(900, 800, 1, 0.001, 0.001, 900)};
    for (Grid grid : grids) {
      for (boolean maskGiven : new boolean[] {false, true}) {
        assertThat(rule.landmarks(Scans.constant(grid, 3), Mask.full(grid), maskGiven))
            .hasSize(rule.landmarkNames().size())
            .containsOnly(3);
        Volume blank = Scans.constant(grid, 0);
        assertThat(rule.landmarks(blank, Mask.positive(blank), maskGiven)[0]).isNaN();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "percentiles, '15,99', one below 10 and one above 90",
    "percentiles, '99,1', one below 10",
    "percentiles, 5, two numbers",
    "scale-range, '100,100', lower end first",
    "scale-range, '-1,100', from 0"
  })
  void refusesSettingsThatMakeNoScale(String name, String value, String cure) {
    assertThatThrownBy(() -> ScaleRule.of(Settings.DEFAULTS.with(name, value)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cure);
  }

  /** By what share a tissue's standardized level differs when a neck is in view. */
  private static double shiftByNeck(ScaleRule rule, Phantom head, int label) {
    double[] alone = rule.landmarks(head.image(), head.brain(), false);
    Volume necked = withNeck(head);
    Standardizer map =
        Standardizer.of(rule.landmarks(necked, Mask.full(necked.grid()), false), alone);
    float level = Cohorts.median(head.image(), head.labels(), label);
    return Math.abs(map.apply(level) / level - 1);
  }

  /** The head on 150 mm of muscle, marbled with fat, whose level differs from the brain's. */
  private static Volume withNeck(Phantom head) {
    Grid grid = head.image().grid();
    Grid longer = new Grid(grid.nx(), grid.ny(), grid.nz() + 50, grid.dx(), grid.dy(), grid.dz());
    float[] voxels = new float[longer.count()];
    int start = longer.count() - grid.count();
    System.arraycopy(head.image().voxels(), 0, voxels, start, grid.count());
    float muscle = 0.75f * Cohorts.median(head.image(), head.labels(), Cohorts.WHITE);
    Random random = new Random(1);
    for (int i = 0; i < start; i++) {
      double radius =
          Math.hypot(i % grid.nx() - grid.nx() / 2.0, i / grid.nx() % grid.ny() - grid.ny() / 2.0);
      double tissue = random.nextDouble() < 0.15 ? 2.5 * muscle : muscle;
      voxels[i] = (float) Math.abs((radius < 20 ? tissue : 0) + 20 * random.nextGaussian());
    }
    return new Volume(longer, voxels);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void landmarksUnderAFieldAreExactlyThoseOfTheCorrectedVolume(boolean masked) {
    Phantom head = Phantom.of(1, Protocol.of(Contrast.T1W, 4, 2, 40));
    Grid fine = new Grid(43, 52, 43, 1, 1, 3);
    Volume image = new Volume(fine, head.image().voxels());
    Mask brain = new Mask(fine, head.brain().levels());
    BiasField field =
        new BiasField(
            fine,
            new Volume(
                fine.spannedBy(new int[] {2, 2, 2}),
                new float[] {0.7f, 1, 1.1f, 1.3f, 0.9f, 1, 1.2f, 0.8f}),
            false);

    assertThat(Cohorts.TISSUE.landmarks(image, field, brain, masked))
        .isEqualTo(Cohorts.TISSUE.landmarks(field.correct(image), brain, masked));
  }
}
