package org.unshade.settings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** The ways in which a number is written. */
public final class Numbers {
  private static final int MOST_ZEROS = 5;
  private static final MathContext DIGITS = new MathContext(3);

  private Numbers() {}

  /** With no exponent and no trailing zeros. Stored names and digests rest on this spelling. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** For help and messages: 0.001 and 50000, but 1e-12 and 2e6, whose zeros nobody can count. */
  public static String readable(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    int exponent = exact.precision() - exact.scale() - 1;
    return exponent <= -MOST_ZEROS || -exact.scale() > MOST_ZEROS
        ? exact.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent
        : exact.toPlainString();
  }

  /** Fills each %s with a number of three significant digits. */
  public static String format(String sentence, double... numbers) {
    return sentence.formatted(
        Arrays.stream(numbers)
            .mapToObj(it -> readable(BigDecimal.valueOf(it).round(DIGITS).doubleValue()))
            .toArray());
  }
}
