package org.unshade.dataset.input;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.unshade.io.store.OutputLayout;
import org.unshade.settings.InputException;

/** Holds a cohort's ids to being distinct paths that stay inside the output folder. */
public final class Ids {
  /** File systems allow 255 bytes for a name, of which an output's ending takes some. */
  private static final int LONGEST_PART = 230;

  private final Map<String, String> origins = new HashMap<>();

  /** Checks one more input; the origin says where it came from. */
  public void add(Input input, String origin) {
    String id = input.id();
    String fault = fault(id);
    if (!fault.isEmpty()) {
      throw new InputException(
          origin + ": the id '" + id.replaceAll("\\p{Cntrl}", "?") + "' " + fault,
          "give another in a manifest's id column");
    }
    // Windows and macOS would take names that differ only in these ways for one file.
    String key =
        Normalizer.normalize(input.outputName(ImageKinds.CORRECTED, ""), Normalizer.Form.NFC);
    String earlier = origins.put(key.toLowerCase(Locale.ROOT), origin);
    if (earlier != null) {
      throw new InputException(
          "two inputs have the id '" + id + "', letter case aside: " + earlier + " and " + origin,
          "name a folder above both, or list them in a manifest with distinct ids");
    }
  }

  private static String fault(String id) {
    List<String> parts = List.of(id.split("/", -1));
    if (id.startsWith("/") || parts.contains("..")) {
      return "leads outside the output folder";
    }
    if (parts.contains("") || parts.contains(".") || id.chars().anyMatch(Character::isISOControl)) {
      return "cannot name a file";
    }
    if (parts.size() > 1 && OutputLayout.RESERVED.contains(parts.get(0).toLowerCase(Locale.ROOT))) {
      return "leads into the output's own folder " + parts.get(0);
    }
    boolean fits =
        parts.stream().allMatch(it -> it.getBytes(StandardCharsets.UTF_8).length <= LONGEST_PART);
    return fits ? "" : "is too long for a file's name";
  }
}
