package org.unshade.method.pabic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.unshade.method.Scene.largestDifference;
import static org.unshade.method.Shaded.settings;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.method.Scene;
import org.unshade.settings.InputException;
import org.unshade.settings.Settings;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.ContrastModel;
import org.unshade.standardize.ScaleRule;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Volume;

class PabicTest {
  private static final PabicMethod PABIC = new PabicMethod();
  private static final Grid SQUARE = new Grid(256, 256, 1, 1, 1, 1);
  private static final Grid CUBE = new Grid(64, 64, 64, 3, 3, 3);
  private static final double CONTRAST = 50;
  private static final Settings GIVEN = settings("class-means=100,150", "class-deviations=20");

  /** Its range, a factor of about 2, is larger than the contrast. */
  private static double logGain(double x, double y, double z) {
    return 0.2 * x
        - 0.1 * y
        + 0.1 * x * y
        - 0.15 * y * y
        + 0.08 * x * x * x
        + 0.1 * z * (1 + x * y);
  }

  static double gain(double x, double y, double z) {
    return Math.exp(logGain(x, y, z));
  }

  private static double onion(double x, double y, double z) {
    double radius = Math.sqrt(x * x + y * y + z * z);
    return radius > 1 ? 0 : (int) (4 * radius) % 2 == 0 ? 100 : 150;
  }

  private static Scene flatScene(String name) {
    return Scene.of(
        SQUARE,
        name.equals("step")
            ? (x, y, z) -> x < 0 ? 100 : 150
            : (x, y, z) -> ((int) (4 * x + 4) + (int) (4 * y + 4)) % 2 == 0 ? 100 : 150,
        PabicTest::gain);
  }

  private static double percentError(Scene scene, double noise, Settings settings) {
    return 100
        * scene.error(Correction.of(PABIC, scene.scan(noise * CONTRAST), settings))
        / CONTRAST;
  }

  @ParameterizedTest
  @CsvSource({"step, 0, 0.01", "board, 0, 0.01", "step, 0.4, 1", "board, 0.4, 1"})
  void recoversTheFieldOfThePapersImages(String name, double noise, double limit) {
    Scene scene = flatScene(name);
    assertThat(percentError(scene, noise, GIVEN.with("start", "none"))).isLessThan(limit);
  }

  @ParameterizedTest
  @CsvSource({"step, 0, 0.01", "board, 0, 0.01"})
  void estimatesTheClassesWhereNoneAreGiven(String name, double noise, double limit) {
    assertThat(percentError(flatScene(name), noise, Settings.DEFAULTS)).isLessThan(limit);
  }

  @ParameterizedTest
  @ValueSource(strings = {"step", "board"})
  void theEvolutionStrategyNeedsNeitherStartNorPolish(String name) {
    Settings alone = GIVEN.with("preset", "paper");
    Settings oneMutation = alone.with("iterations", "1").with("generations", "1");
    assertThat(percentError(flatScene(name), 0, oneMutation)).isGreaterThan(20);
    assertThat(percentError(flatScene(name), 0, alone)).isLessThan(0.01);
  }

  @Test
  void thePresetIsStoredOnlyWhereGivenAndYieldsToTheUser() {
    assertThat(PABIC.resolve(Settings.DEFAULTS)).doesNotContainKeys("preset", "form");
    assertThat(PABIC.resolve(settings("preset=paper", "iterations=5")))
        .containsEntry("form", "paper")
        .containsEntry("start", "none")
        .containsEntry("polish", "false")
        .containsEntry("rounds", "5");
  }

  @ParameterizedTest
  @CsvSource({"0, 3, 0.01", "0.4, 6, 1.7"})
  void recoversTheFieldOfTheOnion(double noise, String spacing, double limit) {
    Scene scene = Scene.of(CUBE, PabicTest::onion, PabicTest::gain);
    assertThat(
            percentError(scene, noise, GIVEN.with("start", "none").with("sample-spacing", spacing)))
        .isLessThan(limit);
  }

  @Test
  void theStrategyFollowsRosenbrocksValleyToItsEnd() {
    double[] found =
        new EvolutionStrategy(2, 0.5, 1.1, Math.pow(1.1, -0.25), 1)
            .minimize(
                p -> 100 * Math.pow(p[0] * p[0] - p[1], 2) + Math.pow(1 - p[0], 2),
                new double[] {-1.2, 1},
                5000);
    assertThat(found).containsExactly(new double[] {1, 1}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"0.004, false", "1.3, false", "70, false", "1, true"})
  void givenClassesBringScansToOneLevel(double brightness, boolean degreeZero) {
    Scene scene =
        Scene.of(
            CUBE, PabicTest::onion, (x, y, z) -> brightness * (degreeZero ? 1.5 : gain(x, y, z)));
    Scan scan = scene.scan(0);
    Correction correction =
        Correction.of(PABIC, scan, degreeZero ? GIVEN.with("degree", "0") : GIVEN);
    assertThat(largestDifference(correction.field().correct(scan.image()).voxels(), scene.tissue()))
        .isLessThan(0.2);
  }

  @Test
  void subtractsAnAdditiveField() {
    Scene scene = Scene.of(CUBE, PabicTest::onion, (x, y, z) -> 100 * logGain(x, y, z));
    Volume image = new Volume(CUBE, scene.tissue().clone());
    for (int i = 0; i < CUBE.count(); i++) {
      image.voxels()[i] += scene.field()[i];
    }
    Mask mask = scene.scan(0).mask();
    Correction correction =
        Correction.of(PABIC, Scan.of(image, mask), GIVEN.with("additive", "true"));
    float[] corrected = correction.field().correct(image).voxels();
    for (int i = 0; i < corrected.length; i++) {
      corrected[i] *= mask.weight(i);
    }
    assertThat(largestDifference(corrected, scene.tissue())).isLessThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void evensOutInterleavedSlicesThinnerThanASample(int axis) {
    Scene scene =
        Scene.of(
            CUBE,
            (x, y, z) -> onion(1.2 * x, 1.2 * y, 1.2 * z),
            (x, y, z) ->
                gain(x, y, z) * ((int) (32 * (axis == 0 ? x : z) + 32) % 2 == 0 ? 1.06 : 0.94));
    Scan scan = new Scan(scene.image(2), scene.scan(0).mask(), null, null, null, axis);
    Settings coarse = settings("sample-spacing=6");
    assertThat(scene.error(Correction.of(PABIC, scan, coarse))).isGreaterThan(6);
    assertThat(scene.error(Correction.of(PABIC, scan, coarse.with("slicewise", "true"))))
        .isLessThan(0.7);
  }

  @Test
  void diffusionRescuesNoiseAboveTheContrast() {
    Settings voxels = GIVEN.with("sample-spacing", "1");
    double without = percentError(flatScene("board"), 0.8, voxels);
    assertThat(percentError(flatScene("board"), 0.8, voxels.with("diffusion-iterations", "15")))
        .isLessThan(without / 2);
  }

  @Test
  void diffusionKeepsAnEdge() {
    Volume image = Scene.of(SQUARE, (x, y, z) -> x < 0 ? 100 : 150, (x, y, z) -> 1).image(3);
    float[] weights = new float[SQUARE.count()];
    Arrays.fill(weights, 1);
    AnisotropicDiffusion.smooth(SQUARE, image.voxels(), weights, 20, 3);
    for (int y = 0; y < 256; y++) {
      assertThat(image.voxels()[SQUARE.index(127, y, 0)]).isCloseTo(100, within(3f));
      assertThat(image.voxels()[SQUARE.index(128, y, 0)]).isCloseTo(150, within(3f));
    }
  }

  @Test
  void theEnergyImageIsEquation16AtEachVoxel() {
    Scene scene = flatScene("board");
    Scan scan = scene.scan(0);
    int odd = SQUARE.index(40, 40, 0);
    scan.image().voxels()[odd] = 120 * scene.field()[odd];
    scan.image().voxels()[0] = Float.NaN;
    Settings settings = GIVEN.with("save-energy", "true");
    assertThat(PABIC.extras(settings)).containsExactly("energy");
    float[] energy = Correction.of(PABIC, scan, settings).extras().get("energy").voxels();
    double expected = 1;
    for (double mean : new double[] {100, 150}) {
      double square = Math.pow(Math.log(120 / mean), 2);
      expected *= square / (square + 3 * Math.pow(20 / mean, 2));
    }
    assertThat((double) energy[odd]).isCloseTo(expected, within(1e-3));
    assertThat(energy[odd + 5]).isLessThan(1e-4f);
    assertThat(energy[0]).isEqualTo(1);
  }

  @Test
  void takesItsClassesFromAModelWithoutChangingTheLevel() {
    Scan clean = Scene.of(CUBE, PabicTest::onion, (x, y, z) -> 9).scan(30);
    ContrastModel model =
        CohortModel.of(
                CohortStatistics.of(
                    ScaleRule.of(Settings.DEFAULTS), "", "", clean.image(), clean.mask(), true))
            .contrast("");
    Scene scene = Scene.of(CUBE, PabicTest::onion, PabicTest::gain);
    Scan scan = new Scan(scene.image(3), clean.mask(), null, null, model, 2);
    Correction modelled = Correction.of(PABIC, scan, Settings.DEFAULTS);
    assertThat(scene.error(modelled)).isLessThan(0.5);
    float[] field = modelled.field().at(Positions.of(CUBE));
    assertThat(field[CUBE.index(32, 32, 32)]).isCloseTo(1, within(0.06f));
    assertThat(Correction.of(PABIC, scan, settings("classes=2")).field().at(Positions.of(CUBE)))
        .isNotEqualTo(field)
        .isEqualTo(
            Correction.of(PABIC, scene.scan(3), settings("classes=2"))
                .field()
                .at(Positions.of(CUBE)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "class-means=1,2 | go together",
        "class-deviations=1 | go together",
        "class-means=1,2,3 class-deviations=1,2 | 3 class-means but 2",
        "class-means=1,1 class-deviations=1 | twice",
        "class-means=1,2 class-deviations=1 classes=2 | cannot act",
        "diffusion-conductance=3 | cannot act",
        "degree=0 | changes nothing"
      })
  void refusesSettingsThatCannotAct(String words, String cause) {
    assertThatThrownBy(() -> PABIC.resolve(settings(words.split(" "))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
