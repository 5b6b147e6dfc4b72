package org.unshade.quality;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * The metrics of one corrected scan. One that cannot be had is absent, never NaN.
 *
 * @param labelled whether the tissues came from the user's labels, not an automatic segmentation
 * @param before the foreground's histogram as read
 * @param after the same as written: corrected, and standardized if that was asked for
 * @param trials the errors that validate found, by the trial's word
 */
public record ScanMetrics(
    Map<Metric, Double> values,
    boolean labelled,
    CompactHistogram before,
    CompactHistogram after,
    Remarks remarks,
    Map<String, Double> trials)
    implements Serializable {

  private static final MathContext DIGITS = new MathContext(5);

  public static final ScanMetrics NONE = ofTrials(Map.of());

  public ScanMetrics {
    Map<Metric, Double> finite = new EnumMap<>(Metric.class);
    finite.putAll(values);
    finite.values().removeIf(value -> !Double.isFinite(value));
    values = Collections.unmodifiableMap(finite);
    trials = Collections.unmodifiableMap(new TreeMap<>(trials));
  }

  public ScanMetrics(
      Map<Metric, Double> values,
      boolean labelled,
      CompactHistogram before,
      CompactHistogram after) {
    this(values, labelled, before, after, Remarks.NONE, Map.of());
  }

  public static ScanMetrics ofTrials(Map<String, Double> errors) {
    return new ScanMetrics(
        Map.of(), false, CompactHistogram.NONE, CompactHistogram.NONE, Remarks.NONE, errors);
  }

  /** A finite value with as many digits as are stored. */
  public static double rounded(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }

  public ScanMetrics with(Map<Metric, Double> more) {
    Map<Metric, Double> all = new EnumMap<>(Metric.class);
    all.putAll(values);
    all.putAll(more);
    return new ScanMetrics(all, labelled, before, after, remarks, trials);
  }
}
