package org.unshade.quality.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.Observation;
import org.unshade.quality.Observations;
import org.unshade.quality.Rows;
import org.unshade.quality.Spot;
import org.unshade.quality.flags.Flags;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** Fields of known shape over a ball with a radius of 90 mm. */
class HarmFlagsTest {
  private static final Grid GRID = new Grid(39, 39, 39, 5, 5, 5);
  private static final double MIDDLE = 95;

  /** A function of the distance from a point so far to the right of the ball's centre. */
  private static Volume around(Grid grid, double right, DoubleUnaryOperator value) {
    float[] voxels = new float[grid.count()];
    double scale = GRID.dx() / grid.dx();
    for (int i = 0; i < voxels.length; i++) {
      double squared =
          grid.squaredDistance(i, (MIDDLE + right) / scale, MIDDLE / scale, grid.length(2) / 2);
      voxels[i] = (float) value.applyAsDouble(scale * Math.sqrt(squared));
    }
    return new Volume(grid, voxels);
  }

  private static MetricsRow corrected(Volume gain, String method) {
    Volume image = around(gain.grid(), 0, distance -> distance < 90 ? 100 : 0);
    for (int i = 0; i < image.voxels().length; i++) {
      image.voxels()[i] *= gain.voxels()[i];
    }
    Observation scan = Observations.plain(image, Observations.field(gain), Mask.positive(image));
    return Rows.done("ball", "", method, Measurement.of(scan), List.of());
  }

  private static List<String> flags(MetricsRow row) {
    return Flags.of(List.of(row)).get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "0.4, 5, 39, bump, 30 mm left of",
    "-0.4, 5, 39, dip, 30 mm left of",
    "0.4, 5, 1, bump, 30 mm left of",
    "0.4, 0.4, 39, bump, 2.4 mm left of"
  })
  void aLesionInTheFieldIsFlaggedWhereItIs(
      double height, double spacing, int slices, String shape, String place) {
    Grid grid = new Grid(39, 39, slices, spacing, spacing, spacing);
    MetricsRow row =
        corrected(around(grid, -30, r -> Math.exp(height * Math.exp(-r * r / 800))), "n4");

    assertThat(flags(row))
        .singleElement()
        .asString()
        .startsWith("Field follows anatomy: it has a compact " + shape);
    Spot spot = Objects.requireNonNull(row.metrics().remarks().spot());
    assertThat(spot.words()).contains(place).endsWith("the object's centre");
    double analytic = height * (4 * (1 - Math.exp(-0.5)) - (1 - Math.exp(-2))) / 3;
    assertThat(row.metric(Metric.FIELD_BUMP))
        .isCloseTo(100 * analytic, within(Math.abs(15 * analytic)));
  }

  @Property(tries = 8, seed = "1")
  void noLoopOutsideTheBodyIsFlagged(
      @ForAll @DoubleRange(min = 30, max = 150) double radius,
      @ForAll @DoubleRange(min = 100, max = 160) double right) {
    Volume gain = around(GRID, right, r -> Math.pow(1 + r * r / (radius * radius), -1.5));
    assertThat(flags(corrected(gain, "auto"))).noneMatch(it -> it.startsWith("Field follows"));
  }

  @Test
  void aBrightCentreIsNotFlaggedButASteepFallToTheSkinIs() {
    assertThat(flags(corrected(around(GRID, 0, r -> Math.exp(-r * r / 27_000)), "auto"))).isEmpty();

    MetricsRow steep =
        corrected(around(GRID, 0, r -> Math.exp(-Math.pow(Math.min(r, 100) / 90, 4))), "auto");
    assertThat(flags(steep)).singleElement().asString().contains("toward the skin");
  }

  @Test
  void aFlatFieldIsFlaggedUnlessItWasAskedFor() {
    Volume flat = around(GRID, 0, r -> 1);
    assertThat(flags(corrected(flat, "auto")))
        .singleElement()
        .asString()
        .startsWith("Left uncorrected");
    assertThat(flags(corrected(flat, "none"))).isEmpty();
  }

  @Test
  void shadingIsAGradualTrendAndAnOrganIsNot() {
    // The deviation of x in a ball is its radius over the root of 5.
    Volume shaded = around(GRID, 0, r -> r < 90 ? 1 : 0);
    Volume organ = around(GRID, 0, r -> r < 90 ? 1 : 0);
    for (int i = 0; i < GRID.count(); i++) {
      shaded.voxels()[i] *= (float) Math.exp(GRID.coordinate(i, 0) / 100);
      organ.voxels()[i] *= GRID.coordinate(i, 0) > MIDDLE ? 3 : 1;
    }
    assertThat(GradualTrend.of(shaded)).isCloseTo(90 / Math.sqrt(5), within(1.0));
    assertThat(GradualTrend.of(organ)).isLessThan(1);
  }
}
