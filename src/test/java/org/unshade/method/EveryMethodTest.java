package org.unshade.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  private static final ContrastModel MODEL = trainedOn(Scans.head(1), BALL);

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
    assertThat(shareLeft(field, Scans.ball(0.9)))
        .isLessThan(MOST_LEFT.getOrDefault(method.name(), 0.05));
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
  void removesMostOfARampFromOneSlice() {
    Volume slice = middleSlice(Scans.head(0));
    Volume disc = middleSlice(Scans.ball(0.9));

    // A slice has other shares of the tissues than the head, and so needs a model of its own.
    ContrastModel model = trainedOn(middleSlice(Scans.head(1)), Mask.marked(disc));

    for (Mask mask : Arrays.asList(Mask.marked(disc), null)) {
      assertThat(shareLeft(field(slice, mask, null, model), disc)).isLessThan(0.25);
    }
  }

  @Test
  void aConstantScanOfAnyShapeHasNoField() {
    for (Grid grid :
        List.of(
            new Grid(50, 1, 1, 1, 1, 1),
            new Grid(1, 1, 1, 1, 1, 1),
            new Grid(9, 8, 2, 0.001, 0.001, 900))) {
      checkGainsNearOne(Scans.constant(grid, 3), null, 1e-4, Set.of("sbc"));
    }
  }

  @Test
  void aMaskOfOneVoxelGivesNoField() {
    Mask speck = new Mask(Scans.GRID, new byte[Scans.GRID.count()]);
    speck.levels()[Scans.GRID.index(18, 20, 16)] = Mask.FULL;

    checkGainsNearOne(Scans.head(0), speck, 1e-4, Set.of("sbc", "csi", "n4"));
  }

  @Test
  void aSmallMaskIsNotExtrapolatedFar() {
    // The ramp spans 6% within this mask, and 42% over the scan.
    checkGainsNearOne(Scans.head(0), Mask.marked(Scans.ball(0.15)), 0.1, Set.of("sbc"));
  }

  @Test
  void anEmptyScanIsRefused() {
    assertThatThrownBy(() -> field(Scans.constant(Scans.GRID, 0), null, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no foreground");
  }

  /** The methods named must refuse the scan with a cure, and all others must accept it. */
  private void checkGainsNearOne(Volume image, Mask mask, double tolerance, Set<String> refusing) {
    if (refusing.contains(method.name())) {
      assertThatThrownBy(() -> field(image, mask, null))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("; ");
    } else {
      assertThat(largestDeparture(field(image, mask, null))).isLessThan(tolerance);
    }
  }

  private static double largestDeparture(float[] field) {
    float[] ones = new float[field.length];
    Arrays.fill(ones, 1);
    return Scene.largestDifference(field, ones);
  }

  private static Volume middleSlice(Volume volume) {
    Grid grid = new Grid(Scans.GRID.nx(), Scans.GRID.ny(), 1, 5, 5, 5);
    int first = Scans.GRID.index(0, 0, Scans.GRID.nz() / 2);
    return new Volume(grid, Arrays.copyOfRange(volume.voxels(), first, first + grid.count()));
  }

  private float[] field(Volume image, Mask mask, Mask weights) {
    return field(image, mask, weights, MODEL);
  }

  private float[] field(Volume image, Mask mask, Mask weights, ContrastModel model) {
    Scan scan = new Scan(image, mask, weights, null, method.needsModel() ? model : null, 2);
    return Correction.of(method, scan, Settings.DEFAULTS).field().at(Positions.of(image.grid()));
  }

  /** The deviation of what a field leaves of the head's ramp, over that of the ramp. */
  private static double shareLeft(float[] field, Volume region) {
    float[] ramp = new float[field.length];
    float[] found = new float[field.length];
    for (int i = 0; i < field.length; i++) {
      ramp[i] = 0.012f * (i % Scans.GRID.nx());
      found[i] = (float) Math.log(field[i]);
    }
    float[] inside = region.voxels();
    return FieldChange.between(ramp, found, inside) / FieldChange.of(ramp, inside);
  }

  private static ContrastModel trainedOn(Volume head, Mask mask) {
    Correction correction =
        Correction.of(Methods.named("auto"), Scan.of(head, mask), Settings.DEFAULTS);
    ScaleRule rule = ScaleRule.of(Settings.DEFAULTS);
    return CohortModel.of(
            CohortStatistics.of(rule, "", "", correction.field().correct(head), mask, true))
        .contrast("");
  }
}
