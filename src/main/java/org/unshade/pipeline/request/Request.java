package org.unshade.pipeline.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.unshade.method.Method;
import org.unshade.method.registry.Methods;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.settings.SettingType;
import org.unshade.settings.Settings;

/**
 * A command with its settings, each known, in range and able to act.
 *
 * @param paths as typed: the inputs, then the output
 * @param settings the command's own
 * @param methods those chosen, each with the settings that apply to it
 */
public record Request(
    Command command, List<String> paths, Settings settings, List<MethodChoice> methods) {

  /** Sorts out and checks the given settings. Flags win over a settings file's entries. */
  public static Request of(
      Command command,
      List<String> paths,
      Map<String, String> fromFile,
      Map<String, String> flags) {
    if (paths.stream().anyMatch(String::isBlank)) {
      throw new InputException("a path is empty", "check for an unset variable in the command");
    }
    if (command.runsMethods() && paths.size() < 2) {
      throw new InputException(
          command.word() + " needs an input and an output",
          "give the inputs first, the output last");
    }
    GivenSettings given = new GivenSettings(fromFile, flags);
    Settings own = given.ofCommand(command);
    own.resolve(command.settings());
    if (own.has(Options.FIELD)) {
      if (flags.containsKey(Options.METHOD.name())) {
        throw new InputException(
            "--method cannot act with --field, as nothing is fitted", "leave one out");
      }
      own = own.with(Options.METHOD.name(), "none");
    }
    List<Method> chosen = methodNames(command, own).stream().map(Methods::named).toList();
    List<MethodChoice> methods = new ArrayList<>();
    for (Method method : chosen) {
      Settings settings = given.ofMethod(method, chosen);
      method.resolve(settings);
      if (command != Command.CORRECT && !method.extras(settings).isEmpty()) {
        throw new InputException(
            command.word() + " writes no " + method.extras(settings).get(0) + " images",
            "use correct to save them");
      }
      methods.add(new MethodChoice(method.name(), settings));
    }
    Optional<String> untaken = given.firstUntaken();
    if (untaken.isPresent()) {
      throw misplaced(untaken.get(), command, methods);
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
    return settings.find(toggle).orElse(false);
  }

  /** Every setting that shapes results, with the value in force; a method's as method.name. */
  public Map<String, String> shapingSettings() {
    List<Setting<?>> shaping = new ArrayList<>(command.settings());
    shaping.removeAll(Options.SELECTING);
    shaping.removeAll(Options.CONDUCTING);
    Map<String, String> resolved = settings.resolve(shaping);
    shaping.stream()
        .filter(it -> it.fallback() == null && it.type().equals(SettingType.SWITCH))
        .forEach(it -> resolved.remove(it.storedName(), "false"));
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
    if (command == Command.VALIDATE) {
      List<String> named = own.find(Options.METHODS).orElse(List.of("auto", "n4"));
      return Stream.concat(named.stream(), Stream.of("none")).distinct().toList();
    }
    if (command != Command.COMPARE) {
      return command.runsMethods() ? List.of(own.get(Options.METHOD)) : List.of();
    }
    return own.find(Options.METHODS)
        .orElseThrow(
            () -> new InputException("compare needs --methods", "give, say, --methods auto,n4"));
  }

  private static InputException misplaced(String key, Command command, List<MethodChoice> chosen) {
    List<String> owners =
        Methods.all().stream()
            .filter(
                method ->
                    method.settings().stream()
                        .flatMap(it -> it.names().stream())
                        .anyMatch(
                            name -> key.equals(name) || key.equals(method.name() + "." + name)))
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
