package org.unshade.method.auto;

import java.util.List;
import org.unshade.method.Correction;
import org.unshade.method.Estimate;
import org.unshade.method.Method;
import org.unshade.method.Scan;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.tissue.Enclosure;
import org.unshade.tissue.Foreground;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * The default method. With y the log intensity, it finds the log bias field b = Σ c[k] cos[k]. Each
 * stage lowers this {@link Objective} over the coefficients c:
 *
 * <pre>
 *     Σ cells  w Σ pairs    ρ(Δy − Δb)                  GradientTerm
 *   + Σ cells  w Σ samples  −log p[s](y − b − γ purity)   HistogramTerm
 *   + spectrum(c) + roughness(b) + concavity(b)           FieldPrior
 * </pre>
 *
 * <p>Between stages, {@link Evidence} estimates the densities p, the offset γ and the weights w
 * anew, and the {@link Spectrum} is learnt. The weights are near zero in tissue of low {@link
 * Typicality}. docs/methods/auto.md has the reasons.
 */
public final class AutoMethod implements Method {
  private static final Setting<Double> STIFFNESS =
      Setting.number(
          "stiffness",
          "1",
          0.01,
          100,
          "Makes the field smoother (above 1) or more flexible (below 1) than the scan itself suggests.");
  private static final Setting<Integer> ITERATIONS =
      Method.iterations("200", 1000, "The largest number of iterations in each refinement.");

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "Fits a field that coils can make to the typical tissue, leaving out lesions and organs.";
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
    Mask object = scan.mask() == null ? Foreground.find(image) : scan.mask().usableIn(image);
    Mask foreground = scan.restrict(object);
    Estimation estimation =
        new Estimation(image, scan.mask() == null ? withDimTissue(object, scan) : foreground);
    if (scan.mask() == null && estimation.deviation() > AutoConstants.STEEP_FIELD) {
      // So steep a field took far tissue for air, and near noise for tissue.
      Estimate start = Estimate.of(estimation.surface(), foreground, 0, true);
      object = Foreground.find(Correction.of(start, scan).field().correct(image)).usableIn(image);
      Mask wider = scan.weighted(object);
      if (!wider.isEmpty()) {
        foreground = wider;
        estimation = new Estimation(image, withDimTissue(object, scan));
      }
    }
    return estimation.finish(foreground, settings.get(STIFFNESS), settings.get(ITERATIONS));
  }

  /**
   * A threshold drops more or less of muscle and liver as the field varies. This takes them all.
   */
  private static Mask withDimTissue(Mask object, Scan scan) {
    return scan.weighted(Enclosure.of(object, scan.image()));
  }
}
