package org.unshade.standardize.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.unshade.settings.InputException;

class StandardizerTest {
  private static final double[] SCALE = {100, 400, 700, 1000};
  private static final Standardizer MAP = Standardizer.of(new double[] {20, 30, 60, 80}, SCALE);

  @Test
  void isLinearBetweenLandmarks() {
    assertThat(new float[] {MAP.apply(20), MAP.apply(25), MAP.apply(40), MAP.apply(80)})
        .containsExactly(100, 250, 500, 1000);
  }

  @Test
  void keepsTheOuterLandmarksRatiosBeyondThem() {
    assertThat(new float[] {MAP.apply(-4), MAP.apply(0), MAP.apply(10), MAP.apply(160)})
        .containsExactly(-20, 0, 50, 2000);
  }

  @Test
  void passesOnWhatIsNotFiniteEvenOnAScaleFromZero() {
    Standardizer map = Standardizer.of(new double[] {2, 4, 8}, new double[] {0, 50, 100});
    assertThat(map.apply(Float.NaN)).isNaN();
    assertThat(map.apply(Float.POSITIVE_INFINITY)).isEqualTo(Float.POSITIVE_INFINITY);
    assertThat(map.apply(Float.NEGATIVE_INFINITY)).isEqualTo(Float.NEGATIVE_INFINITY);
    assertThat(map.apply(1)).isZero();
  }

  @Test
  void tiedLandmarksGoToTheMeanOfTheirTargets() {
    assertThat(Standardizer.of(new double[] {20, 50, 50, 80}, SCALE).apply(50)).isEqualTo(550);
    assertThat(Standardizer.of(new double[] {5, 5, 5, 5}, SCALE).apply(10)).isEqualTo(1100);
  }

  @Property(tries = 200, seed = "1")
  void risesStrictlyWhateverIsTied(
      @ForAll @Size(6) List<@IntRange(min = 1, max = 6) Integer> landmarks,
      @ForAll @Size(6) List<@IntRange(min = 1, max = 6) Integer> targets) {
    Standardizer map = Standardizer.of(sorted(landmarks), sorted(targets));
    assertThat(map.apply(0)).isZero();
    for (int step = -8; step < 64; step++) {
      assertThat(map.apply((step + 1) / 8f)).isGreaterThan(map.apply(step / 8f));
    }
  }

  @Test
  void refusesAScanWithoutLandmarks() {
    double[] none = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
    assertThatThrownBy(() -> Standardizer.of(none, SCALE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no positive voxels");
  }

  private static double[] sorted(List<Integer> values) {
    return values.stream().mapToDouble(value -> value).sorted().toArray();
  }
}
