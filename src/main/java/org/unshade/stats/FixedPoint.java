package org.unshade.stats;

import java.util.Arrays;

/** Sums in whole millionths, which come out the same in any order. */
public final class FixedPoint {
  public static final double ONE = 1e6;

  private FixedPoint() {}

  /** Whether there are so many values, and none is negative. */
  public static boolean areCounts(long[] values, int length) {
    return values.length == length && Arrays.stream(values).allMatch(count -> count >= 0);
  }

  public static long[] sum(long[] one, long[] other) {
    long[] sum = new long[one.length];
    Arrays.setAll(sum, i -> Math.addExact(one[i], other[i]));
    return sum;
  }
}
