package org.unshade.settings;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The settings that a user gave, by name and as typed. Defaults live in each {@link Setting}. */
public record Settings(Map<String, String> given) implements Serializable {
  public static final Settings DEFAULTS = new Settings(Map.of());

  public Settings {
    given = Collections.unmodifiableSortedMap(new TreeMap<>(given));
  }

  public Settings with(String name, String value) {
    Map<String, String> changed = new TreeMap<>(given);
    changed.put(name, value);
    return new Settings(changed);
  }

  public boolean has(Setting<?> setting) {
    return given.containsKey(setting.name());
  }

  /** The given value, else the default; empty where there is neither. */
  public <T> Optional<T> find(Setting<T> setting) {
    return text(setting).map(setting::parse);
  }

  /** The given value, else the default, which the setting must have. */
  public <T> T get(Setting<T> setting) {
    return find(setting).orElseThrow();
  }

  /**
   * The text in force for each declared setting that has one, checked, and under its stored name.
   */
  public Map<String, String> resolve(List<Setting<?>> declared) {
    Map<String, String> resolved = new TreeMap<>();
    for (Setting<?> setting : declared) {
      find(setting).ifPresent(value -> resolved.put(setting.storedName(), spelling(value)));
    }
    return resolved;
  }

  /** One spelling for each value, so that 0.50 and 0.5, or yes and true, are the same setting. */
  private static String spelling(Object value) {
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).mapToObj(Numbers::plain).collect(Collectors.joining(","));
    }
    if (value instanceof List<?> items) {
      return items.stream().map(Settings::spelling).collect(Collectors.joining(","));
    }
    if (value instanceof Enum<?> constant) {
      return Setting.word(constant);
    }
    return value instanceof Double number ? Numbers.plain(number) : value.toString();
  }

  private Optional<String> text(Setting<?> setting) {
    return Optional.ofNullable(has(setting) ? given.get(setting.name()) : setting.fallback());
  }
}
