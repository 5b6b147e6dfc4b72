package org.unshade.method.n4;

import java.util.HashMap;
import java.util.Map;
import org.unshade.settings.Settings;

/** The defaults of the programs through which people know N4. */
enum Preset {
  ANTS,
  SITK,
  FMRIPREP;

  /** The user's settings, with this preset's values wherever they give none. */
  Settings under(Settings given) {
    Map<String, String> values = new HashMap<>();
    values.put(N4Method.ITERATIONS.name(), this == FMRIPREP ? "50,50,50,50,50" : "50,50,50,50");
    values.put(
        N4Method.THRESHOLD.name(),
        switch (this) {
          case ANTS -> "0";
          case SITK -> "0.001";
          case FMRIPREP -> "1e-7";
        });
    if (this == FMRIPREP) {
      values.put(N4Method.SPLINE_DISTANCE.name(), "200");
    }
    values.putAll(given.given());
    return new Settings(values);
  }
}
