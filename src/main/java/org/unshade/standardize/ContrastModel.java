package org.unshade.standardize;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.unshade.standardize.levels.TissueScale;
import org.unshade.standardize.mapping.Normalization;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.stats.FixedPoint;
import org.unshade.stats.GaussianMixture;
import org.unshade.stats.GeneralizedGaussian;
import org.unshade.stats.Histogram;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * What a cohort model knows about one contrast.
 *
 * @param standardScale where each of the rule's landmarks goes
 * @param profile a typical scan's landmarks over its level
 * @param classes the tissue classes on the standard scale, darkest first
 * @param tissues the stretches of the standard scale in which SBC samples tissues, darkest first
 * @param maskedShare the share of the training volumes that came with a mask
 * @param anchors the scale itself, under an anchored rule; the rest then serves only the methods
 */
public record ContrastModel(
    ScaleRule rule,
    double[] standardScale,
    double[] profile,
    GaussianMixture classes,
    List<Interval> tissues,
    GeneralizedGaussian gradients,
    double maskedShare,
    @Nullable TissueScale anchors)
    implements Normalization {

  /** From low up to, but without, high. */
  public record Interval(double low, double high) implements Serializable {
    public boolean holds(double value) {
      return value >= low && value < high;
    }
  }

  private static final MathContext DIGITS = new MathContext(7);

  public ContrastModel {
    tissues = List.copyOf(tissues);
  }

  static ContrastModel fit(ScaleRule rule, ContrastStatistics sums) {
    double span = rule.top() - rule.bottom();
    double whole = FixedPoint.ONE * sums.volumes();
    return fit(
        rule,
        sums,
        Arrays.stream(sums.places())
            .mapToDouble(sum -> rule.bottom() + span * sum / whole)
            .toArray(),
        rule.top());
  }

  /**
   * Values are rounded, so that the model's file is readable and still holds them exactly.
   *
   * @param scale where the percentiles go
   * @param brighter where the brighter tissue goes, under an anchored rule
   */
  static ContrastModel fit(
      ScaleRule rule, ContrastStatistics sums, double[] scale, double brighter) {
    double whole = FixedPoint.ONE * sums.volumes();
    double[] profile = Arrays.stream(sums.ratios()).mapToDouble(sum -> sum / whole).toArray();
    Histogram histogram = TissueHistogram.onScale(sums.intensities(), scale);
    List<Interval> tissues = TissueClasses.intervals(histogram);
    GaussianMixture classes = TissueClasses.classes(histogram, tissues);
    GeneralizedGaussian law = GeneralizedGaussian.fit(sums.gradients());
    return new ContrastModel(
        rule,
        rounded(scale),
        rounded(profile),
        new GaussianMixture(
            rounded(classes.shares()), rounded(classes.means()), rounded(classes.deviations())),
        tissues.stream()
            .map(tissue -> new Interval(rounded(tissue.low()), rounded(tissue.high())))
            .toList(),
        new GeneralizedGaussian(
            rounded(law.alpha()), rounded(law.scale()), rounded(law.binWidth())),
        (double) sums.masked() / sums.volumes(),
        rule.isAnchored()
            ? sums.scale(
                rule,
                rounded(brighter * Math.exp(-sums.prevailingLevels().meanGap())),
                rounded(brighter))
            : null);
  }

  /** The exponent of the gradients' distribution. */
  public double alpha() {
    return gradients.alpha();
  }

  @Override
  public Scaling scale(Volume corrected, Mask foreground, boolean maskGiven, String contrast) {
    if (anchors != null) {
      return anchors.scale(corrected);
    }
    double[] landmarks = rule.landmarks(corrected, foreground, maskGiven);
    Standardizer straight =
        Standardizer.linear(
            ContrastStatistics.level(standardScale) / ContrastStatistics.level(landmarks), 0);
    Scaling scaling =
        Scaling.of(standardizer(landmarks), straight, caution(maskGiven).stream().toList());
    return maskGiven && rule.spanOneTissue(landmarks, corrected)
        ? scaling.warning(
            "its mask seems to hold one tissue, whose percentiles now set the scale; give a mask of the whole organ, or train with --landmarks levels")
        : scaling;
  }

  /** The map by percentiles, on whose scale the classes and intervals lie. */
  public Standardizer standardizer(Volume corrected, Mask foreground, boolean maskGiven) {
    return standardizer(rule.landmarks(corrected, foreground, maskGiven));
  }

  /** For landmarks that this model's rule found. */
  public Standardizer standardizer(double[] landmarks) {
    return Standardizer.of(landmarks, standardScale);
  }

  /**
   * The classes in a scan's own unit, as they would be without its bias field, at the noise of
   * samples of about 2 mm. The scan need not be corrected, since only its overall level is taken
   * from it.
   */
  public GaussianMixture classesIn(Volume image, Mask foreground) {
    double[] landmarks = rule.landmarksWithin(image, foreground, maskedShare >= 0.5);
    Standardizer.requireFound(landmarks);
    double level = ContrastStatistics.level(landmarks);
    double[] targets = standardScale.clone();
    // The way back needs a positive first landmark, and the scale may start at zero.
    Arrays.setAll(targets, k -> Math.max(targets[k], 1e-9 * rule.top()));
    Standardizer back = Standardizer.of(targets, profile);
    double[] means = new double[classes.classes()];
    double[] deviations = new double[means.length];
    for (int k = 0; k < means.length; k++) {
      double mean = classes.means()[k];
      double deviation = classes.deviations()[k];
      double above = back.apply((float) (mean + deviation));
      double below = back.apply((float) Math.max(targets[0], mean - deviation));
      means[k] = level * back.apply((float) Math.max(targets[0], mean));
      deviations[k] = Math.max(1e-3 * means[k], level * (above - below) / 2);
    }
    return new GaussianMixture(classes.shares().clone(), means, deviations);
  }

  /** What to tell the user where a scan's landmarks come from other voxels than in training. */
  public Optional<String> caution(boolean maskGiven) {
    if (maskedShare == (maskGiven ? 1 : 0)) {
      return Optional.empty();
    }
    return Optional.of(
        "the model was trained on scans "
            + (maskGiven
                ? "without masks but this one has one"
                : "with masks but this one has none")
            + ", which moves the landmarks; give masks for all scans or for none");
  }

  private static double[] rounded(double[] values) {
    return Arrays.stream(values).map(ContrastModel::rounded).toArray();
  }

  private static double rounded(double value) {
    return new BigDecimal(value).round(DIGITS).doubleValue();
  }
}
