package org.unshade.settings;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values that a setting takes.
 *
 * @param accepted those values in words, completing "give ..."
 * @param parser returns null for text that is none of them
 */
public record SettingType<T>(Form form, String accepted, Function<String, @Nullable T> parser) {
  /** What a value looks like to the user. */
  public enum Form {
    SWITCH,
    NUMBER,
    NUMBERS,
    FRACTION,
    CHOICE,
    CHOICES,
    FILE,
    FOLDER,
    NAME,
    NAMES
  }

  public static final SettingType<Boolean> SWITCH =
      new SettingType<>(
          Form.SWITCH,
          "true or false",
          text ->
              switch (text.toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on" -> true;
                case "false", "no", "off" -> false;
                default -> null;
              });

  public static final SettingType<String> FILE = text(Form.FILE, "a file");
  public static final SettingType<String> FOLDER = text(Form.FOLDER, "a folder");

  /** The user's own word, such as a participant's label, as typed. */
  public static final SettingType<String> LABEL = text(Form.NAME, "a name");

  /** One of our own names, in any letter case. Whoever looks it up refuses an unknown one. */
  public static final SettingType<String> KEYWORD =
      new SettingType<>(
          Form.NAME, "a name", text -> text.isEmpty() ? null : text.toLowerCase(Locale.ROOT));

  public static SettingType<Double> number(double low, double high) {
    return new SettingType<>(
        Form.NUMBER, "a number " + span(low, high), text -> within(text, low, high));
  }

  public static SettingType<Integer> integer(int low, int high) {
    return new SettingType<>(
        Form.NUMBER,
        "a whole number " + span(low, high),
        text -> {
          Double value = within(text, low, high);
          return value == null || value % 1 != 0 ? null : value.intValue();
        });
  }

  /** A list such as {@code 1,2.5,4}, in which a value may recur. */
  public static SettingType<double[]> numbers(double low, double high) {
    return new SettingType<>(
        Form.NUMBERS,
        "numbers " + span(low, high) + ", separated by commas",
        text -> {
          List<Double> values = number(low, high).parseEach(text);
          return values == null ? null : values.stream().mapToDouble(value -> value).toArray();
        });
  }

  /** One of some values, each typed as its word in any letter case. */
  public static <T> SettingType<T> choice(List<T> values, Function<T, String> word) {
    return new SettingType<>(
        Form.CHOICE,
        "one of " + String.join(", ", values.stream().map(word).toList()),
        text ->
            values.stream()
                .filter(value -> word.apply(value).equalsIgnoreCase(text))
                .findFirst()
                .orElse(null));
  }

  /** Several of some values, separated by commas. Each counts once. */
  public static <T> SettingType<List<T>> choices(List<T> values, Function<T, String> word) {
    String words = String.join(", ", values.stream().map(word).toList());
    return choice(values, word).distinct(Form.CHOICES, "any of " + words);
  }

  /** Several names, separated by commas. Each counts once. */
  public static SettingType<List<String>> names(SettingType<String> each) {
    return each.distinct(Form.NAMES, "names");
  }

  private SettingType<List<T>> distinct(Form listForm, String what) {
    return new SettingType<>(
        listForm,
        what + ", separated by commas",
        text -> {
          List<T> values = parseEach(text);
          return values == null ? null : values.stream().distinct().toList();
        });
  }

  private @Nullable List<T> parseEach(String text) {
    List<T> values = new ArrayList<>();
    for (String part : text.split(",", -1)) {
      T value = parser.apply(part.strip());
      if (value == null) {
        return null;
      }
      values.add(value);
    }
    return values;
  }

  private static SettingType<String> text(Form form, String accepted) {
    return new SettingType<>(form, accepted, text -> text.isEmpty() ? null : text);
  }

  private static String span(double low, double high) {
    return "from " + Numbers.readable(low) + " to " + Numbers.readable(high);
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
