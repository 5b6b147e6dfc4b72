package org.unshade.method;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unshade.method.Shaded.Shape;
import org.unshade.method.registry.Methods;

class GradedWeightsTest {

  @ParameterizedTest
  @MethodSource("org.unshade.method.EveryMethodTest#names")
  void lightVoxelsMoveTheFieldLess(String name) {
    Shaded disc = Shaded.of(Shaded.DISC, Shape.CUBIC, 0.01);
    Method method = Methods.named(name);
    assertThat(disc.errorWithSpoiltSlabs(method, 1))
        .isLessThan((name.equals("sbc") ? 0.7 : 0.35) * disc.errorWithSpoiltSlabs(method, 255));
  }
}
