package org.unshade.simulate;

import java.io.Serializable;

/**
 * How a phantom is scanned.
 *
 * @param voxelSize in millimetres
 * @param noise the deviation in each channel, in percent of the brain's brightest tissue
 * @param fieldStrength in percent, as in BrainWeb: 40 spans 0.8 to 1.2 over the brain
 * @param gain the intensity of the brain's brightest tissue
 * @param gamma the power that tissues' signals are raised to; above 1 it deepens the contrast
 */
public record Protocol(
    Contrast contrast,
    double voxelSize,
    double noise,
    double fieldStrength,
    double gain,
    double gamma)
    implements Serializable {

  /** With the gain 1000 and the usual contrast. */
  public static Protocol of(
      Contrast contrast, double voxelSize, double noise, double fieldStrength) {
    return new Protocol(contrast, voxelSize, noise, fieldStrength, 1000, 1);
  }
}
