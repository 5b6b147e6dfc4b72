package org.unshade.method.none;

import java.util.List;
import org.unshade.field.Surface;
import org.unshade.method.Estimate;
import org.unshade.method.Method;
import org.unshade.method.Scan;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;

/** The flat field, for scans that are corrected already. */
public final class NoCorrection implements Method {
  @Override
  public String name() {
    return "none";
  }

  @Override
  public String summary() {
    return "No correction, for scans that only need standardizing or measuring.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of();
  }

  @Override
  public Estimate estimate(Scan scan, Settings settings) {
    return Estimate.of(Surface.ZERO, scan.foreground(), 0, true);
  }
}
