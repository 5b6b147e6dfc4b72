package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.Scans;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.Cohorts;
import org.unshade.stats.Moments;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Volume;

/** Scans whose stored values are not plain magnitudes. */
class StoredValuesTest extends CommandTestBase {
  private static final Phantom HEAD = Phantom.of(1, Protocol.of(Contrast.T1W, 3, 1.5, 40));
  private static final float ZERO = 2048;

  @Test
  void aPhaseSensitiveScanThatIsStoredUnsignedIsCorrectedAboutItsAir() throws IOException {
    Volume stored = phaseSensitive(10);

    assertThat(correct(stored)).contains("phase-sensitive");

    assertThat(fieldError()).isLessThan(1.5);
    float[] field = Scans.read(folder.resolve("b_field.nii")).voxels();
    float[] corrected = Scans.read(folder.resolve("b.nii")).voxels();
    for (int i = 0; i < field.length; i += 101) {
      assertThat(corrected[i]).isCloseTo(ZERO + (stored.voxels()[i] - ZERO) / field[i], within(5f));
    }
  }

  @Test
  void aBlankBackgroundAtMidGreyTellsNoLevelSoTheScanIsLeftWithAWarning() throws IOException {
    Volume stored = phaseSensitive(0);

    assertThat(correct(stored)).contains("left in");

    assertThat(Scans.read(folder.resolve("b.nii")).voxels()).isEqualTo(stored.voxels());
  }

  @Test
  void planesOfJunkAreNamedAndDoNotStopTheCorrection() throws IOException {
    float[] voxels = HEAD.image().voxels().clone();
    Random random = new Random(1);
    for (int i = 0; i < 3 * HEAD.image().grid().stride(2); i++) {
      voxels[i] = random.nextInt(-32767, 32767);
    }

    assertThat(correct(new Volume(HEAD.image().grid(), voxels)))
        .contains("far beyond")
        .doesNotContain("negative");

    assertThat(fieldError()).isLessThan(1);
  }

  @ParameterizedTest
  @CsvSource({"0.85, 1.2", "0.75, 3"})
  void aClippedBrainIsWarnedOfAndFittedOnWhatIsLeft(double quantile, double mostError)
      throws IOException {
    float[] brain = Cohorts.mapped(HEAD.labels(), label -> Math.min(1, label)).voxels();
    double ceiling = Quantiles.of(HEAD.image().voxels(), brain, quantile)[0];

    assertThat(correct(Cohorts.mapped(HEAD.image(), value -> Math.min(value, ceiling))))
        .contains("is clipped");

    assertThat(fieldError()).isLessThan(mostError);
  }

  /** Fluid and grey matter are inverted, white matter is not, and all else has no signal. */
  private static Volume phaseSensitive(double noise) {
    float[] signals = {0, -900, -250, 500};
    float[] voxels = new float[HEAD.image().voxels().length];
    Random random = new Random(1);
    for (int i = 0; i < voxels.length; i++) {
      float signal = signals[(int) HEAD.labels().voxels()[i]] * HEAD.field().voxels()[i];
      voxels[i] = (float) (ZERO + signal + noise * random.nextGaussian());
    }
    return new Volume(HEAD.image().grid(), voxels);
  }

  /** Returns the warnings. */
  private String correct(Volume scan) throws IOException {
    return expect(0, "correct", Scans.write(folder.resolve("a.nii"), scan), "b.nii", "--save-field")
        .err();
  }

  /** In percent, over the brain. */
  private double fieldError() {
    float[] field = Scans.read(folder.resolve("b_field.nii")).voxels();
    Moments ratio = new Moments();
    IntStream.range(0, field.length)
        .filter(HEAD.brain()::inside)
        .forEach(i -> ratio.add(field[i] / HEAD.field().voxels()[i]));
    return ratio.cv();
  }
}
