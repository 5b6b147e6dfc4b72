package org.unshade.method;

import org.unshade.settings.Setting;
import org.unshade.settings.Settings;

/** How finely the methods that average a scan before they fit it do so. */
public final class Sampling {
  public static final Setting<Double> SAMPLE_SPACING =
      Setting.number(
          "sample-spacing",
          null,
          0.001,
          1000,
          "Millimetres over which voxels are averaged. Default: 2, scaled to the object's size.");

  public static final LengthRange RANGE = new LengthRange(SAMPLE_SPACING, 0, 10);

  private Sampling() {}

  /** In millimetres, for an object of a size relative to a human brain. */
  public static double spacing(Settings settings, double relativeSize) {
    return settings.find(SAMPLE_SPACING).orElse(2 * relativeSize);
  }
}
