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
 * @param coils the count of loops in a receive array; 0 for a field of the scenario's shape
 * @param lesionRadius in millimetres; 0 for a healthy head
 */
public record Protocol(
    Contrast contrast,
    double voxelSize,
    double noise,
    double fieldStrength,
    double gain,
    double gamma,
    int coils,
    double lesionRadius,
    Scenario scenario)
    implements Serializable {

  /** In the usual scenario. */
  public Protocol(
      Contrast contrast,
      double voxelSize,
      double noise,
      double fieldStrength,
      double gain,
      double gamma,
      int coils,
      double lesionRadius) {
    this(
        contrast,
        voxelSize,
        noise,
        fieldStrength,
        gain,
        gamma,
        coils,
        lesionRadius,
        Scenario.USUAL);
  }

  /** A healthy head under a smooth field, with the gain 1000 and the usual contrast. */
  public static Protocol of(
      Contrast contrast, double voxelSize, double noise, double fieldStrength) {
    return new Protocol(contrast, voxelSize, noise, fieldStrength, 1000, 1, 0, 0);
  }

  public Protocol with(int coils, double lesionRadius) {
    return new Protocol(
        contrast, voxelSize, noise, fieldStrength, gain, gamma, coils, lesionRadius, scenario);
  }

  public Protocol at(double noise, double fieldStrength) {
    return new Protocol(
        contrast, voxelSize, noise, fieldStrength, gain, gamma, coils, lesionRadius, scenario);
  }

  public Protocol in(Scenario scenario) {
    return new Protocol(
        contrast, voxelSize, noise, fieldStrength, gain, gamma, coils, lesionRadius, scenario);
  }
}
