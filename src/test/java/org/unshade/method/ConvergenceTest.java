package org.unshade.method;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.method.Shaded.Shape;
import org.unshade.method.registry.Methods;

/** A fit is flagged where it was cut short, and only there. */
class ConvergenceTest {
  private static final Shaded DISC = Shaded.of(Shaded.DISC, Shape.POCKETS, 0.02);

  @ParameterizedTest
  @CsvSource({
    "sparse, iterations=2",
    "sparse-poly, iterations=2",
    "elastic, iterations=1",
    "csi, iterations=2",
    "n3, iterations=2",
    "n4, preset=sitk iterations=2"
  })
  void theDefaultsFinishAndTooFewRoundsDoNot(String method, String cutShort) {
    assertThat(estimate(method).convergence().converged()).isTrue();
    assertThat(estimate(method, cutShort.split(" ", -1)).convergence().converged()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "n3, threshold=0 iterations=2",
    "n4, preset=ants iterations=2",
    "n4, preset=fmriprep iterations=2"
  })
  void finishingAFixedScheduleIsNoFailure(String method, String schedule) {
    Estimate estimate = estimate(method, schedule.split(" ", -1));
    assertThat(estimate.convergence().iterations()).isEqualTo(2);
    assertThat(estimate.convergence().converged()).isTrue();
  }

  private static Estimate estimate(String method, String... settings) {
    return Methods.named(method).estimate(DISC.scan(), Shaded.settings(settings));
  }
}
