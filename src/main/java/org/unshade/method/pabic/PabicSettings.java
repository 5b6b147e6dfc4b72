package org.unshade.method.pabic;

import static org.unshade.method.Sampling.SAMPLE_SPACING;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.unshade.method.Method;
import org.unshade.method.sparse.InitialField;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.stats.GaussianMixture;
import org.unshade.tissue.PureSamples;

/** PABIC's settings, and the rules that hold between them. */
final class PabicSettings {
  static final int DEFAULT_CLASSES = 4;
  private static final int MOST_CLASSES = 12;

  static final Setting<Integer> DEGREE =
      Setting.integer("degree", "3", 0, 8, "Total degree of the field's Legendre polynomial.");
  static final Setting<Boolean> ADDITIVE =
      Setting.toggle("additive", false, "Subtract the field instead of dividing by it.");
  static final Setting<Boolean> SLICEWISE =
      Setting.toggle(
          "slicewise", false, "Also give each slice a level of its own, for interleaved scans.");
  static final Setting<Integer> CLASSES =
      Setting.integer(
          "classes",
          null,
          1,
          MOST_CLASSES,
          "Most tissue classes to estimate. Default: the model's classes, else "
              + DEFAULT_CLASSES
              + ".");
  static final Setting<double[]> CLASS_MEANS =
      Setting.numbers(
          "class-means",
          null,
          1e-12,
          1e12,
          "Intensities that the tissue classes are to have; scans come out at this level.");
  static final Setting<double[]> CLASS_DEVIATIONS =
      Setting.numbers(
          "class-deviations",
          null,
          1e-12,
          1e12,
          "Standard deviations that go with the class means: one for each, or one for all.");
  static final Setting<Double> FLAT_SHARE = PureSamples.shareSetting("0.4");
  static final Setting<Integer> DIFFUSION_ITERATIONS =
      Setting.integer(
              "diffusion-iterations",
              "0",
              0,
              200,
              "Iterations of anisotropic diffusion before the fit. With 0, only a noisy 2-D image is filtered.")
          .formerly("diffusion-rounds");
  static final Setting<Double> DIFFUSION_CONDUCTANCE =
      Setting.number(
          "diffusion-conductance",
          "2",
          0.1,
          100,
          "Step that diffusion takes for an edge, in median differences between neighbours.");
  static final Setting<Integer> ITERATIONS =
      Method.iterations(
          "12", 1000, "Iterations of the evolution strategy; classes are updated between them.");
  static final Setting<Integer> GENERATIONS =
      Setting.integer("generations", "500", 1, 1_000_000, "Mutations tried in each iteration.");
  static final Setting<Integer> SEARCH_SAMPLES =
      Setting.integer(
          "search-samples", "4000", 500, 50_000, "Samples on which a mutation is judged.");
  static final Setting<Double> MUTATION_RADIUS =
      Setting.number(
          "mutation-radius",
          "0.02",
          1e-6,
          1,
          "Root mean square size of the first mutations, as a share of the intensity.");
  static final Setting<Double> GROW_FACTOR =
      Setting.number(
          "grow-factor", "1.1", 1.001, 2, "Growth of the mutations along one that succeeded.");
  static final Setting<Double> SHRINK_FACTOR =
      Setting.number(
          "shrink-factor",
          null,
          0.5,
          0.9999,
          "Shrinkage along a mutation that failed. Default: the grow factor to the power -1/4.");
  static final Setting<Integer> SEED =
      Setting.integer("seed", "1", 0, Integer.MAX_VALUE, "Seed of the mutations.");
  static final Setting<Boolean> POLISH =
      Setting.toggle("polish", true, "Finish with reweighted least squares on all samples.");
  static final Setting<Boolean> SAVE_ENERGY =
      Setting.toggle(
          "save-energy", false, "Also write each voxel's energy: 0 in a class, 1 far from all.");

  static final List<Setting<?>> ALL =
      List.of(
          PabicPreset.SETTING,
          DEGREE,
          ADDITIVE,
          SLICEWISE,
          CLASSES,
          CLASS_MEANS,
          CLASS_DEVIATIONS,
          FLAT_SHARE,
          SAMPLE_SPACING,
          DIFFUSION_ITERATIONS,
          DIFFUSION_CONDUCTANCE,
          InitialField.SETTING,
          ITERATIONS,
          GENERATIONS,
          SEARCH_SAMPLES,
          MUTATION_RADIUS,
          GROW_FACTOR,
          SHRINK_FACTOR,
          SEED,
          POLISH,
          SAVE_ENERGY);

  private PabicSettings() {}

  /** Refuses settings that contradict each other or cannot act. */
  static void check(Settings settings) {
    boolean given = givenClasses(settings).isPresent();
    if (given && settings.has(CLASSES)) {
      throw new InputException(
          "classes cannot act, since class-means gives the classes", "leave one of them out");
    }
    if (settings.has(DIFFUSION_CONDUCTANCE) && settings.get(DIFFUSION_ITERATIONS) == 0) {
      throw new InputException(
          "diffusion-conductance cannot act without diffusion", "give diffusion-iterations too");
    }
    if (settings.get(DEGREE) == 0 && !given && !settings.get(SLICEWISE)) {
      throw new InputException(
          "a field of degree 0 changes nothing on its own",
          "give class-means, slicewise or a higher degree");
    }
  }

  /** The classes that the user gave, as intensities. */
  static Optional<GaussianMixture> givenClasses(Settings settings) {
    if (settings.has(CLASS_MEANS) != settings.has(CLASS_DEVIATIONS)) {
      throw new InputException(
          "class-means and class-deviations go together", "give both or neither");
    }
    return settings.find(CLASS_MEANS).map(means -> classes(means, settings.get(CLASS_DEVIATIONS)));
  }

  static EvolutionStrategy strategy(Settings settings, int dimensions) {
    double grow = settings.get(GROW_FACTOR);
    double shrink = settings.find(SHRINK_FACTOR).orElse(Math.pow(grow, -0.25));
    return new EvolutionStrategy(
        dimensions, settings.get(MUTATION_RADIUS), grow, shrink, settings.get(SEED));
  }

  private static GaussianMixture classes(double[] means, double[] deviations) {
    if (means.length > MOST_CLASSES || Arrays.stream(means).distinct().count() < means.length) {
      throw new InputException(
          "class-means has too many classes, or one twice",
          "give at most " + MOST_CLASSES + " different means");
    }
    if (deviations.length != 1 && deviations.length != means.length) {
      throw new InputException(
          "there are "
              + means.length
              + " class-means but "
              + deviations.length
              + " class-deviations",
          "give one deviation for each class, or one for all");
    }
    GaussianMixture classes =
        new GaussianMixture(new double[means.length], means, new double[means.length]);
    Arrays.fill(classes.shares(), 1.0 / means.length);
    Arrays.setAll(classes.deviations(), k -> deviations[k % deviations.length]);
    return classes.darkestFirst();
  }
}
