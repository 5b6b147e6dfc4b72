package org.unshade.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.unshade.field.Polynomial;
import org.unshade.settings.InputException;
import org.unshade.settings.Settings;
import org.unshade.stats.Moments;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

class ScenarioTest {
  private static Phantom phantom(Scenario scenario, double noise, double strength) {
    return Phantom.of(1, Protocol.of(Contrast.T1W, 8, noise, strength).in(scenario));
  }

  /** The RMS of what a polynomial leaves of the log field in the brain. */
  private static double misfit(FieldShape shape, int degree) {
    Phantom head = phantom(Scenario.of(null, shape), 0, 40);
    float[] logs = head.field().voxels().clone();
    for (int i = 0; i < logs.length; i++) {
      logs[i] = (float) Math.log(logs[i]);
    }
    float[] brain = Vectors.usable(head.labels().voxels());
    Positions voxels = Positions.of(head.field().grid());
    Polynomial polynomial = new Polynomial(head.field().grid(), degree);
    float[] fitted = polynomial.surface(polynomial.fit(voxels, logs, brain)).at(voxels);
    return Math.sqrt(Vectors.meanSquare(Vectors.minus(logs, fitted), brain));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TORSO")
  void anObjectHasTwoLevelsUnderItsField(TestObject object) {
    Phantom phantom = phantom(Scenario.of(object, FieldShape.CUBIC), 0, 40);
    float[] labels = phantom.labels().voxels();
    float[] expected = new float[labels.length];
    for (int i = 0; i < labels.length; i++) {
      expected[i] =
          phantom.field().voxels()[i] * (labels[i] == 3 ? 1000 : labels[i] == 2 ? 850 : 0);
    }

    assertThat(labels).contains(2, 3);
    assertThat(phantom.image().voxels()).containsExactly(expected, within(0.01f));
  }

  @ParameterizedTest
  @CsvSource({"STEP,1,1", "CHECKERBOARD,1,7", "CHECKERBOARD_3D,24,7", "ONION,24,10"})
  void theClassesAlternateAlongTheMiddleRow(TestObject object, int slices, int edges) {
    Phantom phantom = phantom(Scenario.of(object, FieldShape.LOBES), 0, 0);
    Grid grid = phantom.labels().grid();
    int row = grid.index(0, grid.ny() / 2, grid.nz() / 2);
    int found = 0;
    for (int i = row + 1; i < row + grid.nx(); i++) {
      found += phantom.labels().voxels()[i] == phantom.labels().voxels()[i - 1] ? 0 : 1;
    }

    assertThat(grid.nz()).isEqualTo(slices);
    assertThat(found).isEqualTo(edges);
  }

  @Test
  void anObjectsNoiseIsGaussian() {
    Scenario onion = Scenario.of(TestObject.ONION, FieldShape.LOBES);
    Moments noise = new Moments();
    for (float value :
        Vectors.minus(
            phantom(onion, 40, 20).image().voxels(), phantom(onion, 0, 20).image().voxels())) {
      noise.add(value);
    }

    assertThat(noise.mean()).isCloseTo(0, within(12.0));
    assertThat(noise.deviation()).isCloseTo(400, within(10.0));
  }

  @ParameterizedTest
  @CsvSource({"PARABOLA,2", "QUADRATIC,2", "CUBIC,3", "QUARTIC,4"})
  void aPolynomialFieldHasItsDegree(FieldShape shape, int degree) {
    assertThat(misfit(shape, degree)).isLessThan(1e-5);
    assertThat(misfit(shape, degree - 1)).isGreaterThan(1e-3);
  }

  @Test
  void aSevenTeslaFieldIsMoreLocalThanTheUsualOne() {
    assertThat(misfit(FieldShape.SEVEN_TESLA, 4)).isGreaterThan(5 * misfit(FieldShape.LOBES, 4));
  }

  @Test
  void anAdditiveFieldIsItsGainAtTheMeanSignal() {
    Phantom shifted = phantom(new Scenario(null, FieldShape.LOBES, true, 0, false), 0, 40);
    Phantom even = phantom(Scenario.USUAL, 0, 0);
    float[] brain = Vectors.usable(even.labels().voxels());
    float level =
        (float) (Vectors.sum(Vectors.weighted(even.image().voxels(), brain)) / Vectors.sum(brain));
    float[] expected = even.image().voxels().clone();
    Vectors.add(expected, level, Vectors.minus(shifted.field().voxels(), even.field().voxels()));

    assertThat(shifted.image().voxels()).containsExactly(expected, within(0.05f));
  }

  @Test
  void slicesAlternateInTheImageAndInTheTrueField() {
    Phantom jumping =
        phantom(new Scenario(TestObject.ONION, FieldShape.LOBES, false, 10, false), 0, 0);
    float[] gains = jumping.field().voxels();
    int area = jumping.field().grid().stride(2);
    for (int i = 0; i + area < gains.length; i += 2 * area) {
      assertThat(Math.log(gains[i + area] / gains[i])).isBetween(0.05, 0.15);
      assertThat(gains[i + area - 1]).isEqualTo(gains[i]);
      assertThat(jumping.image().voxels()[i] / gains[i])
          .satisfiesAnyOf(
              it -> assertThat(it).isCloseTo(850, within(0.01f)),
              it -> assertThat(it).isCloseTo(1000, within(0.01f)));
    }
  }

  @Test
  void scansThatShareAnAnatomyEqualThoseMadeAlone() {
    Protocol protocol = Protocol.of(Contrast.T2W, 8, 0, 0).with(0, 20);
    Anatomy anatomy = Anatomy.of(3, protocol);
    for (double noise : new double[] {2, 5}) {
      assertThat(anatomy.scan(noise, 30).image().voxels())
          .isEqualTo(Phantom.of(3, protocol.at(noise, 30)).image().voxels());
    }
  }

  @Test
  void theSettingsReachTheProtocol() {
    Settings settings =
        new Settings(
            Map.of(
                "object",
                "checkerboard-3d",
                "field-shape",
                "seven-tesla",
                "additive-field",
                "true",
                "slice-jumps",
                "6"));

    assertThat(SimulationDesign.sessions(settings).get(0).protocol().scenario())
        .isEqualTo(
            new Scenario(TestObject.CHECKERBOARD_3D, FieldShape.SEVEN_TESLA, true, 6, false));
  }

  @ParameterizedTest
  @CsvSource({
    "coils,8,field-shape,cubic",
    "object,step,slice-jumps,5",
    "object,onion,lesion-radius,10",
    "object,onion,contrast,T2w"
  })
  void aSettingThatCouldNotActIsRefused(String one, String value, String idle, String idleValue) {
    assertThatThrownBy(
            () -> SimulationDesign.sessions(new Settings(Map.of(one, value, idle, idleValue))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--" + idle);
  }
}
