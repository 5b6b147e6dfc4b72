package org.unshade.dataset.related;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.unshade.dataset.input.Companion;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.manifest.ManifestInputs;

/** Pairs the scans of one session, for validate. */
public final class Twins {
  private Twins() {}

  /** Gives each row that has no twin the image of the next row that is alike in a column. */
  public static List<Input> pair(List<Input> inputs, String typed) {
    String column =
        ManifestInputs.column(
            inputs.stream().flatMap(it -> it.columns().keySet().stream()).distinct().toList(),
            typed,
            "--twin-column");
    List<Input> paired = new ArrayList<>(inputs);
    Map<String, Input> next = new HashMap<>();
    for (int row = inputs.size() - 1; row >= 0; row--) {
      Input input = inputs.get(row);
      String session = input.columns().getOrDefault(column, "");
      Input twin = ManifestInputs.isBlank(session) ? null : next.put(session, input);
      if (twin != null && !twin.image().equals(input.image())) {
        paired.set(row, input.withDefault(Companion.TWIN_IMAGE, twin));
      }
    }
    return paired;
  }
}
