package org.unshade.method.sbc;

import static org.unshade.method.Sampling.SAMPLE_SPACING;

import java.util.List;
import java.util.Optional;
import org.unshade.field.AitkenRelaxation;
import org.unshade.field.FieldChange;
import org.unshade.field.Polynomial;
import org.unshade.field.Surface;
import org.unshade.field.TensorBasis;
import org.unshade.method.Estimate;
import org.unshade.method.LengthRange;
import org.unshade.method.Method;
import org.unshade.method.Sampling;
import org.unshade.method.Scan;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.standardize.ContrastModel;
import org.unshade.tissue.Flatness;
import org.unshade.volume.Mask;

/** Standardization-based correction (Zhuge, Udupa, Liu and Saha 2009). */
public final class SbcMethod implements Method {
  private static final Setting<Integer> DEGREE =
      Setting.integer("degree", "2", 1, 4, "The degree of each iteration's polynomials.");
  private static final Setting<Integer> ITERATIONS =
      Method.iterations("10", 200, "The most iterations.");
  private static final Setting<Double> TOLERANCE =
      Setting.number(
          "tolerance",
          "0.001",
          0,
          1,
          "Stop when the regions' sizes change by less than this share in an iteration.");
  private static final Setting<Double> SMALLEST_PIECE =
      Setting.number(
          "smallest-piece",
          "0.01",
          0,
          1,
          "Drop a tissue's connected pieces that are smaller than this share of its largest.");

  /** One iteration's gain levels off below this. */
  private static final double LOWEST_GAIN = 0.5;

  private static final double LONGEST_STEP = 2;

  /** In log gain: room for the field to go on rising or falling from the brain to the scalp. */
  private static final float MARGIN = 0.2f;

  @Override
  public String name() {
    return "sbc";
  }

  @Override
  public String summary() {
    return "Fits polynomials to tissues found on a cohort's standard scale.";
  }

  @Override
  public Optional<String> citation() {
    return Optional.of(
        "Y. Zhuge, J. K. Udupa, J. Liu and P. K. Saha. Image background inhomogeneity "
            + "correction in MRI via intensity standardization. Computerized Medical Imaging "
            + "and Graphics, 2009. doi:10.1016/j.compmedimag.2008.09.004");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(DEGREE, ITERATIONS, TOLERANCE, SMALLEST_PIECE, SAMPLE_SPACING);
  }

  @Override
  public boolean needsModel() {
    return true;
  }

  @Override
  public List<String> cautions(Scan scan, Settings settings) {
    return LengthRange.cautions(scan, settings, Sampling.RANGE);
  }

  @Override
  public int bytesPerVoxel(Settings settings) {
    return settings.has(SAMPLE_SPACING) ? 80 : 20;
  }

  @Override
  public Estimate estimate(Scan scan, Settings settings) {
    ContrastModel model = scan.model();
    if (model == null) {
      throw new InputException("sbc needs a cohort model", "train one and give it with --model");
    }
    Mask foreground = scan.foreground();
    double spacing = Sampling.spacing(settings, foreground.relativeSize());
    ScanSamples uncorrected = ScanSamples.of(scan, model, foreground, spacing);
    ScanSamples subject = uncorrected;
    Polynomial polynomial = new Polynomial(scan.image().grid(), settings.get(DEGREE));
    TensorBasis basis = polynomial.basis(subject.positions());
    Surface total = Surface.ZERO;
    double[] previous = {};
    AitkenRelaxation relaxation = new AitkenRelaxation(1, LONGEST_STEP);
    double tolerance = settings.get(TOLERANCE);
    double change = Double.POSITIVE_INFINITY;
    for (int iteration = 0; ; iteration++) {
      float[] domain = subject.domain();
      // A blend of two tissues can pass for a third, so samples at edges hardly count in any fit.
      float[] weights = Flatness.favourFlat(subject.image(), domain);
      float[] standard = subject.standardized();
      List<TissueRegion> regions =
          TissueRegion.find(subject, standard, weights, settings.get(SMALLEST_PIECE));
      double[] sizes = regions.stream().mapToDouble(TissueRegion::size).toArray();
      boolean settled = settled(previous, sizes, tolerance);
      if (settled || iteration == settings.get(ITERATIONS)) {
        // The sizes jitter as samples cross the intervals' ends, even where the field stands still.
        boolean converged = settled || FieldChange.converged(change, tolerance);
        return Estimate.of(total, subject.fitted(scan, foreground), iteration, converged);
      }
      RegionMerger merger = new RegionMerger(polynomial, basis, subject.image().grid(), weights);
      List<TissueRegion> fittable = merger.fittable(regions);
      if (fittable.isEmpty()) {
        requireProgress(iteration);
        return Estimate.of(total, subject.fitted(scan, foreground), iteration, false);
      }
      Surface onScale = logarithm(polynomial.surface(merger.merge(fittable, standard)));
      Surface step = onScale.times(1 / magnification(fittable, subject.image().voxels(), standard));
      float[] plain = step.at(subject.positions());
      change = FieldChange.of(plain, domain);
      total = total.plus(step.times(relaxation.factor(plain, domain)));
      subject = uncorrected.without(bounded(total.at(subject.positions()), domain));
      previous = sizes;
    }
  }

  /**
   * Limits a log gain, in place, to about its range over the domain. A polynomial that is
   * extrapolated to the neck could make that so bright or dark that the next iteration no longer
   * finds the brain.
   */
  private static float[] bounded(float[] logGains, float[] domain) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < logGains.length; i++) {
      if (domain[i] > 0) {
        low = Math.min(low, logGains[i]);
        high = Math.max(high, logGains[i]);
      }
    }
    for (int i = 0; i < logGains.length; i++) {
      logGains[i] = Math.max(low - MARGIN, Math.min(high + MARGIN, logGains[i]));
    }
    return logGains;
  }

  /** The standard scale stretches the field along with the contrast: by how much, on average. */
  private static double magnification(List<TissueRegion> regions, float[] own, float[] standard) {
    double sum = 0;
    double size = 0;
    for (TissueRegion region : regions) {
      sum += region.size() * region.magnification(own, standard);
      size += region.size();
    }
    return sum / size;
  }

  private static void requireProgress(int iteration) {
    if (iteration == 0) {
      throw new InputException(
          "too few samples fall into the model's tissue intervals to fit a polynomial",
          "check that the model is for this contrast and body part, or give a larger mask");
    }
  }

  private static boolean settled(double[] before, double[] now, double tolerance) {
    double change = 0;
    double size = 0;
    for (int k = 0; k < before.length; k++) {
      change += Math.abs(now[k] - before[k]);
      size += before[k];
    }
    return change < tolerance * size;
  }

  /** A polynomial may pass through zero away from the tissue, so low gains level off. */
  private static Surface logarithm(Surface gain) {
    return positions -> {
      float[] values = gain.at(positions);
      for (int i = 0; i < values.length; i++) {
        double kept = Math.max(LOWEST_GAIN, values[i]);
        double below = (kept - values[i]) / LOWEST_GAIN;
        values[i] = (float) (Math.log(kept) - below / (1 + below));
      }
      return values;
    };
  }
}
