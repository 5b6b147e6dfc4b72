package org.unshade.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unshade.method.Shaded.Shape;
import org.unshade.method.registry.Methods;
import org.unshade.method.sparse.InitialField;

/** A method that borrows its first guess still does the work itself. */
class BorrowedStartTest {
  /** Noise that spoils the gradients and leaves the classes apart. */
  private static final Shaded NOISY = Shaded.of(Shaded.DISC, Shape.CUBIC, 0.05);

  static Stream<String> borrowers() {
    return Methods.all().stream()
        .filter(method -> method.settings().contains(InitialField.SETTING))
        .map(Method::name);
  }

  @ParameterizedTest
  @MethodSource("borrowers")
  void removesMostOfWhatItsStartLeft(String name) {
    Estimate start =
        Estimate.of(
            InitialField.SPARSE_POLY.logGain(NOISY.scan(), NOISY.mask()), NOISY.mask(), 0, true);
    assertThat(NOISY.error(Methods.named(name))).isLessThan(NOISY.error(start) / 4);
  }
}
