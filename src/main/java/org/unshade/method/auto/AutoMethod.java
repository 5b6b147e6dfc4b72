package org.unshade.method.auto;

import java.util.List;
import org.unshade.base.Setting;
import org.unshade.base.Settings;
import org.unshade.method.Estimate;
import org.unshade.method.Method;
import org.unshade.method.Scan;
import org.unshade.volume.Mask;

/** The default method. */
public final class AutoMethod implements Method {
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
    return List.of();
  }

  @Override
  public Estimate estimate(Scan scan, Settings settings) {
    K.s = settings;
    Mask foreground = scan.foreground();
    double size = foreground.relativeSize();
    LogSamples samples = LogSamples.of(scan.image(), foreground, K.d("sp", 1.7) * size);
    Cells cells = Cells.over(samples.positions(), K.d("cell", 7.5) * size);
    Waves waves =
        new Waves(
            samples.positions(),
            K.d("pad", 35) * size,
            Math.PI / (K.d("half", 22) * size),
            (int) K.d("most", 700));
    double[] start = GradientStart.fit(samples, cells, waves, size);
    Refinement fit = new Refinement(samples, cells, waves, size, start);
    return Estimate.of(waves.surface(fit.c), foreground, fit.rounds, fit.converged);
  }
}
