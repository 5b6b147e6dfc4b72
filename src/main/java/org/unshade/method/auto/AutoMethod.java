package org.unshade.method.auto;

import java.util.List;
import org.unshade.method.Estimate;
import org.unshade.method.Method;
import org.unshade.method.Scan;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;

/**
 * The default method: a rough field from the image's {@link GradientTerm}, refined by its tissues'
 * {@link HistogramTerm}, under a {@link SmoothnessPrior} that is learnt from the scan.
 */
public final class AutoMethod implements Method {
  private static final Setting<Double> STIFFNESS =
      Setting.number(
          "stiffness", "1", 0.01, 100, "Multiplies the smoothness that is learnt from the scan.");
  private static final Setting<Integer> ITERATIONS =
      Method.iterations("200", 1000, "Most iterations of refinement.");

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "Sharpens the intensities of pure tissue, with a field as stiff as the scan allows.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(STIFFNESS, ITERATIONS);
  }

  /** The foreground and the samples of a 1 mm head. A finer scan has no more samples. */
  @Override
  public int bytesPerVoxel(Settings settings) {
    return 4;
  }

  @Override
  public Estimate estimate(Scan scan, Settings settings) {
    Schedule schedule = new Schedule(scan, settings.get(STIFFNESS));
    return schedule.refine(schedule.start(), settings.get(ITERATIONS));
  }
}
