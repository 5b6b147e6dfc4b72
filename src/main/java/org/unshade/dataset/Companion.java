package org.unshade.dataset;

import java.util.Locale;

/** A volume that goes with a scan. */
public enum Companion {
  MASK,
  WEIGHTS,
  EXCLUDE,
  LABELS,
  TRUE_FIELD;

  /** The manifest's column for it. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
