package org.unshade.quality.flags;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.unshade.quality.Metric;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.RobustSpread;
import org.unshade.quality.Spot;
import org.unshade.settings.Numbers;

/** The reasons to look at a scan, each as "Kind of trouble: what was seen". */
public final class Flags {
  static final double MOST_DARK = 25;
  public static final double MOST_TREND = 20;

  /** A 3 T head's bright centre gives about 20%. */
  public static final double MOST_FALL = 25;

  /** Close coil arrays give up to 6%. */
  private static final double MOST_BUMP = 7;

  /** A range in percent that rounding alone gives. */
  private static final double FLAT = 0.01;

  /**
   * With a foreground beyond this share no air was found, and a field under 1% says nothing was.
   */
  private static final double WHOLE_SCAN = 99;

  private static final double LEAST_SHARE = 0.1;
  private static final double BARELY_LESS = 0.75;

  /** Heads under a 64-channel coil reach 4%, and are corrected to within 5%. */
  private static final double MOST_UNCERTAINTY = 5;

  private static final double MOST_MISFIT = 28;
  private static final double MOST_EXPONENT = 2.2;

  private Flags() {}

  /**
   * Each row's reasons, in the rows' order; a failed row has none. A scan is compared with those of
   * its method, contrast and site, or of all sites where its own has too few.
   */
  public static List<List<String>> of(List<MetricsRow> rows) {
    Map<List<String>, CohortOutliers> bySite = norms(rows, Flags::site, "its site");
    Map<List<String>, CohortOutliers> byContrast = norms(rows, Flags::contrast, "the cohort");
    List<List<String>> flags = new ArrayList<>();
    for (MetricsRow row : rows) {
      List<String> reasons = new ArrayList<>();
      if (row.isDone()) {
        reasons.addAll(faults(row));
        CohortOutliers norms = row.scan().site().isEmpty() ? null : bySite.get(site(row));
        norms = norms == null ? byContrast.get(contrast(row)) : norms;
        reasons.addAll(norms == null ? List.of() : norms.departures(row));
      }
      flags.add(List.copyOf(reasons));
    }
    return flags;
  }

  private static List<String> site(MetricsRow row) {
    return List.of(row.method(), row.scan().contrast(), row.scan().site());
  }

  private static List<String> contrast(MetricsRow row) {
    return List.of(row.method(), row.scan().contrast());
  }

  private static Map<List<String>, CohortOutliers> norms(
      List<MetricsRow> rows, Function<MetricsRow, List<String>> group, String whose) {
    Map<List<String>, CohortOutliers> norms = new HashMap<>();
    rows.stream()
        .filter(row -> row.isDone())
        .collect(groupingBy(group))
        .forEach(
            (key, members) -> {
              if (members.size() >= RobustSpread.FEWEST) {
                norms.put(key, new CohortOutliers(members, whose));
              }
            });
    return norms;
  }

  /** What is wrong whatever the other scans are like. */
  private static List<String> faults(MetricsRow row) {
    List<String> reasons = new ArrayList<>();
    followsAnatomy(row).ifPresent(reasons::add);
    if (wasLeftAsItWas(row)) {
      reasons.add(
          "Left uncorrected: no tissue with any shading was found, so the field is flat; check that it is a magnitude image, and give a mask");
    }
    double lost = row.metric(Metric.LOST_SLICES);
    if (lost > 0) {
      reasons.add(
          Numbers.format(
              "Lost slices: %s inside the object " + (lost > 1 ? "are" : "is") + " blank", lost));
    }
    double dark = row.metric(Metric.FOREGROUND_DARK);
    if (dark > MOST_DARK) {
      reasons.add(
          Numbers.format(
              "Implausible foreground: %s%% of it is as dark as air; check the mask", dark));
    }
    double share = row.metric(Metric.FOREGROUND_SHARE);
    if (share < LEAST_SHARE) {
      reasons.add(Numbers.format("Implausible foreground: it covers only %s%% of the scan", share));
    }
    worsening(row).ifPresent(reasons::add);
    unevenness(row).ifPresent(reasons::add);
    double uncertainty = row.metric(Metric.FIELD_UNCERTAINTY);
    if (uncertainty > MOST_UNCERTAINTY) {
      reasons.add(
          Numbers.format(
              "Weakly determined: the bias field is uncertain by %s%%, as the scan has little even tissue; look at it, and give a mask of the organ or a higher --stiffness",
              uncertainty));
    }
    badFit(row).ifPresent(reasons::add);
    if (!row.convergence().converged()) {
      reasons.add(
          "Did not converge: the field was still changing after iteration "
              + row.convergence().iterations());
    }
    return reasons;
  }

  public static boolean isBump(double size) {
    return Math.abs(size) > MOST_BUMP;
  }

  private static Optional<String> followsAnatomy(MetricsRow row) {
    Spot spot = row.metrics().remarks().spot();
    if (spot == null) {
      return Optional.empty();
    }
    double bump = row.metric(Metric.FIELD_BUMP);
    return Optional.of(
        "Field follows anatomy: "
            + (isBump(bump)
                ? Numbers.format(
                        "it has a compact " + (bump > 0 ? "bump" : "dip") + " of %s%%, ",
                        Math.abs(bump))
                    + spot.words()
                    + "; a lesion or an organ there may have lost contrast, so leave it out with --exclude or make the field stiffer"
                : Numbers.format(
                        "it falls by %s%% toward the skin, and is lowest ",
                        row.metric(Metric.FIELD_FALL))
                    + spot.words()
                    + "; a coil's rises there, so give a mask of the organ or make the field stiffer"));
  }

  /** Whether a field was to be fitted, and none came of it. */
  private static boolean wasLeftAsItWas(MetricsRow row) {
    double range = row.metric(Metric.FIELD_RANGE);
    boolean asked = row.method().equals("none") || row.scan().columns().containsKey("field_from");
    return !asked && range < (row.metric(Metric.FOREGROUND_SHARE) > WHOLE_SCAN ? 1 : FLAT);
  }

  /**
   * A large trend that is left is bias if it is gradual, and hides how far a strong field is right.
   */
  private static Optional<String> unevenness(MetricsRow row) {
    double trend = row.metric(Metric.TREND_AFTER);
    // Bias spreads a single tissue too, which the step from the brain to an even neck does not.
    double spread = row.metric(Metric.CV_WHITE_AFTER);
    if (!(trend > MOST_TREND && row.metric(Metric.FIELD_RANGE) >= FLAT)) {
      return Optional.empty();
    }
    if (!(spread < MOST_TREND)
        && !(row.metric(Metric.GRADUAL_TREND) < MOST_TREND)
        && trend > BARELY_LESS * row.metric(Metric.TREND_BEFORE)) {
      return Optional.of(
          Numbers.format(
              "Bias may remain: the intensity still changes by %s%% across the scan, and did by %s%%; unless that is anatomy, give a mask of the organ or a lower --stiffness",
              trend, row.metric(Metric.TREND_BEFORE)));
    }
    double deviation = row.metric(Metric.FIELD_DEVIATION);
    return deviation > MOST_TREND && !(spread < MOST_TREND / 2)
        ? Optional.of(
            Numbers.format(
                "Strong field over uneven tissue: the field deviates by %s%% and the corrected scan still by %s%%, so shading and anatomy are hard to tell apart; look at it, and give a mask of the organ",
                deviation, trend))
        : Optional.empty();
  }

  private static Optional<String> badFit(MetricsRow row) {
    double misfit = row.metric(Metric.SCALE_MISFIT);
    double exponent = row.metric(Metric.SCALE_EXPONENT);
    if (row.metric(Metric.SCALE_DEPARTURE) > 1) {
      return Optional.of(
          "Fits its model badly: it seems of another contrast or body part than the model's scans");
    }
    if (Math.max(exponent, 1 / exponent) > MOST_EXPONENT) {
      return Optional.of(
          Numbers.format(
              "Fits its model badly: its tissue contrast had to be raised to the power %s",
              exponent));
    }
    return misfit > MOST_MISFIT
        ? Optional.of(
            Numbers.format(
                "Fits its model badly: %s%% of its standardized histogram differs from the model's",
                misfit))
        : Optional.empty();
  }

  /** Judged by the best evidence there is. An automatic CJV counts only if the entropy agrees. */
  private static Optional<String> worsening(MetricsRow row) {
    if (!Double.isNaN(row.metric(Metric.RATIO_CV_AFTER))) {
      return rise(row, "true error", Metric.RATIO_CV_BEFORE, Metric.RATIO_CV_AFTER, 1.05, 1);
    }
    Optional<String> cjv = rise(row, "CJV", Metric.CJV_BEFORE, Metric.CJV_AFTER, 1.05, 0.5);
    if (row.metrics().labelled()) {
      return cjv;
    }
    boolean blurred = row.metric(Metric.ENTROPY_AFTER) > row.metric(Metric.ENTROPY_BEFORE);
    return cjv.filter(reason -> blurred)
        .or(() -> rise(row, "entropy", Metric.ENTROPY_BEFORE, Metric.ENTROPY_AFTER, 1, 0.1));
  }

  private static Optional<String> rise(
      MetricsRow row, String name, Metric before, Metric after, double factor, double margin) {
    String unit = after.unit().equals("%") ? "%%" : " " + after.unit();
    String sentence = "Got worse: the " + name + " rose from %s to %s" + unit;
    return row.metric(after) > factor * row.metric(before) + margin
        ? Optional.of(Numbers.format(sentence, row.metric(before), row.metric(after)))
        : Optional.empty();
  }
}
