package org.unshade.method.auto;

import org.unshade.field.Surface;
import org.unshade.tissue.NoiseLevel;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Samples;
import org.unshade.volume.Volume;

/**
 * The logarithms of block means within the foreground's box, freed of the unit and of the floor
 * that noise adds to a magnitude image.
 *
 * @param weights each block's mean mask weight
 * @param variances what the scan's noise adds to each logarithm
 */
record LogSamples(
    Grid grid,
    Positions positions,
    float[] logs,
    float[] weights,
    float[] variances,
    double voxelsInBlock) {

  /** The noise over a value beyond which the floor cannot be told from the signal. */
  private static final double NOISIEST = 0.7;

  static LogSamples of(Volume image, Mask foreground, Box box, double spacing) {
    Samples samples = Samples.within(image, foreground, spacing, box.first(), box.sizes());
    float[] noise = NoiseLevel.deviation(image, foreground, box).at(samples.positions());
    double voxelsInBlock = 1;
    for (int axis = 0; axis < 3; axis++) {
      voxelsInBlock *= samples.grid().spacing(axis) / image.grid().spacing(axis);
    }
    float[] values = samples.values();
    float[] variances = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      if (samples.weights()[i] > 0) {
        double relative = Math.min(NOISIEST, noise[i] / values[i]);
        double squared = relative * relative;
        // The mean of a Rician magnitude is close to sqrt(signal^2 + noise^2).
        values[i] *= (float) Math.sqrt(1 - squared);
        variances[i] = (float) (squared / (1 - squared) / voxelsInBlock);
      }
    }
    return new LogSamples(
        samples.grid(),
        samples.positions(),
        samples.centredLogs(),
        samples.weights(),
        variances,
        voxelsInBlock);
  }

  /** With a log field taken out. */
  LogSamples less(Surface field) {
    float[] rest = field.at(positions);
    for (int i = 0; i < rest.length; i++) {
      rest[i] = logs[i] - rest[i];
    }
    return new LogSamples(grid, positions, rest, weights, variances, voxelsInBlock);
  }

  /** The weighted mean of the deviation that noise gives a logarithm. */
  double noise(float[] by) {
    double total = Double.MIN_NORMAL;
    double sum = 0;
    for (int i = 0; i < by.length; i++) {
      total += by[i];
      sum += by[i] * Math.sqrt(variances[i]);
    }
    return sum / total;
  }
}
