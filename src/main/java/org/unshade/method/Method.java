package org.unshade.method;

import java.util.List;
import java.util.Map;
import org.unshade.base.Setting;
import org.unshade.base.Settings;

/** A way to estimate a bias field: a stateless, deterministic function of a scan and settings. */
public interface Method {

  /** What users type after {@code --method}. */
  String name();

  /** One line for the help, ending with the citation where there is one. */
  String summary();

  List<Setting<?>> settings();

  /**
   * The value in force for each setting. Called before any work, so this is where a method refuses
   * settings that contradict each other or cannot act.
   */
  default Map<String, String> resolve(Settings settings) {
    return settings.resolve(settings());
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
