package org.unshade.io.gzip;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GzipWriterTest {

  private static byte[] deflated(byte[] bytes, int piece) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GzipWriter gzip = new GzipWriter(out);
    for (int at = 0; at < bytes.length; at += piece) {
      gzip.write(bytes, at, Math.min(piece, bytes.length - at));
    }
    gzip.finish();
    return out.toByteArray();
  }

  /** Checks the iteration trip through the JDK's inflater, and returns the deflated size. */
  private static int roundTrip(byte[] bytes) throws IOException {
    byte[] deflated = deflated(bytes, 1 << 20);
    assertThat(Arrays.mismatch(deflated(bytes, 4099), deflated)).isNegative();
    byte[] inflated = new GZIPInputStream(new ByteArrayInputStream(deflated)).readAllBytes();
    assertThat(Arrays.mismatch(inflated, bytes)).isNegative();
    return deflated.length;
  }

  @Property(tries = 60, seed = "1")
  void noiseAndRunsOfEveryLengthComeBack(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    ByteBuffer bytes = ByteBuffer.allocate(random.nextInt(3 * BlockEncoder.BLOCK_BYTES));
    int longestRun = 1 << random.nextInt(10);
    int sparseness = random.nextInt(6);
    while (bytes.remaining() >= 4) {
      int word = random.nextInt();
      for (int i = 0; i < sparseness; i++) {
        word &= random.nextInt();
      }
      for (int run = 1 + random.nextInt(longestRun); run > 0 && bytes.remaining() >= 4; run--) {
        bytes.putInt(word);
      }
    }
    roundTrip(bytes.array());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 4, 5, BlockEncoder.BLOCK_BYTES, BlockEncoder.BLOCK_BYTES + 1})
  void anyLengthComesBack(int length) throws IOException {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    assertThat(roundTrip(bytes)).isLessThan(length + length / 50 + 400);
  }

  @Test
  void bytesThatTheSampleMissesComeBack() throws IOException {
    Random random = new Random(1);
    ByteBuffer bytes = ByteBuffer.allocate(BlockEncoder.BLOCK_BYTES);
    for (int i = 0; bytes.hasRemaining(); i++) {
      boolean sampled = i % BlockEncoder.SAMPLE_STEP == 1;
      bytes.putInt(
          sampled
              ? Integer.numberOfTrailingZeros(random.nextInt()) * 0x01010101
              : random.nextInt() | 0x80808080);
    }
    roundTrip(bytes.array());
  }

  @Test
  void backgroundAndNoisyFloatsShrink() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(1 << 20).order(LITTLE_ENDIAN);
    assertThat(roundTrip(bytes.array())).isLessThan(bytes.capacity() / 200);
    Random random = new Random(1);
    while (bytes.hasRemaining()) {
      bytes.putFloat(600 + 30 * (float) random.nextGaussian());
    }
    assertThat(roundTrip(bytes.array())).isLessThan(bytes.capacity() * 85 / 100);
  }
}
