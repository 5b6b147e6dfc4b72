package org.unshade.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhantomTest {
  private static final Phantom CLEAN = head(0, 0);

  private static Phantom head(double noise, double strength) {
    return Phantom.of(5, Protocol.of(Contrast.T1W, 4, noise, strength));
  }

  private static DoubleStream where(IntPredicate test, IntToDoubleFunction value) {
    return IntStream.range(0, CLEAN.image().grid().count()).filter(test).mapToDouble(value);
  }

  @Test
  void theImageIsTheSignalTimesAFieldOfTheGivenSpan() {
    Phantom shaded = head(0, 60);
    float[] field = shaded.field().voxels();
    DoubleSummaryStatistics gains =
        where(shaded.brain()::inside, i -> field[i]).summaryStatistics();
    DoubleStream errors =
        where(i -> true, i -> shaded.image().voxels()[i] - field[i] * CLEAN.image().voxels()[i]);

    assertThat(gains.getMin()).isCloseTo(0.7, within(1e-5));
    assertThat(gains.getMax()).isCloseTo(1.3, within(1e-5));
    assertThat(errors.map(Math::abs).max().orElseThrow()).isLessThan(1e-3);
  }

  @Test
  void theNoiseOfAirIsRayleighs() {
    float[] noisy = head(5, 40).image().voxels();
    assertThat(where(i -> CLEAN.image().voxels()[i] == 0, i -> noisy[i]).average().orElseThrow())
        .isCloseTo(50 * Math.sqrt(Math.PI / 2), withinPercentage(1));
  }

  @Test
  void tissuesHaveHumanVolumesAndMixAtTheirEdges() {
    float[] labels = CLEAN.labels().voxels();
    float[] image = CLEAN.image().voxels();
    long white = where(i -> labels[i] == 3, i -> 1).count();

    assertThat(0.064 * CLEAN.brain().count()).isBetween(1200.0, 1600.0);
    assertThat(0.064 * white).isBetween(450.0, 700.0);
    assertThat(where(i -> labels[i] == 3, i -> image[i]).filter(v -> v < 990).count())
        .isBetween(white / 5, 4 * white / 5);
  }

  @ParameterizedTest
  @CsvSource({"T1W, 1, 2, 3", "T2W, 3, 2, 1", "FLAIR, 1, 3, 2", "PD, 3, 2, 1"})
  void eachContrastOrdersTheTissuesAsScannersDo(Contrast contrast, int dark, int mid, int bright) {
    float[] image = Phantom.of(5, Protocol.of(contrast, 4, 0, 0)).image().voxels();
    float[] labels = CLEAN.labels().voxels();
    IntToDoubleFunction level =
        label -> where(i -> labels[i] == label, i -> image[i]).max().orElseThrow();
    IntToDoubleFunction mean =
        label -> where(i -> labels[i] == label, i -> image[i]).average().orElseThrow();

    assertThat(level.applyAsDouble(bright)).isBetween(990.0, 1010.0);
    assertThat(mean.applyAsDouble(dark)).isLessThan(mean.applyAsDouble(mid));
  }

  @Test
  void theSeedAloneDecidesTheScan() {
    Protocol protocol = Protocol.of(Contrast.T2W, 8, 3, 40);
    assertThat(Phantom.of(1, protocol).image().voxels())
        .isEqualTo(Phantom.of(1, protocol).image().voxels());
    assertThat(Phantom.of(1, protocol).labels().voxels())
        .isNotEqualTo(Phantom.of(2, protocol).labels().voxels());
  }
}
