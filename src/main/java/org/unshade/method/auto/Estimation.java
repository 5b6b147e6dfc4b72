package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.RELAXING_STAGES;
import static org.unshade.method.auto.AutoConstants.SETTLED;
import static org.unshade.method.auto.AutoConstants.STEEP_FIELD;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.unshade.field.FieldChange;
import org.unshade.field.Surface;
import org.unshade.method.Convergence;
import org.unshade.method.Estimate;
import org.unshade.method.FitDiagnostics;
import org.unshade.method.auto.Evidence.Update;
import org.unshade.settings.Log;
import org.unshade.volume.Box;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * The order of one scan's stages. A stiff field is fitted to the gradients first, so that lesions
 * and organs stand out from it. It is then made supple, with all terms and without those regions.
 */
final class Estimation {
  /** The iterations in a stage, which share one objective and one matrix. */
  private static final int ITERATIONS = 2;

  /** The stages of the start before atypical tissue is looked for, and again with it. */
  private static final int START_STAGES = 2;

  private final SampleCells cells;

  /** From 0 to 1, how much of the object each cell holds. */
  private final float[] object;

  private final FieldFit fit;
  private final Evidence evidence;

  private final List<Stage> stages = new ArrayList<>();

  /** Fits the start to the voxels of a region. */
  Estimation(Volume image, Mask region) {
    Box box = Box.around(region);
    Lengths lengths = Lengths.of(region, box);
    LogSamples samples = LogSamples.of(image, region, box, lengths);
    cells = SampleCells.over(samples, lengths);
    object = cells.sums(samples.weights());
    Vectors.scale(object, 1 / Vectors.highest(object));
    fit = new FieldFit(samples, cells, object, lengths.size());
    ChosenSamples chosen = ChosenSamples.of(samples, cells);

    LocalTexture texture = LocalTexture.of(samples, lengths);
    GradientEvidence slopes =
        GradientEvidence.of(samples, samples, texture, chosen, cells, lengths);
    for (int stage = 0; stage < START_STAGES; stage++) {
      List<WeightedTerm> terms = slopes.terms(fit, Vectors.ones(cells.count()));
      note("start", fit.improve(terms, ITERATIONS, true, object), "");
      fit.prior().beCautious();
    }

    // A steep field passes for texture, so that is measured again once most of the field is out.
    float[] rough = fit.atSamples();
    LogSamples corrected = samples.less(rough);
    texture = texture.remeasured(corrected);
    slopes = GradientEvidence.of(samples, corrected, texture, chosen, cells, lengths);
    evidence = new Evidence(slopes, corrected, rough, texture, chosen);
    for (int stage = 0; stage < START_STAGES; stage++) {
      improve("start", evidence.gradientTerms(fit), ITERATIONS, true);
    }
  }

  /** The present log field. */
  Surface surface() {
    return fit.surface();
  }

  /** Its standard deviation over the object. */
  double deviation() {
    return FieldChange.of(fit.atCells(CosineBasis.VALUES), object);
  }

  List<Stage> stages() {
    return List.copyOf(stages);
  }

  /** Refines the field, and reports which voxels of the foreground were fitted. */
  Estimate finish(Mask foreground, double stiffness, int mostIterations) {
    Convergence convergence = refine(true, mostIterations);
    if (stiffness != 1) {
      // Learning would answer a heavier prior with a yet heavier one, until no field was left.
      fit.prior().stiffen(stiffness);
      convergence = refine(false, mostIterations);
    }
    Mask atypical = evidence.typicality().keptOut(cells, foreground);
    boolean reported = atypical != null && atypical.count() < foreground.count();
    // The face and the neck are always uncertain, which says nothing of the organ.
    double uncertainty = fit.uncertainty(Vectors.weighted(object, evidence.histogramWeights()));
    return new Estimate(
        fit.surface(),
        foreground,
        convergence,
        new FitDiagnostics(uncertainty, reported ? atypical : null),
        Set.of(),
        Map.of());
  }

  /** Without learning, the spectrum and the cells' typicality stay as they are. */
  private Convergence refine(boolean learns, int mostIterations) {
    int leastStages = learns ? RELAXING_STAGES : 1;
    double lastExcess = Double.POSITIVE_INFINITY;
    int iterations = 0;
    for (int stage = 1; iterations < mostIterations; stage++) {
      int count = Math.min(ITERATIONS, mostIterations - iterations);
      Update learnt = stage <= RELAXING_STAGES ? Update.TYPICALITY_AND_EVENNESS : Update.TYPICALITY;
      List<WeightedTerm> terms = evidence.allTerms(fit, learns ? learnt : Update.NOTHING);
      fit.prior().widenConcavity(evidence.discount());
      double change = improve(learns ? "refinement" : "stiffness", terms, count, learns);
      iterations += count;
      fit.prior().relax();
      double excess = change - tolerance();
      if (stage >= leastStages && excess < 0) {
        if (stage > leastStages) {
          // Ending where the change crossed the limit makes one stage more or less no jump.
          fit.shortenLastStage(lastExcess / (lastExcess - excess));
        }
        return new Convergence(iterations, true);
      }
      lastExcess = excess;
    }
    return new Convergence(iterations, false);
  }

  /**
   * A field with a deviation under 0.1 must settle more finely, and a steep one less, in
   * proportion.
   */
  private double tolerance() {
    double deviation = deviation();
    return SETTLED * Math.min(Math.max(1, deviation / STEEP_FIELD), 0.025 + deviation / 0.1);
  }

  /** Runs a stage, and tells how far it moved the field. */
  private double improve(String phase, List<WeightedTerm> terms, int iterations, boolean learns) {
    float[] fitted = fittedCells();
    Stage stage = fit.improve(terms, iterations, learns, fitted);
    note(
        phase,
        stage,
        String.format(
            Locale.ROOT,
            ", atypical tissue %.1f%%, evenness %.2f",
            100 * (1 - Vectors.sum(fitted) / Vectors.sum(object)),
            evidence.evenness()));
    return stage.change();
  }

  private float[] fittedCells() {
    return Vectors.weighted(object, evidence.typicality().weights());
  }

  private void note(String phase, Stage stage, String more) {
    stages.add(stage);
    Log.info(
        AutoMethod.class,
        () -> "stage " + stages.size() + " (" + phase + "): " + stage.describe() + more);
  }
}
