package org.unshade.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.unshade.Scans;
import org.unshade.field.FieldChange;
import org.unshade.method.registry.Methods;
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

/** What holds whichever method is chosen. */
@ParameterizedClass
@MethodSource("names")
class EveryMethodTest {
  private static final Mask BALL = Mask.marked(Scans.ball(0.9));
  private static final ContrastModel MODEL = trainedOnACorrectedHead();

  /** For the methods that leave over a twentieth of the ramp on so coarse a head. */
  private static final Map<String, Double> MOST_LEFT =
      Map.of("sparse", 0.22, "sparse-poly", 0.13, "csi", 0.1, "n4", 0.16);

  private final Method method;

  EveryMethodTest(String name) {
    method = Methods.named(name);
  }

  static Stream<String> names() {
    return Methods.all().stream().map(Method::name).filter(name -> !name.equals("none"));
  }

  @Test
  void removesMostOfARampWhateverTheUnit() {
    float[] field = field(Scans.head(0), BALL, null);
    assertThat(shareLeft(field)).isLessThan(MOST_LEFT.getOrDefault(method.name(), 0.05));
    for (float unit : new float[] {1e-6f, 1e6f}) {
      Volume scaled = Scans.head(0);
      for (int i = 0; i < field.length; i++) {
        scaled.voxels()[i] *= unit;
      }
      float[] other = field(scaled, BALL, null);
      for (int i = 0; i < field.length; i += 7) {
        assertThat(BALL.inside(i) ? other[i] / field[i] : 1).isCloseTo(1, within(0.005f));
      }
    }
  }

  @Test
  void whatIsExcludedOrUnusableCannotMoveTheField() {
    Mask lesion = Mask.marked(Scans.ball(0.3));
    Volume spoiled = Scans.head(0);
    for (int i = 0; i < spoiled.voxels().length; i++) {
      spoiled.voxels()[i] *= lesion.inside(i) ? 1 + i % 5 : 1;
    }
    Volume holed = Scans.head(0);
    float[] unusable = {Float.NaN, -40, 0, Float.POSITIVE_INFINITY};
    for (int i = 0; i < holed.voxels().length; i++) {
      holed.voxels()[i] = lesion.inside(i) ? unusable[i % 4] : holed.voxels()[i];
    }
    assertThat(field(spoiled, BALL, lesion.outside()))
        .containsExactly(field(holed, BALL, null), within(1e-4f));
  }

  @Test
  void oddScansGiveABoundedFieldOrAClearRefusal() {
    Grid line = new Grid(50, 1, 1, 1, 1, 1);
    Volume slice =
        new Volume(
            new Grid(36, 40, 1, 5, 5, 5),
            Arrays.copyOfRange(Scans.head(0).voxels(), 16 * 1440, 17 * 1440));
    Mask speck = new Mask(Scans.GRID, new byte[Scans.GRID.count()]);
    speck.levels()[Scans.GRID.index(18, 20, 16)] = Mask.FULL;
    checkBoundedOrRefused(Scans.head(0), speck);
    checkBoundedOrRefused(Scans.head(0), Mask.marked(Scans.ball(0.15)));
    checkBoundedOrRefused(slice, null);
    checkBoundedOrRefused(Scans.constant(line, 3), null);
    checkBoundedOrRefused(Scans.constant(new Grid(1, 1, 1, 1, 1, 1), 3), null);
    checkBoundedOrRefused(Scans.constant(new Grid(9, 8, 2, 0.001, 0.001, 900), 3), null);
    assertThatThrownBy(() -> field(Scans.constant(line, 0), null, null))
        .isInstanceOf(InputException.class);
  }

  private void checkBoundedOrRefused(Volume image, Mask mask) {
    try {
      float[] field = field(image, mask, null);
      Arrays.sort(field);
      assertThat(field[0]).isGreaterThan(0.02f);
      assertThat(field[field.length - 1]).isLessThan(50);
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).contains("; ");
    }
  }

  private float[] field(Volume image, Mask mask, Mask weights) {
    Scan scan = new Scan(image, mask, weights, null, method.needsModel() ? MODEL : null, 2);
    return Correction.of(method, scan, Settings.DEFAULTS).field().at(Positions.of(image.grid()));
  }

  /** The deviation of what a field leaves of the head's ramp, over that of the ramp. */
  private static double shareLeft(float[] field) {
    float[] ramp = new float[field.length];
    float[] found = new float[field.length];
    for (int i = 0; i < field.length; i++) {
      ramp[i] = 0.012f * (i % Scans.GRID.nx());
      found[i] = (float) Math.log(field[i]);
    }
    float[] inside = Scans.ball(0.9).voxels();
    return FieldChange.between(ramp, found, inside) / FieldChange.of(ramp, inside);
  }

  private static ContrastModel trainedOnACorrectedHead() {
    Volume head = Scans.head(1);
    Correction correction =
        Correction.of(Methods.named("auto"), Scan.of(head, BALL), Settings.DEFAULTS);
    ScaleRule rule = ScaleRule.of(Settings.DEFAULTS);
    return CohortModel.of(
            CohortStatistics.of(rule, "", "", correction.field().correct(head), BALL, true))
        .contrast("");
  }
}
