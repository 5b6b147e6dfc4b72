package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.NOISIEST;

import org.unshade.tissue.NoiseLevel;
import org.unshade.tissue.Saturation;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * The logarithms of block means within the foreground's box, freed of the unit and of the floor
 * that noise adds to a magnitude image.
 *
 * @param weights each block's mean mask weight
 * @param variances what the scan's noise adds to each logarithm
 */
record LogSamples(
    Grid grid, Positions positions, float[] logs, float[] weights, float[] variances) {

  /** The blocks are counted from the scan's corner, so that a change of the box moves none. */
  static LogSamples of(Volume image, Mask foreground, Box box, Lengths lengths) {
    int[] block = lengths.block(image.grid());
    int[] first = new int[3];
    int[] extent = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      first[axis] = box.first()[axis] / block[axis] * block[axis];
      extent[axis] = box.first()[axis] + box.sizes()[axis] - first[axis];
    }
    Mask measured = Saturation.without(image, foreground);
    Samples samples = Samples.within(image, measured, lengths.sample(), first, extent);
    float[] noise = NoiseLevel.deviation(image, measured, box).at(samples.positions());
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
        samples.grid(), samples.positions(), samples.centredLogs(), samples.weights(), variances);
  }

  /** With a log field taken out, which is given at the samples. */
  LogSamples less(float[] field) {
    return new LogSamples(grid, positions, Vectors.minus(logs, field), weights, variances);
  }

  /** The first sample's place along an axis, in samples from the scan's corner. */
  int offset(int axis) {
    return (int) (positions.along(axis)[0] / grid.spacing(axis) + 0.01);
  }
}
