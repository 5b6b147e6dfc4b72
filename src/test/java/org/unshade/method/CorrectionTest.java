package org.unshade.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.unshade.Scans;
import org.unshade.field.Surface;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;

class CorrectionTest {
  private static final Grid LINE = new Grid(600, 1, 1, 1, 1, 1);

  @Test
  void keepsTheShapeInsideTheMaskAndLevelsOffSmoothlyFarFromIt() {
    float[] field = finished(x -> 5 + 0.01 * x);
    for (int x = 250; x < 350; x++) {
      assertThat((double) field[x]).isCloseTo(Math.exp(0.01 * (x - 299.5)), within(1e-4));
    }
    for (int x = 1; x < field.length; x++) {
      assertThat(field[x] / field[x - 1]).isBetween(1f, 1.0102f);
    }
    assertThat(field[599]).isLessThan(3);
  }

  @Test
  void refusesAFieldThatIsNotFinite() {
    assertThatThrownBy(() -> finished(x -> Double.NaN)).hasMessageContaining("no finite field");
  }

  private static float[] finished(DoubleUnaryOperator logGain) {
    Mask middle = new Mask(LINE, new byte[LINE.count()]);
    Arrays.fill(middle.levels(), 250, 350, Mask.FULL);
    Surface surface =
        positions -> {
          float[] values = new float[positions.count()];
          for (int i = 0; i < values.length; i++) {
            values[i] = (float) logGain.applyAsDouble(positions.x()[i]);
          }
          return values;
        };
    Scan scan = Scan.of(Scans.constant(LINE, 1), middle);
    return Correction.of(Estimate.of(surface, middle, 1, true), scan)
        .field()
        .at(Positions.of(LINE));
  }
}
