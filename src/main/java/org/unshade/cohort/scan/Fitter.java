package org.unshade.cohort.scan;

import org.unshade.method.Correction;
import org.unshade.method.Scan;

/** Finds a scan's field, here or from what other tasks have already worked out. */
public interface Fitter {
  Fitter HERE = (choice, scan) -> Correction.of(choice.method(), scan, choice.settings());

  Correction fit(MethodChoice choice, Scan scan);

  /** The time that other tasks spent on this scan. */
  default double secondsElsewhere() {
    return 0;
  }
}
