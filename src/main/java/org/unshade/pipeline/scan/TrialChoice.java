package org.unshade.pipeline.scan;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.unshade.dataset.input.Companion;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.request.Request;
import org.unshade.settings.InputException;
import org.unshade.validation.TrialDesign;
import org.unshade.validation.TrialKind;

/**
 * Which trials a run puts each scan through.
 *
 * @param masked the methods that are given the scored region as their mask
 * @param trims whether a scan is fitted without its margin of zeros
 */
public record TrialChoice(List<TrialKind> wanted, List<String> masked, boolean trims)
    implements Serializable {

  /** Refuses a trial that was asked for and that no scan can have. */
  public static TrialChoice of(Request request, List<Input> inputs) {
    List<TrialKind> named = request.settings().find(Options.TRIALS).orElse(List.of());
    TrialChoice choice =
        new TrialChoice(
            named.isEmpty() ? List.of(TrialKind.values()) : named,
            request.settings().find(Options.MASKED).orElse(List.of()),
            request.is(Options.TRIM));
    for (String method : choice.masked) {
      if (request.methods().stream().map(MethodChoice::name).noneMatch(method::equals)) {
        throw new InputException(
            "--masked " + method + " is not among the methods", "add it to --methods");
      }
    }
    List<TrialKind> possible = inputs.stream().flatMap(it -> choice.of(it).stream()).toList();
    for (TrialKind trial : named.isEmpty() && possible.isEmpty() ? choice.wanted : named) {
      if (!possible.contains(trial)) {
        throw new InputException("no scan can have the trial " + trial.word(), needs(trial));
      }
    }
    return choice;
  }

  /** Those that are wanted, and that the input has the images for. */
  public List<TrialKind> of(Input input) {
    TrialDesign design = design(input);
    Map<Companion, Location> images = input.companions();
    return Stream.of(TrialKind.values())
        .filter(wanted::contains)
        .filter(design.allowed()::contains)
        .filter(
            trial ->
                switch (trial) {
                  case FOLLOW, NOISE -> true;
                  case LESION -> images.containsKey(Companion.LESION);
                  case ORGANS -> images.containsKey(Companion.ORGAN_LABELS);
                  case TWINS -> images.containsKey(Companion.TWIN_IMAGE);
                  case TRUTH ->
                      design.isUnshaded()
                          || images.containsKey(Companion.TRUE_FIELD)
                          || images.containsKey(Companion.NORMALIZED_IMAGE);
                })
        .toList();
  }

  public static TrialDesign design(Input input) {
    try {
      return TrialDesign.of(input.columns());
    } catch (InputException fault) {
      throw new InputException("the manifest's row of " + input.id(), fault);
    }
  }

  private static String needs(TrialKind trial) {
    return switch (trial) {
      case FOLLOW, NOISE -> "check the manifest's column trials";
      case LESION -> "give --lesion, or a manifest with the column lesion";
      case ORGANS -> "give a manifest with the column organ_labels";
      case TWINS -> "give a manifest with the column twin_image, or --twin-column";
      case TRUTH -> "give a manifest with the column true_field, normalized_image or unshaded";
    };
  }
}
