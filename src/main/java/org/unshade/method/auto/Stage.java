package org.unshade.method.auto;

import java.util.Locale;
import org.unshade.method.auto.Objective.Value;

/**
 * What one stage of the fit did.
 *
 * @param before the stage's objective at its first field
 * @param after the same objective at its last field
 * @param spectrum the prior that was learnt from it
 * @param change how far the log field moved, as a standard deviation over the fitted tissue
 */
record Stage(Value before, Value after, Spectrum spectrum, double change) {

  String describe() {
    return String.format(
        Locale.ROOT,
        "objective %.1f -> %.1f (slopes %.1f, levels %.1f, prior %.1f),"
            + " field moved %.2f%%, prior level %.2f and decay %.2f",
        before.total(),
        after.total(),
        after.slopes(),
        after.levels(),
        after.prior(),
        100 * change,
        spectrum.level(),
        spectrum.decay());
  }
}
