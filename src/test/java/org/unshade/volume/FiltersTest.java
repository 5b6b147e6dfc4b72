package org.unshade.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FiltersTest {
  @Property(tries = 60, seed = "4")
  void aConvolutionIsTheSumOverItsKernelsWithZeroBeyondTheGrid(@ForAll long seed) {
    Random random = new Random(seed);
    int[] sizes = {1 + random.nextInt(70), 1 + random.nextInt(50), 1 + random.nextInt(7)};
    Grid grid = Grid.of(sizes, new double[] {1, 1, 1});
    float[] values = Vectors.narrowed(random.doubles(grid.count(), -1, 1).toArray());
    float[][] kernels = new float[3][];
    float[] expected = values;
    for (int axis = 0; axis < 3; axis++) {
      int taps = 1 + random.nextInt(Math.min(6, sizes[axis]));
      kernels[axis] =
          taps == 1 ? Vectors.ones(1) : Vectors.narrowed(random.doubles(taps).toArray());
      float[] sums = new float[values.length];
      for (int i = 0; i < sums.length; i++) {
        int place = i / grid.stride(axis) % sizes[axis];
        for (int tap = Math.max(1 - taps, -place);
            tap < Math.min(taps, sizes[axis] - place);
            tap++) {
          sums[i] += kernels[axis][Math.abs(tap)] * expected[i + tap * grid.stride(axis)];
        }
      }
      expected = sums;
    }
    assertThat(new Convolution(grid, kernels).of(values)).containsExactly(expected, within(1e-4f));
  }

  @Test
  void smoothingAPointGivesTheGaussianInMillimetres() {
    Grid grid = new Grid(41, 21, 1, 1, 2, 5);
    float[] point = new float[grid.count()];
    point[grid.index(20, 10, 0)] = 1;
    float[] smooth = GaussianFilter.smooth(grid, point, 4);
    double peak = 2 / (2 * Math.PI * 16);
    assertThat((double) smooth[grid.index(20, 10, 0)]).isCloseTo(peak, within(0.005 * peak));
    assertThat((double) smooth[grid.index(24, 12, 0)])
        .isCloseTo(peak * Math.exp(-1), within(0.005 * peak));
  }

  @Test
  void samplesAverageOnlyUsableVoxels() {
    Grid grid = new Grid(6, 1, 1, 1, 1, 1);
    Volume image = new Volume(grid, new float[] {2, 4, 8, Float.NaN, -1, 0});
    Samples samples = Samples.of(image, Mask.full(grid), 2);
    assertThat(samples.values()).containsExactly(3, 8, 0);
    assertThat(samples.weights()).containsExactly(1, 0.5f, 0);
    assertThat(samples.positions().x()).containsExactly(0.5, 2.5, 4.5);
  }

  @Test
  void piecesDoNotJoinAcrossTheEndsOfRows() {
    boolean[] member = {false, false, true, true, false, false, true, true, false};
    assertThat(ConnectedComponents.of(new Grid(3, 3, 1, 1, 1, 1), member).sizes())
        .containsExactly(0, 1, 3);
  }

  @Test
  void aMaskFileMayHoldLabelsOrProbabilities() {
    Grid grid = new Grid(4, 1, 1, 1, 1, 1);
    for (float[] values : new float[][] {{0, 1e-6f, 1, 2000}, {Float.NaN, 0.2f, 0.6f, 1}}) {
      assertThat(Mask.marked(new Volume(grid, values)).levels()).containsExactly(0, 0, -1, -1);
    }
  }
}
