package org.unshade.cli.ants;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.unshade.settings.InputException;

/** A command line in ANTs' syntax: each option's one value, or those in its brackets. */
record AntsArguments(Map<AntsFlag, List<String>> given) {

  static AntsArguments parse(List<String> arguments) {
    Map<AntsFlag, List<String>> given = new EnumMap<>(AntsFlag.class);
    Deque<String> words = new ArrayDeque<>(arguments);
    while (!words.isEmpty()) {
      String word = words.remove();
      AntsFlag flag =
          AntsFlag.typed(word)
              .orElseThrow(
                  () ->
                      new InputException(
                          "'" + word + "' is not an option", "see N4BiasFieldCorrection --help"));
      List<String> values = takeValues(flag, words);
      List<String> earlier = given.put(flag, values);
      if (earlier != null && !earlier.equals(values)) {
        throw new InputException(flag.label() + " is given twice", "give it once");
      }
    }
    return new AntsArguments(given);
  }

  boolean has(AntsFlag flag) {
    return given.containsKey(flag);
  }

  /** Empty where the option is not given; refuses more than so many values. */
  List<String> values(AntsFlag flag, int most) {
    List<String> values = given.getOrDefault(flag, List.of());
    if (values.size() > most) {
      throw misuse(flag, "has " + values.size() + " values");
    }
    return values;
  }

  Optional<String> value(AntsFlag flag) {
    return values(flag, 1).stream().findFirst();
  }

  boolean isOn(AntsFlag flag, boolean fallback) {
    String value = value(flag).orElse(fallback ? "1" : "0");
    if (!value.equals("0") && !value.equals("1")) {
      throw new InputException(flag.label() + " cannot be '" + value + "'", "give 0 or 1");
    }
    return value.equals("1");
  }

  /** A refusal whose cure is the option's usage. */
  static InputException misuse(AntsFlag flag, String fault) {
    return new InputException(flag.label() + " " + fault, "give " + flag.usage());
  }

  private static List<String> takeValues(AntsFlag flag, Deque<String> words) {
    if (endsValue(words) || (flag.isSwitch() && words.element().startsWith("-"))) {
      if (flag.isSwitch()) {
        return List.of("1");
      }
      throw misuse(flag, "has no value");
    }
    String first = words.remove();
    List<String> values = first.startsWith("[") ? takeBracket(flag, first, words) : List.of(first);
    if (values.contains("")) {
      throw misuse(flag, "has an empty value");
    }
    return values;
  }

  /** The shell splits a bracket at its spaces. */
  private static List<String> takeBracket(AntsFlag flag, String first, Deque<String> words) {
    String text = first.strip();
    while (!text.endsWith("]")) {
      if (endsValue(words)) {
        throw misuse(flag, "lacks its closing bracket");
      }
      text = String.join(" ", text, words.remove().strip());
    }
    String inside = text.substring(1, text.length() - 1);
    return Arrays.stream(inside.split(",", -1)).map(String::strip).toList();
  }

  private static boolean endsValue(Deque<String> words) {
    return words.isEmpty() || AntsFlag.typed(words.element()).isPresent();
  }
}
