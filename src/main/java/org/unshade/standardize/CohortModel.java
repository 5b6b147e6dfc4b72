package org.unshade.standardize;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.unshade.settings.InputException;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** What was learnt about each contrast, and the sums behind it, which can be merged with more. */
public record CohortModel(CohortStatistics statistics, Map<String, ContrastModel> contrasts)
    implements Serializable {

  /** No user's contrast has this name, since theirs are in upper case. */
  private static final String ANY_CONTRAST = "any";

  public CohortModel {
    contrasts = Collections.unmodifiableSortedMap(new TreeMap<>(contrasts));
  }

  public static CohortModel of(CohortStatistics statistics) {
    if (statistics.contrasts().isEmpty()) {
      throw new InputException(
          "there is no volume to train a model on", "give at least one that can be read");
    }
    Map<String, ContrastModel> fitted = new TreeMap<>();
    statistics
        .contrasts()
        .forEach((name, sums) -> fitted.put(name, ContrastModel.fit(statistics.rule(), sums)));
    return new CohortModel(statistics, fitted);
  }

  /** The scale of one corrected image in its own unit, for scans of any contrast. */
  public static CohortModel ofReference(ScaleRule rule, Volume corrected, Mask foreground) {
    CohortStatistics statistics =
        CohortStatistics.of(rule, ANY_CONTRAST, "", corrected, foreground, false);
    ContrastModel model =
        ContrastModel.fit(
            rule,
            Objects.requireNonNull(statistics.contrasts().get(ANY_CONTRAST)),
            rule.landmarks(corrected, foreground, false),
            rule.tissueLevels(corrected).brighter());
    return new CohortModel(statistics, Map.of(ANY_CONTRAST, model));
  }

  public ScaleRule rule() {
    return statistics.rule();
  }

  /**
   * The part for a contrast. A scan of unknown contrast (the empty string) gets the part trained on
   * such scans, or else the only one. A named contrast never gets another's.
   */
  public ContrastModel contrast(String name) {
    ContrastModel found = contrasts.getOrDefault(name, contrasts.get(ANY_CONTRAST));
    if (found != null) {
      return found;
    }
    if (name.isEmpty() && contrasts.size() == 1) {
      return contrasts.values().iterator().next();
    }
    String known =
        contrasts.keySet().stream()
            .map(
                contrast -> contrast.isEmpty() ? "scans of unknown contrast" : "'" + contrast + "'")
            .collect(Collectors.joining(", "));
    if (name.isEmpty()) {
      throw new InputException(
          "the scan's contrast is unknown and the model has " + known,
          "name it with --contrast or in the manifest");
    }
    throw new InputException(
        "the model has no contrast '" + name + "', only " + known,
        "train it on such scans too, naming their contrast with --contrast or in the manifest");
  }
}
