package org.unshade.dataset.bids;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A BIDS file's name without its extension.
 *
 * @param entities such as {@code sub-01}, in order
 */
public record BidsName(List<String> entities, String suffix) {
  private static final String DESCRIPTION = "desc";
  private static final String PREPROCESSED = "preproc";
  private static final Pattern NOT_IN_LABEL = Pattern.compile("[^a-zA-Z0-9]");

  public static BidsName of(String stem) {
    List<String> parts = List.of(stem.split("_", -1));
    return new BidsName(parts.subList(0, parts.size() - 1), parts.get(parts.size() - 1));
  }

  public Optional<String> label(String key) {
    return entities.stream()
        .filter(entity -> entity.startsWith(key + "-"))
        .map(entity -> entity.substring(key.length() + 1))
        .findFirst();
  }

  /** Whether a sidecar of this name, in the scan's folder or above, describes a scan. */
  public boolean appliesTo(BidsName scan) {
    return suffix.equals(scan.suffix) && scan.entities.containsAll(entities);
  }

  public boolean isPreprocessed() {
    return label(DESCRIPTION).filter(it -> it.startsWith(PREPROCESSED)).isPresent();
  }

  /** The name of the corrected scan. */
  public String preprocessed() {
    String earlier = label(DESCRIPTION).orElse("");
    return described(isPreprocessed() ? earlier : PREPROCESSED + earlier, suffix);
  }

  /** The name of a map made from the scan, whose own suffix moves into the description. */
  public String map(String kind) {
    String earlier = label(DESCRIPTION).orElse("");
    return described(suffix + earlier, NOT_IN_LABEL.matcher(kind).replaceAll(""));
  }

  private String described(String description, String newSuffix) {
    List<String> parts = new ArrayList<>(entities);
    parts.removeIf(entity -> entity.startsWith(DESCRIPTION + "-"));
    parts.add(DESCRIPTION + "-" + description);
    parts.add(newSuffix);
    return String.join("_", parts);
  }
}
