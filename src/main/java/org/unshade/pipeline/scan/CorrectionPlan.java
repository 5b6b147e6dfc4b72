package org.unshade.pipeline.scan;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unshade.method.Scan;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.settings.Settings;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.ContrastModel;
import org.unshade.standardize.ScaleRule;
import org.unshade.standardize.mapping.Normalization;

/**
 * Everything beside a scan's own files that decides its result.
 *
 * @param methods one, except in a comparison
 * @param frame the volume of a series that is fitted; null for the mean
 * @param modelGiven whether the model is the user's rather than trained for this run
 * @param normalization what takes the place of a model's scale, if anything does
 */
public record CorrectionPlan(
    List<MethodChoice> methods,
    @Nullable Integer frame,
    ScaleRule rule,
    @Nullable CohortModel model,
    boolean modelGiven,
    boolean standardize,
    @Nullable Normalization normalization)
    implements Serializable {

  public MethodChoice method() {
    return methods.get(0);
  }

  /** Whether a model must be trained on the inputs before they can be done. */
  public boolean lacksModel() {
    return model == null && (standardize || methodNeedsModel());
  }

  public boolean methodNeedsModel() {
    return methods.stream().anyMatch(choice -> choice.method().needsModel());
  }

  /** How to correct scans for training: a method that needs the model cannot help to make it. */
  public CorrectionPlan forTraining() {
    MethodChoice choice =
        methodNeedsModel() ? new MethodChoice("auto", Settings.DEFAULTS) : method();
    return new CorrectionPlan(List.of(choice), frame, rule, null, false, false, null);
  }

  public CorrectionPlan withTrained(CohortModel trained) {
    return new CorrectionPlan(methods, frame, rule, trained, false, standardize, normalization);
  }

  /** What maps the intensities of a scan of some contrast; null if they stay in its unit. */
  public @Nullable Normalization normalizationOf(String contrast) {
    return standardize ? modelOf(contrast) : normalization;
  }

  /** The scan as a method sees it. A model trained on the way does not change a method's fit. */
  public Scan scanFor(MethodChoice choice, LoadedScan loaded) {
    boolean shown = modelGiven ? choice.method().usesModel() : choice.method().needsModel();
    Scan scan = loaded.scan();
    return new Scan(
        scan.image(),
        scan.mask(),
        scan.weights(),
        scan.labels(),
        shown ? modelOf(loaded.input().contrast()) : null,
        scan.sliceAxis());
  }

  /** The model's part for a contrast, or null with no model. Refuses a contrast that it lacks. */
  public @Nullable ContrastModel modelOf(String contrast) {
    return model == null ? null : model.contrast(contrast);
  }
}
