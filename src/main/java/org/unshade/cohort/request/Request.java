package org.unshade.cohort.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.unshade.base.InputException;
import org.unshade.base.Setting;
import org.unshade.base.Settings;
import org.unshade.cohort.scan.MethodChoice;
import org.unshade.method.Method;
import org.unshade.method.registry.Methods;

/**
 * A command with its settings, each known, in range and able to act.
 *
 * @param paths as typed: the inputs, then the output
 * @param settings the command's own
 * @param methods those chosen, each with the settings that apply to it
 */
public record Request(
    Command command, List<String> paths, Settings settings, List<MethodChoice> methods) {

  /**
   * Sorts out the given settings. A plain name goes to the command, or to every chosen method that
   * has it; {@code method.name} goes to that method alone and wins.
   */
  public static Request of(Command command, List<String> paths, Map<String, String> given) {
    if (paths.stream().anyMatch(String::isBlank)) {
      throw new InputException("a path is empty", "check for an unset variable in the command");
    }
    if (command.runsMethods() && paths.size() < 2) {
      throw new InputException(
          command.word() + " needs an input and an output",
          "give the inputs first, the output last");
    }
    Map<String, String> rest = new TreeMap<>(given);
    Settings own = pick(given, "", command.settings(), Settings.DEFAULTS, rest);
    own.resolve(command.settings());
    List<MethodChoice> methods = new ArrayList<>();
    for (String name : methodNames(command, own)) {
      Method method = Methods.named(name);
      Settings shared = pick(given, "", method.settings(), Settings.DEFAULTS, rest);
      Settings settings = pick(given, name + ".", method.settings(), shared, rest);
      method.resolve(settings);
      if (command != Command.CORRECT && !method.extras(settings).isEmpty()) {
        throw new InputException(
            command.word() + " writes no " + method.extras(settings).get(0) + " images",
            "use correct to save them");
      }
      methods.add(new MethodChoice(name, settings));
    }
    if (!rest.isEmpty()) {
      throw misplaced(rest.keySet().iterator().next(), command, methods);
    }
    return new Request(command, List.copyOf(paths), own, List.copyOf(methods));
  }

  public List<String> inputs() {
    return paths.subList(0, paths.size() - 1);
  }

  public String output() {
    return paths.get(paths.size() - 1);
  }

  /** Whether a switch is on; one that the command lacks is off. */
  public boolean is(Setting<Boolean> toggle) {
    return settings.get(toggle);
  }

  /** Every setting that shapes results, with the value in force; a method's as method.name. */
  public Map<String, String> shapingSettings() {
    List<Setting<?>> shaping = new ArrayList<>(command.settings());
    shaping.removeAll(Options.SELECTING);
    shaping.removeAll(Options.CONDUCTING);
    Map<String, String> resolved = settings.resolve(shaping);
    for (MethodChoice choice : methods) {
      choice
          .method()
          .resolve(choice.settings())
          .forEach((name, value) -> resolved.put(choice.name() + "." + name, value));
    }
    return resolved;
  }

  /** Refuses any of the settings that was given, for the reason that it would do nothing. */
  public void refuse(List<Setting<?>> idle, String reason) {
    for (Setting<?> setting : idle) {
      if (settings.has(setting)) {
        throw new InputException("--" + setting.name() + " cannot act " + reason, "leave it out");
      }
    }
  }

  private static List<String> methodNames(Command command, Settings own) {
    if (command != Command.COMPARE) {
      return command.runsMethods() ? List.of(own.get(Options.METHOD)) : List.of();
    }
    return own.find(Options.METHODS)
        .orElseThrow(
            () -> new InputException("compare needs --methods", "give, say, --methods auto,n4"));
  }

  private static Settings pick(
      Map<String, String> given,
      String prefix,
      List<Setting<?>> declared,
      Settings start,
      Map<String, String> unclaimed) {
    Settings picked = start;
    for (Setting<?> setting : declared) {
      String value = given.get(prefix + setting.name());
      if (value != null) {
        picked = picked.with(setting.name(), value);
        unclaimed.remove(prefix + setting.name());
      }
    }
    return picked;
  }

  private static InputException misplaced(String key, Command command, List<MethodChoice> chosen) {
    List<String> owners =
        Methods.all().stream()
            .filter(
                method ->
                    method.settings().stream()
                        .anyMatch(
                            it ->
                                key.equals(it.name())
                                    || key.equals(method.name() + "." + it.name())))
            .map(Method::name)
            .toList();
    if (owners.isEmpty() || chosen.isEmpty()) {
      return new InputException(
          command.word() + " has no setting '" + key + "'",
          "see unshade " + command.word() + " --help");
    }
    List<String> names = chosen.stream().map(MethodChoice::name).toList();
    return new InputException(
        "the setting " + key + " cannot act with " + String.join(", ", names),
        "leave it out, or choose the method " + String.join(" or ", owners));
  }
}
