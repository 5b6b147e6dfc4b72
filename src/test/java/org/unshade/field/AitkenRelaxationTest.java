package org.unshade.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.unshade.volume.Vectors;

class AitkenRelaxationTest {
  private static final float[] WEIGHTS = Vectors.ones(3);

  @Test
  void stepsThatShrinkByAFifthAreMadeFiveTimesAsLong() {
    AitkenRelaxation relaxation = new AitkenRelaxation(1, 10);
    assertThat(relaxation.factor(new float[] {1, 0, -1}, WEIGHTS)).isEqualTo(1);
    // The constant 3 is no part of a field's shape.
    assertThat(relaxation.factor(new float[] {3.8f, 3, 2.2f}, WEIGHTS)).isCloseTo(5, within(1e-4));
  }

  @Test
  void growingStepsGetTheMostAndOvershootingOnesTheLeast() {
    AitkenRelaxation relaxation = new AitkenRelaxation(1, 4);
    relaxation.factor(new float[] {1, 0, -1}, WEIGHTS);
    assertThat(relaxation.factor(new float[] {2, 0, -2}, WEIGHTS)).isEqualTo(4);
    assertThat(relaxation.factor(new float[] {-9, 0, 9}, WEIGHTS)).isEqualTo(1);
  }
}
