package org.unshade.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.unshade.Scans;
import org.unshade.method.registry.Methods;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class LengthRangeTest {

  /** Every length whose default follows the object's size, and so can be set out of proportion. */
  static Stream<Arguments> lengths() {
    return Methods.all().stream()
        .flatMap(
            method ->
                method.settings().stream()
                    .filter(setting -> setting.fallback() == null)
                    .filter(setting -> setting.help().toLowerCase(Locale.ROOT).contains("millimet"))
                    .map(setting -> Arguments.of(method.name(), setting.name())));
  }

  @ParameterizedTest
  @MethodSource("lengths")
  void everyLengthIsWatchedButOnlyWhenItIsSet(String method, String setting) {
    assertThat(cautions(method, 0.5, setting + "=500"))
        .singleElement()
        .asString()
        .contains(setting + " of 500 mm is too long");
    assertThat(cautions(method, 0.5)).isEmpty();
  }

  @Test
  void aSplineDistanceSuitsAHeadButNeitherAMouseNorAHeaderInTheWrongUnit() {
    assertThat(cautions("n4", 5, "spline-distance=100")).isEmpty();
    assertThat(cautions("n4", 0.5, "spline-distance=100"))
        .containsExactly(
            "a spline-distance of 100 mm is too long for an object 18 mm long; check the voxel"
                + " size in the scan's header, or give 2.5 to 60 mm");
    assertThat(cautions("n4", 50, "preset=fmriprep")).singleElement().asString().contains("short");
  }

  @Test
  void anObjectIsNoLongerThanItsScan() {
    Volume cube = Scans.constant(new Grid(20, 20, 20, 1, 1, 1), 1);
    Scan scan = Scan.of(cube, Mask.full(cube.grid()));
    assertThat(Methods.named("n3").cautions(scan, Shaded.settings("spline-distance=100")))
        .singleElement()
        .asString()
        .contains("20 mm long");
  }

  @Test
  void noPaddingSuitsEveryScan() {
    assertThat(cautions("elastic", 5, "padding=0")).isEmpty();
  }

  private static List<String> cautions(String method, double voxel, String... settings) {
    Grid grid = new Grid(36, 40, 32, voxel, voxel, voxel);
    Scan scan = Scan.of(new Volume(grid, Scans.head(0).voxels()), null);
    return Methods.named(method).cautions(scan, Shaded.settings(settings));
  }
}
