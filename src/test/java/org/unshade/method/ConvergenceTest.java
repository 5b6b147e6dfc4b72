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
    "sparse, rounds=2",
    "sparse-poly, rounds=2",
    "elastic, rounds=1",
    "csi, rounds=2",
    "n3, rounds=2",
    "n4, preset=sitk iterations=2"
  })
  void theDefaultsFinishAndTooFewRoundsDoNot(String method, String cutShort) {
    assertThat(estimate(method).converged()).isTrue();
    assertThat(estimate(method, cutShort.split(" ", -1)).converged()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "n3, threshold=0 rounds=2",
    "n4, preset=ants iterations=2",
    "n4, preset=fmriprep iterations=2"
  })
  void finishingAFixedScheduleIsNoFailure(String method, String schedule) {
    Estimate estimate = estimate(method, schedule.split(" ", -1));
    assertThat(estimate.rounds()).isEqualTo(2);
    assertThat(estimate.converged()).isTrue();
  }

  private static Estimate estimate(String method, String... settings) {
    return Methods.named(method).estimate(DISC.scan(), Shaded.settings(settings));
  }
}
