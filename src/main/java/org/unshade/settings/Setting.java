package org.unshade.settings;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One setting, declared once: its flag, its entry in a settings file and its help come from here.
 *
 * @param name the flag without its dashes
 * @param storedName the name that it was first released under, which run.json keeps and users may
 *     still type
 * @param fallback the default as a user would type it; null where the help says what applies
 */
public record Setting<T>(
    String name, String storedName, SettingType<T> type, @Nullable String fallback, String help) {

  public static <T> Setting<T> of(
      String name, SettingType<T> type, @Nullable String fallback, String help) {
    return new Setting<>(name, name, type, fallback, help);
  }

  public static Setting<Double> number(
      String name, @Nullable String fallback, double low, double high, String help) {
    return of(name, SettingType.number(low, high), fallback, help);
  }

  public static Setting<Integer> integer(
      String name, @Nullable String fallback, int low, int high, String help) {
    return of(name, SettingType.integer(low, high), fallback, help);
  }

  public static Setting<double[]> numbers(
      String name, @Nullable String fallback, double low, double high, String help) {
    return of(name, SettingType.numbers(low, high), fallback, help);
  }

  /** One of an enum's constants, typed as its {@link #word}. */
  public static <E extends Enum<E>> Setting<E> choice(String name, E fallback, String help) {
    List<E> constants = List.of(fallback.getDeclaringClass().getEnumConstants());
    return of(name, SettingType.choice(constants, Setting::word), word(fallback), help);
  }

  /** On or off. As a flag it needs no value to be on. */
  public static Setting<Boolean> toggle(String name, boolean fallback, String help) {
    return of(name, SettingType.SWITCH, Boolean.toString(fallback), help);
  }

  /** How users spell an enum's constant: in lower case, with dashes for underscores. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The same setting, which an earlier release knew by another name. */
  public Setting<T> formerly(String oldName) {
    return new Setting<>(name, oldName, type, fallback, help);
  }

  /** Its name, then its alias if it has one. */
  public List<String> names() {
    return name.equals(storedName) ? List.of(name) : List.of(name, storedName);
  }

  /** The value that the text stands for, or an {@link InputException} that states the range. */
  public T parse(String text) {
    T value = type.parser().apply(text.strip());
    if (value == null) {
      throw new InputException(
          "the setting " + name + " cannot be '" + text + "'", "give " + type.accepted());
    }
    return value;
  }
}
