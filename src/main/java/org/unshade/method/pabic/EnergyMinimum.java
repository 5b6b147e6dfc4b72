package org.unshade.method.pabic;

import static org.unshade.method.pabic.PabicSettings.CLASSES;
import static org.unshade.method.pabic.PabicSettings.GENERATIONS;
import static org.unshade.method.pabic.PabicSettings.ITERATIONS;
import static org.unshade.method.pabic.PabicSettings.POLISH;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unshade.method.Convergence;
import org.unshade.settings.Settings;
import org.unshade.stats.GaussianMixture;

/** Where the minimization of the energy ended. */
record EnergyMinimum(ValleyEnergy valleys, Convergence convergence) {
  private static final int MOST_POLISHING = 60;

  /**
   * Root mean square changes of the field in an iteration, in deviations of the narrowest class.
   */
  private static final double SEARCH_SETTLED = 0.1;

  private static final double POLISH_SETTLED = 0.001;

  /** Known classes start this wide, so that samples which the field has carried off feel them. */
  private static final double FIRST_DEVIATION = 0.1;

  /**
   * Moves a fit to the least energy.
   *
   * @param known the classes, darkest first; null to estimate them as the field improves
   */
  static EnergyMinimum find(LegendreFit fit, @Nullable GaussianMixture known, Settings settings) {
    int most = settings.find(CLASSES).orElse(PabicSettings.DEFAULT_CLASSES);
    int iterations = settings.get(ITERATIONS);
    EvolutionStrategy strategy = PabicSettings.strategy(settings, fit.dimensions());
    GaussianMixture classes = known == null ? ClassEstimation.find(fit.histogram(), most) : known;
    if (known != null) {
      double[] means = known.means();
      fit.level(new ValleyEnergy(known, FIRST_DEVIATION / 3), means[0], means[means.length - 1]);
    }
    double change = 0;
    for (int iteration = 1; iteration <= iterations; iteration++) {
      // Known classes are back at their own width after two thirds of the iterations.
      double widening = Math.max(0, 1 - 1.5 * iteration / iterations);
      ValleyEnergy valleys =
          known == null
              ? ClassEstimation.valleys(classes)
              : new ValleyEnergy(known, widening * FIRST_DEVIATION);
      change = fit.search(valleys, strategy, settings.get(GENERATIONS));
      classes = known == null ? ClassEstimation.find(fit.histogram(), most) : known;
    }
    if (!settings.get(POLISH)) {
      return new EnergyMinimum(
          new ValleyEnergy(classes, 0),
          new Convergence(iterations, change < SEARCH_SETTLED * narrowest(classes)));
    }
    // A cohort's classes lead to the right minimum, but only the scan's own lie at its floor.
    boolean given = settings.has(PabicSettings.CLASS_MEANS);
    return polished(
        fit, given ? classes : ClassEstimation.find(fit.histogram(), most), given, iterations);
  }

  private static EnergyMinimum polished(
      LegendreFit fit, GaussianMixture first, boolean fixed, int iterationsSoFar) {
    GaussianMixture classes = first;
    int iterations = iterationsSoFar;
    boolean settled = false;
    for (; iterations < iterationsSoFar + MOST_POLISHING && !settled; iterations++) {
      ValleyEnergy valleys =
          fixed ? new ValleyEnergy(classes, 0) : ClassEstimation.valleys(classes);
      settled = fit.polish(valleys) < POLISH_SETTLED * narrowest(classes);
      classes = fixed ? classes : ClassEstimation.follow(classes, fit.histogram());
    }
    return new EnergyMinimum(new ValleyEnergy(classes, 0), new Convergence(iterations, settled));
  }

  private static double narrowest(GaussianMixture classes) {
    return Math.max(
        ValleyEnergy.SMALLEST_DEVIATION, Arrays.stream(classes.deviations()).min().orElseThrow());
  }
}
