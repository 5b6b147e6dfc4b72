package org.unshade.dataset.input;

import java.util.List;
import java.util.Locale;

/** A volume that goes with a scan. */
public enum Companion {
  MASK,
  WEIGHTS,
  EXCLUDE,
  LABELS,
  TRUE_FIELD,
  /** A saved bias field to apply. A manifest gives it only in a column that a flag names. */
  FIELD,
  LESION,
  ORGAN_LABELS,
  TWIN_IMAGE,
  NORMALIZED_IMAGE,
  SCORED_REGION;

  /** Those that a manifest gives in their own columns. */
  public static final List<Companion> IN_MANIFESTS =
      List.of(MASK, WEIGHTS, EXCLUDE, LABELS, TRUE_FIELD);

  /** Those that only validate reads. Every other command carries their columns as text. */
  public static final List<Companion> IN_TRIALS =
      List.of(LESION, ORGAN_LABELS, TWIN_IMAGE, NORMALIZED_IMAGE, SCORED_REGION);

  /** The manifest's column for it. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
