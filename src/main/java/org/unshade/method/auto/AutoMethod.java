package org.unshade.method.auto;

import java.util.List;
import org.unshade.base.Setting;
import org.unshade.base.Settings;
import org.unshade.method.Estimate;
import org.unshade.method.Method;
import org.unshade.method.Scan;

/**
 * The default method: a rough field from the image's {@link Slopes}, refined by its tissues' {@link
 * Peaks}, under a {@link Spectrum} that is learnt from the scan.
 */
public final class AutoMethod implements Method {
  private static final Setting<Double> STIFFNESS =
      Setting.number(
          "stiffness", "1", 0.01, 100, "Multiplies the smoothness that is learnt from the scan.");
  private static final Setting<Integer> ROUNDS =
      Setting.integer("rounds", "200", 1, 1000, "Most rounds of refinement.");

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
    return List.of(STIFFNESS, ROUNDS);
  }

  /** The foreground and the samples of a 1 mm head. A finer scan has no more samples. */
  @Override
  public int bytesPerVoxel(Settings settings) {
    return 4;
  }

  @Override
  public Estimate estimate(Scan scan, Settings settings) {
    Schedule schedule = new Schedule(scan, settings.get(STIFFNESS));
    return schedule.refine(schedule.start(), settings.get(ROUNDS));
  }
}
