package org.unshade.pipeline.request;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.unshade.method.Method;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;

/** The settings that a user gave, from which the command and each chosen method take their own. */
final class GivenSettings {
  /** In rising order of precedence. */
  private final List<Map<String, String>> sources;

  private final Set<String> untaken = new TreeSet<>();

  GivenSettings(Map<String, String> fromFile, Map<String, String> flags) {
    sources = List.of(withMethodsInLowerCase(fromFile), withMethodsInLowerCase(flags));
    sources.forEach(source -> untaken.addAll(source.keySet()));
  }

  Settings ofCommand(Command command) {
    return take(command.settings(), setting -> List.of(setting.names()));
  }

  /**
   * A plain name goes to every chosen method that has it, and {@code method.name} to that method
   * alone. A renamed setting leaves its plain name to a chosen method that had that name first, as
   * n4 had iterations: a command must mean what it meant before the renaming.
   */
  Settings ofMethod(Method method, List<Method> chosen) {
    List<String> firstNames =
        chosen.stream().flatMap(it -> it.settings().stream()).map(Setting::storedName).toList();
    return take(
        method.settings(),
        setting ->
            List.of(
                firstNames.contains(setting.name())
                    ? List.of(setting.storedName())
                    : setting.names(),
                setting.names().stream().map(name -> method.name() + "." + name).toList()));
  }

  /** A name that nothing took. */
  Optional<String> firstUntaken() {
    return untaken.stream().findFirst();
  }

  /** The keys of a setting come in groups of synonyms, in rising order of precedence. */
  private Settings take(List<Setting<?>> declared, Function<Setting<?>, List<List<String>>> keys) {
    Settings taken = Settings.DEFAULTS;
    for (Setting<?> setting : declared) {
      for (Map<String, String> source : sources) {
        for (List<String> synonyms : keys.apply(setting)) {
          List<String> present = synonyms.stream().filter(source::containsKey).toList();
          if (present.size() > 1) {
            throw new InputException(
                String.join(" and ", present) + " are one setting",
                "give " + present.get(0) + " alone");
          }
          for (String key : present) {
            taken = taken.with(setting.name(), Objects.requireNonNull(source.get(key)));
            untaken.remove(key);
          }
        }
      }
    }
    return taken;
  }

  private static Map<String, String> withMethodsInLowerCase(Map<String, String> given) {
    Map<String, String> lowered = new TreeMap<>();
    given.forEach(
        (key, value) -> {
          int name = key.indexOf('.') + 1;
          lowered.put(key.substring(0, name).toLowerCase(Locale.ROOT) + key.substring(name), value);
        });
    return lowered;
  }
}
