package org.unshade.pipeline.scan;

import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.pipeline.request.MethodChoice;

/** Estimates a scan's bias field, in this task or from what other tasks have worked out. */
public interface FieldEstimator {
  FieldEstimator LOCAL = (choice, scan) -> Correction.of(choice.method(), scan, choice.settings());

  Correction estimate(MethodChoice choice, Scan scan);

  /** The time that other tasks spent on this scan. */
  default double secondsElsewhere() {
    return 0;
  }
}
