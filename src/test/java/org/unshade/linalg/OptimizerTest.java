package org.unshade.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class OptimizerTest {
  @Test
  void findsAPeakBetweenFlanksOfVeryDifferentSteepness() {
    assertThat(Optimizer.maximum(x -> 3 * x - Math.exp(x), -9, 30))
        .isCloseTo(Math.log(3), within(1e-6));
  }

  @Test
  void stopsAtTheEndTowardsWhichTheFunctionRises() {
    assertThat(Optimizer.maximum(x -> -x, 1, 2)).isEqualTo(1);
    assertThat(Optimizer.maximum(x -> x, 1, 2)).isEqualTo(2);
  }
}
