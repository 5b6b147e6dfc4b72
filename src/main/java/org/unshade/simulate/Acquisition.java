package org.unshade.simulate;

import java.util.SplittableRandom;
import org.unshade.stats.Moments;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** What the scanner does to the tissues' signal. Both steps work in place. */
final class Acquisition {
  private Acquisition() {}

  /** Makes odd slices brighter and even ones darker, each by an amount of its own. */
  static void interleave(Volume field, double percent, SplittableRandom random) {
    Grid grid = field.grid();
    float[] gains = field.voxels();
    int area = grid.nx() * grid.ny();
    for (int z = 0; z < grid.nz(); z++) {
      double step = (z % 2 == 0 ? -percent : percent) / 200 * random.nextDouble(0.5, 1.5);
      float gain = (float) StrictMath.exp(step);
      for (int i = z * area; i < (z + 1) * area; i++) {
        gains[i] *= gain;
      }
    }
  }

  /**
   * Applies the field, the noise and the scanner's gain. Noise is Rician in a head or a torso, and
   * Gaussian in the other objects. An offset is added last, so that taking the magnitude does not
   * fold it.
   */
  static void acquire(
      float[] signal, float[] field, Mask brain, Protocol protocol, SplittableRandom random) {
    double sigma = protocol.noise() / 100;
    boolean rician =
        protocol.scenario().object() == null || protocol.scenario().object() == TestObject.TORSO;
    boolean additive = protocol.scenario().additive();
    double level = additive ? mean(signal, brain) : 0;
    for (int i = 0; i < signal.length; i++) {
      double real = (additive ? signal[i] : signal[i] * field[i]) + sigma * random.nextGaussian();
      double imaginary = rician ? sigma * random.nextGaussian() : 0;
      double read = rician ? Math.sqrt(real * real + imaginary * imaginary) : real;
      signal[i] = (float) (protocol.gain() * (additive ? read + level * (field[i] - 1) : read));
    }
  }

  private static double mean(float[] signal, Mask brain) {
    Moments moments = new Moments();
    for (int i = 0; i < signal.length; i++) {
      if (brain.inside(i)) {
        moments.add(signal[i]);
      }
    }
    return moments.mean();
  }
}
