package org.unshade.method.auto;

import java.util.List;
import org.unshade.base.Setting;
import org.unshade.base.Settings;
import org.unshade.method.Estimate;
import org.unshade.method.Method;
import org.unshade.method.Scan;
import org.unshade.volume.Mask;

/**
 * The default method: a rough field from the image's {@link Slopes}, refined by its tissues' {@link
 * Peaks}, under a prior that is learnt from the scan. Lengths here are for a human brain.
 */
public final class AutoMethod implements Method {
  private static final Setting<Double> STIFFNESS =
      Setting.number(
          "stiffness", "1", 0.01, 100, "Multiplies the smoothness that is learnt from the scan.");
  private static final Setting<Integer> ROUNDS =
      Setting.integer("rounds", "60", 1, 1000, "Most rounds of refinement.");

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

  @Override
  public Estimate estimate(Scan scan, Settings settings) {
    K.s = settings;
    Mask foreground = scan.foreground();
    double size = foreground.relativeSize();
    LogSamples samples = LogSamples.of(scan.image(), foreground, K.d("sp", 1.7) * size);
    return fit(scan, foreground, samples, size, settings);
  }

  static Estimate fit(
      Scan scan, Mask foreground, LogSamples samples, double size, Settings settings) {
    Cells cells = Cells.over(samples.positions(), K.d("cell", 7.5) * size);
    Waves waves =
        new Waves(
            samples.positions(),
            K.d("pad", 35) * size,
            Math.PI / (K.d("half", 22) * size),
            (int) K.d("most", 500));
    FieldFit fit = new FieldFit(waves, cells, size, settings.get(STIFFNESS));
    float[] flatness = Flatness.of(samples, K.d("gq", .3));
    Slopes slopes =
        new Slopes(samples, flatness, cells, waves, K.d("lag", 6) * size, K.d("gs0", .06));
    fit.stage(slopes, 3);
    flatness = Flatness.of(samples.less(waves.surface(fit.coefficients())), K.d("gq", .3));
    slopes = new Slopes(samples, flatness, cells, waves, K.d("lag", 6) * size, K.d("gs1", .02));
    for (int i = 0; i < K.d("gst", 2); i++) fit.stage(slopes, 3);

    float[] core =
        scan.mask() == null ? Core.of(samples, cells, scan.image().grid()) : Core.everywhere(cells);
    double[] start = fit.coefficients();
    Peaks peaks = new Peaks(samples.less(waves.surface(start)), start, cells, waves, core);
    int last = fit.rounds() + settings.get(ROUNDS);
    boolean converged = false;
    for (int stage = 0; fit.rounds() < last && !converged; stage++) {
      if (stage == K.d("redo", 2)) {
        start = fit.coefficients();
        peaks = new Peaks(samples.less(waves.surface(start)), start, cells, waves, core);
        peaks.extraBandwidth = K.d("b1", .003);
      }
      converged =
          fit.stage(peaks, Math.min(4, last - fit.rounds())) < K.d("tol", 5e-4) && stage >= 2;
    }
    return Estimate.of(waves.surface(fit.coefficients()), foreground, fit.rounds(), converged);
  }
}
