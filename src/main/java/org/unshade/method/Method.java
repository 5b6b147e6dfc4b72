package org.unshade.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;

/** A way to estimate a bias field: a stateless, deterministic function of a scan and settings. */
public interface Method {

  /** What users type after {@code --method}. */
  String name();

  /** One line for the help. */
  String summary();

  /** The paper that it follows; empty where there is none. */
  default Optional<String> citation() {
    return Optional.empty();
  }

  List<Setting<?>> settings();

  /** The setting that limits a method's iterations. */
  static Setting<Integer> iterations(String fallback, int most, String help) {
    return Setting.integer("iterations", fallback, 1, most, help).formerly("rounds");
  }

  /**
   * The value in force for each setting. Called before any work, so this is where a method refuses
   * settings that contradict each other or cannot act.
   */
  default Map<String, String> resolve(Settings settings) {
    return settings.resolve(settings());
  }

  /**
   * A warning for each length in millimetres that the user set and that does not suit the scan's
   * size. Like {@link #estimate}, it may refuse a scan that has no foreground.
   */
  default List<String> cautions(Scan scan, Settings settings) {
    return List.of();
  }

  /** Whether {@link Scan#model} must be present, so that one is trained where none is given. */
  default boolean needsModel() {
    return false;
  }

  /** Whether {@link Scan#model} can change the result. */
  default boolean usesModel() {
    return needsModel();
  }

  /** The {@link Estimate#extras} that it can make, by file suffix, with the switch for each. */
  default Map<String, Setting<Boolean>> extraSwitches() {
    return Map.of();
  }

  /** The suffixes of the extras that these settings ask for. */
  default List<String> extras(Settings settings) {
    return extraSwitches().entrySet().stream()
        .filter(extra -> settings.get(extra.getValue()))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  /**
   * The most heap that {@link #estimate} holds beside the scan and its samples at the default
   * spacing, in bytes for each of the scan's voxels.
   */
  default int bytesPerVoxel(Settings settings) {
    return 8;
  }

  Estimate estimate(Scan scan, Settings settings);
}
