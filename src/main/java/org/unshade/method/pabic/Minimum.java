package org.unshade.method.pabic;

import static org.unshade.method.pabic.PabicSettings.CLASSES;
import static org.unshade.method.pabic.PabicSettings.GENERATIONS;
import static org.unshade.method.pabic.PabicSettings.POLISH;
import static org.unshade.method.pabic.PabicSettings.ROUNDS;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unshade.base.Settings;
import org.unshade.intensity.Mixture;

/** Where the minimization of the energy ended. */
record Minimum(Valleys valleys, int rounds, boolean converged) {
  private static final int MOST_POLISHING = 60;

  /** Root mean square changes of the field in a round, in deviations of the narrowest class. */
  private static final double SEARCH_SETTLED = 0.1;

  private static final double POLISH_SETTLED = 0.001;

  /** Known classes start this wide, so that samples which the field has carried off feel them. */
  private static final double FIRST_DEVIATION = 0.1;

  /**
   * Moves a fit to the least energy.
   *
   * @param known the classes, darkest first; null to estimate them as the field improves
   */
  static Minimum find(FieldFit fit, @Nullable Mixture known, Settings settings) {
    int most = settings.find(CLASSES).orElse(PabicSettings.DEFAULT_CLASSES);
    int rounds = settings.get(ROUNDS);
    EvolutionStrategy strategy = PabicSettings.strategy(settings, fit.dimensions());
    Mixture classes = known == null ? Classes.find(fit.histogram(), most) : known;
    if (known != null) {
      double[] means = known.means();
      fit.level(new Valleys(known, FIRST_DEVIATION / 3), means[0], means[means.length - 1]);
    }
    double change = 0;
    for (int round = 1; round <= rounds; round++) {
      // Known classes are back at their own width after two thirds of the rounds.
      double widening = Math.max(0, 1 - 1.5 * round / rounds);
      Valleys valleys =
          known == null ? Classes.valleys(classes) : new Valleys(known, widening * FIRST_DEVIATION);
      change = fit.search(valleys, strategy, settings.get(GENERATIONS));
      classes = known == null ? Classes.find(fit.histogram(), most) : known;
    }
    if (!settings.get(POLISH)) {
      return new Minimum(
          new Valleys(classes, 0), rounds, change < SEARCH_SETTLED * narrowest(classes));
    }
    // A cohort's classes lead to the right minimum, but only the scan's own lie at its floor.
    boolean given = settings.has(PabicSettings.CLASS_MEANS);
    return polished(fit, given ? classes : Classes.find(fit.histogram(), most), given, rounds);
  }

  private static Minimum polished(FieldFit fit, Mixture first, boolean fixed, int roundsSoFar) {
    Mixture classes = first;
    int rounds = roundsSoFar;
    boolean settled = false;
    for (; rounds < roundsSoFar + MOST_POLISHING && !settled; rounds++) {
      Valleys valleys = fixed ? new Valleys(classes, 0) : Classes.valleys(classes);
      settled = fit.polish(valleys) < POLISH_SETTLED * narrowest(classes);
      classes = fixed ? classes : Classes.follow(classes, fit.histogram());
    }
    return new Minimum(new Valleys(classes, 0), rounds, settled);
  }

  private static double narrowest(Mixture classes) {
    return Math.max(
        Valleys.SMALLEST_DEVIATION, Arrays.stream(classes.deviations()).min().orElseThrow());
  }
}
