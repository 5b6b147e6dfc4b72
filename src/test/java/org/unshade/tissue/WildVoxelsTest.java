package org.unshade.tissue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.method.Shaded;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class WildVoxelsTest {
  private static final Shaded BALL = Shaded.of(Shaded.BALL, Shaded.Shape.CUBIC, 0.02);

  @ParameterizedTest
  @CsvSource({
    "-32767, 32767, planes",
    "0, 1200, planes",
    "32767, 32767, planes",
    "-32768, -32768, planes",
    "29900, 30100, planes",
    "0, 1e30, scattered"
  })
  void junkLeavesTheForegroundAsItWas(float least, float greatest, String where) {
    Random random = new Random(1);
    float[] voxels = BALL.image().voxels().clone();
    boolean[] junk = new boolean[voxels.length];
    for (int i = 0; i < voxels.length; i++) {
      junk[i] = where.equals("planes") ? i % Shaded.BALL.nx() < 3 : random.nextInt(50) == 0;
      voxels[i] = junk[i] ? least + (greatest - least) * random.nextFloat() : voxels[i];
    }
    Mask clean = Foreground.find(BALL.image());

    Mask found = Foreground.find(WildVoxels.without(new Volume(Shaded.BALL, voxels)));

    long differing =
        IntStream.range(0, voxels.length)
            .filter(i -> found.inside(i) != (clean.inside(i) && !junk[i]))
            .count();
    assertThat(differing).isLessThan(clean.count() / 50);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 32})
  void aSmallBrightObjectInNoisyAirIsNoJunk(int coils) {
    float[] voxels = new float[Shaded.BALL.count()];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = Shaded.BALL.squaredDistance(i, 90, 90, 90) < 20 * 20 ? 1000 : 0;
    }
    Volume vial =
        new Shaded(new Volume(Shaded.BALL, voxels), BALL.mask(), BALL.labels(), BALL.logGain())
            .withNoiseOfCoils(coils, 5);

    assertThat(WildVoxels.without(vial)).isSameAs(vial);
  }

  @Test
  void brightVesselsAreNoJunk() {
    float[] voxels = BALL.image().voxels().clone();
    Random random = new Random(2);
    for (int i = 0; i < voxels.length; i++) {
      boolean vessel = i % 64 % 8 == 0 && i / 64 % 8 == 0;
      voxels[i] += vessel ? (float) (10 * (i % 64) + 100 + random.nextGaussian()) : 0;
    }
    Volume angiogram = new Volume(Shaded.BALL, voxels);

    assertThat(WildVoxels.without(angiogram)).isSameAs(angiogram);
  }
}
