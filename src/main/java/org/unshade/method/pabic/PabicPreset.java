package org.unshade.method.pabic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.unshade.method.sparse.InitialField;
import org.unshade.settings.Setting;
import org.unshade.settings.SettingType;
import org.unshade.settings.Settings;

/** Other defaults for PABIC's settings. */
enum PabicPreset {
  /** The evolution strategy does the whole fit, from a flat field. */
  PAPER;

  /** Its second name leaves a plain {@code --preset} to n4 where both methods are compared. */
  static final Setting<PabicPreset> SETTING =
      Setting.of(
              "preset",
              SettingType.choice(List.of(values()), Setting::word),
              null,
              "With paper, the evolution strategy does the whole fit, as if you gave --start none and --polish=false.")
          .formerly("form");

  /** The user's settings, with the chosen preset's values wherever they give none. */
  static Settings inForce(Settings given) {
    if (given.find(SETTING).isEmpty()) {
      return given;
    }
    Map<String, String> values = new HashMap<>();
    values.put(InitialField.SETTING.name(), Setting.word(InitialField.NONE));
    values.put(PabicSettings.POLISH.name(), "false");
    values.put(PabicSettings.ITERATIONS.name(), "30");
    values.put(PabicSettings.SEARCH_SAMPLES.name(), "16000");
    values.putAll(given.given());
    return new Settings(values);
  }
}
