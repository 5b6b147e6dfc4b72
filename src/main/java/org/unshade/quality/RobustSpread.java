package org.unshade.quality;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What is usual for one quantity among scans that should be alike, by its median and MAD. */
public record RobustSpread(int count, double median, double deviation) {
  public static final int FEWEST = 5;

  private static final double MAD_TO_DEVIATION = 1.4826;

  /** Scans for which the quantity is not finite are left out. */
  public static RobustSpread of(List<MetricsRow> rows, ToDoubleFunction<MetricsRow> quantity) {
    double[] values = rows.stream().mapToDouble(quantity).filter(Double::isFinite).toArray();
    if (values.length < FEWEST) {
      return new RobustSpread(values.length, Double.NaN, Double.NaN);
    }
    double median = median(values);
    double[] distances = Arrays.stream(values).map(value -> Math.abs(value - median)).toArray();
    return new RobustSpread(values.length, median, MAD_TO_DEVIATION * median(distances));
  }

  /**
   * Whether a value is far from the median. Few scans give a shaky MAD, so they get more room.
   *
   * @param leastDeviation keeps trifles from standing out among scans that are nearly the same
   */
  public boolean isFar(double value, double leastDeviation) {
    return Math.abs(value - median) > (4.5 + 15.0 / count) * Math.max(leastDeviation, deviation);
  }

  /** Sorts the values. */
  public static double median(double[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }
}
