package org.unshade.quality;

import java.util.Locale;

/** The metrics of one scan. Their names are columns of the metrics table, and never change. */
public enum Metric {
  RATIO_CV_BEFORE(Quantity.RATIO_CV),
  RATIO_CV_AFTER(Quantity.RATIO_CV),
  RMSE_BEFORE(Quantity.RMSE),
  RMSE_AFTER(Quantity.RMSE),
  CJV_BEFORE(Quantity.CJV),
  CJV_AFTER(Quantity.CJV),
  CV_WHITE_BEFORE(Quantity.CV_WHITE),
  CV_WHITE_AFTER(Quantity.CV_WHITE),
  CV_GREY_BEFORE(Quantity.CV_GREY),
  CV_GREY_AFTER(Quantity.CV_GREY),
  ENTROPY_BEFORE(Quantity.ENTROPY),
  ENTROPY_AFTER(Quantity.ENTROPY),
  MEAN_WHITE_BEFORE(Quantity.MEAN_WHITE),
  MEAN_WHITE_AFTER(Quantity.MEAN_WHITE),
  MEDIAN_BEFORE(Quantity.MEDIAN),
  MEDIAN_AFTER(Quantity.MEDIAN),
  FIELD_RANGE("Field range", "%", "The field's span over the foreground, relative to its mean."),
  FIELD_ROUGHNESS("Field roughness", "%/cm²", "The field's root-mean-square curvature."),
  FOREGROUND_ML("Foreground", "ml", "The volume in which the field was fitted."),
  FOREGROUND_SHARE("Foreground share", "%", "The share of the scan's voxels in the foreground."),
  FOREGROUND_DARK("Dark foreground", "%", "The share of the foreground that is as dark as air."),
  LOST_SLICES("Lost slices", "", "Blank slices between slices that show the object."),
  TREND_BEFORE(Quantity.TREND),
  TREND_AFTER(Quantity.TREND),
  FIELD_UNCERTAINTY(
      "Field uncertainty", "%", "The standard error of the bias field over the foreground."),
  POSSIBLE_LESION_ML(
      "Possible lesions",
      "ml",
      "The volume of atypical tissue, diseased or healthy, that the method kept out of its fit."),
  SCALE_MISFIT(
      "Misfit to the model",
      "%",
      "The share of the standardized histogram that differs from the model's. The map does not force it."),
  SCALE_EXPONENT(
      "Contrast exponent", "", "The power that brought the scan's tissue contrast to the model's."),
  SCALE_DEPARTURE(
      "Departure from the model",
      "",
      "Above 1 where the scan seems of another contrast or body part than the model's scans."),
  MISCLASSIFIED_GREY_BEFORE(Quantity.MISCLASSIFIED_GREY),
  MISCLASSIFIED_GREY_AFTER(Quantity.MISCLASSIFIED_GREY),
  MISCLASSIFIED_WHITE_BEFORE(Quantity.MISCLASSIFIED_WHITE),
  MISCLASSIFIED_WHITE_AFTER(Quantity.MISCLASSIFIED_WHITE),
  THRESHOLD_ERROR_BEFORE(Quantity.THRESHOLD_ERROR),
  THRESHOLD_ERROR_AFTER(Quantity.THRESHOLD_ERROR),
  CONTRAST_ERROR_BEFORE(Quantity.CONTRAST_ERROR),
  CONTRAST_ERROR_AFTER(Quantity.CONTRAST_ERROR),
  FIELD_DEVIATION(
      "Field deviation", "%", "The standard deviation of the log field over the foreground."),
  FIELD_BUMP(
      "Compact bump or dip", "%", "The field's largest departure from a quadratic over 40 mm."),
  FIELD_FALL(
      "Fall toward the skin",
      "%",
      "The gain that is lost across the outer 25 mm. A coil's rises there."),
  GRADUAL_TREND(
      "Gradual trend",
      "%",
      "The part of a large remaining trend that shows between neighbouring points.");

  /** What a metric and its twin on the other side of the correction have in common. */
  private record Quantity(String label, String unit, String meaning) {
    static final Quantity RATIO_CV =
        new Quantity("True error", "%", "The CV of the estimated field over the true one.");
    static final Quantity RMSE =
        new Quantity("Field RMSE", "%", "The RMS distance to the true field, after scaling to it.");
    static final Quantity CJV =
        new Quantity("CJV", "%", "The spreads of {grey} and {white} over their gap.");
    static final Quantity CV_WHITE =
        new Quantity("{white} CV", "%", "{white}'s standard deviation over its mean.");
    static final Quantity CV_GREY =
        new Quantity("{grey} CV", "%", "{grey}'s standard deviation over its mean.");
    static final Quantity ENTROPY =
        new Quantity("Entropy", "bits", "The entropy of the foreground's log intensities.");
    static final Quantity TREND =
        new Quantity(
            "Intensity trend", "%", "How much the level of flat tissue changes across the scan.");
    static final Quantity MEAN_WHITE =
        new Quantity("{white} intensity", "", "{white}'s mean, as read and as written.");
    static final Quantity MEDIAN =
        new Quantity("Median intensity", "", "The foreground's median, as read and as written.");
    static final Quantity MISCLASSIFIED_GREY =
        new Quantity(
            "Misclassified {grey}",
            "%",
            "The share of {grey} that a mixture of two Gaussians takes for {white}.");
    static final Quantity MISCLASSIFIED_WHITE =
        new Quantity(
            "Misclassified {white}",
            "%",
            "The share of {white} that a mixture of two Gaussians takes for {grey}.");
    static final Quantity THRESHOLD_ERROR =
        new Quantity(
            "Threshold error",
            "%",
            "The worst error in {grey} or {white} at the best threshold between them.");
    static final Quantity CONTRAST_ERROR =
        new Quantity(
            "Error over contrast",
            "%",
            "The true error over the contrast between {grey} and {white}.");
  }

  private final String label;
  private final String unit;
  private final String meaning;

  Metric(Quantity quantity) {
    this(quantity.label(), quantity.unit(), quantity.meaning());
  }

  Metric(String label, String unit, String meaning) {
    this.label = label;
    this.unit = unit;
    this.meaning = meaning;
  }

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The same before and after. */
  public String label(TissueNames tissues) {
    return tissues.fill(label);
  }

  public String unit() {
    return unit;
  }

  public String meaning(TissueNames tissues) {
    return tissues.fill(meaning);
  }
}
