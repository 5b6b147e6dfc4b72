package org.unshade.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.settings.InputException;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** NumPy wrote the samples. */
class LandmarkFileTest {
  private static byte[] sample(String name) throws IOException {
    try (InputStream in = LandmarkFileTest.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  /**
   * Both put percentile p at p squared. Of the voxels, 1000 are zero and 1000 run from 1 to 1000.
   */
  @ParameterizedTest
  @CsvSource({
    "torchio.npy, 200, 3600",
    "torchio.npy, 500, 5650",
    "torchio.npy, 1080, 10746",
    "nyul.npy, 200, 400",
    "nyul.npy, 0, -10"
  })
  void appliesTheLandmarksAsTheirToolDoes(String name, float value, float expected)
      throws IOException {
    float[] voxels = new float[2000];
    IntStream.range(0, 1000).forEach(i -> voxels[i] = i + 1f);
    Volume scan = new Volume(new Grid(2000, 1, 1, 1, 1, 1), voxels);

    Scaling scaling =
        LandmarkFile.read(sample(name), name).scale(scan, Mask.positive(scan), false, "");

    assertThat(scaling.map().apply(value)).isCloseTo(expected, within(0.01f));
  }

  @Test
  void aFileCutAnywhereIsRefusedByName() throws IOException {
    byte[] whole = sample("nyul.npy");
    for (int length = 0; length < whole.length; length++) {
      byte[] part = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> LandmarkFile.read(part, "x.npy"))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("x.npy is not a landmark file");
    }
  }
}
