package org.unshade.method.auto;

import java.util.List;
import org.unshade.method.Correction;
import org.unshade.method.Estimate;
import org.unshade.method.Method;
import org.unshade.method.Scan;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.tissue.Foreground;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * The default method. With y the log intensity, it finds the log bias field b = Σ c[k] cos[k] that
 * minimizes
 *
 * <pre>
 *     Σ samples  w · −log p[s](y − b)         HistogramTerm
 *   + Σ pairs    w · ρ(Δy − Δb)               GradientTerm
 *   + Σ c[k]² / 2 v(frequency k)              SmoothnessPrior
 * </pre>
 *
 * <p>Here p[s] is the density of y − b among the samples of like {@link LocalTexture}, ρ is Geman
 * and McClure's loss, and the variances v are learnt from the scan by the evidence rule. A
 * stiffness other than 1 then divides them, the slowest waves' least. The weights w are the same
 * within a cell, and zero in what {@link LesionSearch} finds. docs/methods/auto.md has the reasons.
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
    return "Sharpens each tissue's intensities, learns how smooth the bias field is, and spares lesions.";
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
    Volume image = scan.image();
    Estimation first = new Estimation(image, scan.foreground());
    Estimate estimate = first.run(settings.get(STIFFNESS), settings.get(ITERATIONS));
    if (scan.mask() != null || first.deviation() <= AutoConstants.STEEP_FIELD) {
      return estimate;
    }
    // So steep a field took far tissue for air, and near noise for tissue.
    Mask region =
        Foreground.find(Correction.of(estimate, scan).field().correct(image)).usableIn(image);
    Mask foreground = scan.weighted(region);
    return foreground.isEmpty()
        ? estimate
        : new Estimation(image, foreground).run(settings.get(STIFFNESS), settings.get(ITERATIONS));
  }
}
