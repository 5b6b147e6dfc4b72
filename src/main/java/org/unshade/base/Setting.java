package org.unshade.base;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One setting, declared once: its flag, its entry in a settings file and its help come from here.
 *
 * @param name the flag without its dashes
 * @param fallback the default as a user would type it; null where the help says what applies
 * @param range the accepted values in words, completing "give ..."
 * @param parser returns null for text outside the range
 */
public record Setting<T>(
    String name,
    @Nullable String fallback,
    String range,
    String help,
    Function<String, @Nullable T> parser) {

  private static final String SWITCH_RANGE = "true or false";

  public static Setting<Double> number(
      String name, @Nullable String fallback, double low, double high, String help) {
    return new Setting<>(
        name, fallback, "a number " + span(low, high), help, text -> within(text, low, high));
  }

  public static Setting<Integer> integer(
      String name, @Nullable String fallback, int low, int high, String help) {
    return new Setting<>(
        name,
        fallback,
        "a whole number " + span(low, high),
        help,
        text -> {
          Double value = within(text, low, high);
          return value == null || value % 1 != 0 ? null : value.intValue();
        });
  }

  /** A list such as {@code 1,2.5,4}. */
  public static Setting<double[]> numbers(
      String name, @Nullable String fallback, double low, double high, String help) {
    return new Setting<>(
        name,
        fallback,
        "numbers " + span(low, high) + ", separated by commas",
        help,
        text -> {
          String[] parts = text.split(",", -1);
          double[] values = new double[parts.length];
          for (int i = 0; i < parts.length; i++) {
            Double value = within(parts[i].strip(), low, high);
            if (value == null) {
              return null;
            }
            values[i] = value;
          }
          return values;
        });
  }

  /** One of an enum's constants, typed in lower case with dashes for underscores. */
  public static <E extends Enum<E>> Setting<E> choice(String name, E fallback, String help) {
    E[] constants = fallback.getDeclaringClass().getEnumConstants();
    List<String> words = Arrays.stream(constants).map(Setting::word).toList();
    return new Setting<>(
        name,
        word(fallback),
        "one of " + String.join(", ", words),
        help,
        text -> {
          int index = words.indexOf(text.toLowerCase(Locale.ROOT));
          return index < 0 ? null : constants[index];
        });
  }

  /** On or off. As a flag it needs no value to be on. */
  public static Setting<Boolean> toggle(String name, boolean fallback, String help) {
    return new Setting<>(
        name,
        Boolean.toString(fallback),
        SWITCH_RANGE,
        help,
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "yes", "on" -> true;
              case "false", "no", "off" -> false;
              default -> null;
            });
  }

  /** Free text, such as a path or a name; {@code what} says which, as in "a file". */
  public static Setting<String> text(
      String name, @Nullable String fallback, String what, String help) {
    return new Setting<>(name, fallback, what, help, text -> text.isEmpty() ? null : text);
  }

  /** Words separated by commas. */
  public static Setting<List<String>> words(String name, String what, String help) {
    return new Setting<>(
        name,
        null,
        what + ", separated by commas",
        help,
        text -> {
          List<String> words = Arrays.stream(text.split(",", -1)).map(String::strip).toList();
          return words.contains("") ? null : words.stream().distinct().toList();
        });
  }

  /** How users spell an enum's constant. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A number as users would type it: no exponent and no trailing zeros. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  public boolean isToggle() {
    return range.equals(SWITCH_RANGE);
  }

  /** The value that the text stands for, or an {@link InputException} that states the range. */
  public T parse(String text) {
    T value = parser.apply(text.strip());
    if (value == null) {
      throw new InputException(
          "the setting " + name + " cannot be '" + text + "'", "give " + range);
    }
    return value;
  }

  private static String span(double low, double high) {
    return "from " + plain(low) + " to " + plain(high);
  }

  private static @Nullable Double within(String text, double low, double high) {
    try {
      double value = new BigDecimal(text).doubleValue();
      return value >= low && value <= high ? value : null;
    } catch (NumberFormatException notANumber) {
      return null;
    }
  }
}
