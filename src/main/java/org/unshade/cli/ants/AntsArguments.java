package org.unshade.cli.ants;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.unshade.settings.InputException;

/**
 * A command line in ANTs' syntax: each option's one value, or those in its brackets.
 *
 * @param warnings about the words that were passed over
 */
record AntsArguments(Map<AntsFlag, List<String>> given, List<String> warnings) {
  /** A word that starts with a dash and is no number. */
  private static final Pattern LIKE_AN_OPTION = Pattern.compile("(?s)--?[^\\d.].*");

  static AntsArguments parse(List<String> arguments) {
    Map<AntsFlag, List<String>> given = new EnumMap<>(AntsFlag.class);
    List<String> warnings = new ArrayList<>();
    Deque<String> words = new ArrayDeque<>(arguments);
    while (!words.isEmpty()) {
      String word = words.remove();
      AntsFlag flag = AntsFlag.typed(word).orElse(null);
      if (flag == null) {
        if (LIKE_AN_OPTION.matcher(word).matches()) {
          throw new InputException(
              "'" + word + "' is not an option", "see N4BiasFieldCorrection --help");
        }
        warnings.add("'" + word + "' belongs to no option, and is passed over");
        continue;
      }
      List<String> values = takeValues(flag, words, warnings);
      List<String> earlier = given.put(flag, values);
      if (earlier != null && !earlier.equals(values)) {
        throw new InputException(flag.label() + " is given twice", "give it once");
      }
    }
    return new AntsArguments(given, warnings);
  }

  boolean has(AntsFlag flag) {
    return given.containsKey(flag);
  }

  /** Empty where the option is not given, or lacks the brackets that it needs. */
  List<String> values(AntsFlag flag) {
    return given.getOrDefault(flag, List.of());
  }

  Optional<String> value(AntsFlag flag) {
    return values(flag).stream().findFirst();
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

  private static List<String> takeValues(
      AntsFlag flag, Deque<String> words, List<String> warnings) {
    if (endsValue(words) || (flag.isSwitch() && words.element().startsWith("-"))) {
      if (flag.isSwitch()) {
        return List.of("1");
      }
      throw misuse(flag, "has no value");
    }
    String first = words.remove();
    if (flag.needsBrackets() && !first.startsWith("[")) {
      warnings.add(
          "as in ANTs, %s is read only in brackets, so '%s' is passed over%s; write [%s] to use it"
              .formatted(
                  flag.label(),
                  first,
                  flag == AntsFlag.CONVERGENCE ? " and one level is fitted" : "",
                  first));
      return List.of();
    }
    List<String> values = first.startsWith("[") ? takeBracket(flag, first, words) : List.of(first);
    int most = flag.mostValues();
    if (values.size() > most) {
      warnings.add(
          "%s takes %s, so '%s' is passed over"
              .formatted(
                  flag.label(),
                  flag.usage(),
                  String.join(",", values.subList(most, values.size()))));
      values = values.subList(0, most);
    }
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
