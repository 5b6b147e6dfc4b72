package org.unshade.pipeline.scan;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.unshade.dataset.input.Companion;
import org.unshade.io.Digest;
import org.unshade.settings.InputException;
import org.unshade.validation.Challenge;
import org.unshade.validation.Challenges;
import org.unshade.validation.TrialDesign;
import org.unshade.validation.TrialKind;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** Reads the images that a scan's trials need, and sets their challenges. */
public final class ScanTrials {
  private final ScanLoader loader;
  private final LoadedScan loaded;
  private final TrialDesign design;
  private final Challenges challenges;
  private final List<String> warnings = new ArrayList<>();
  private final Map<TrialKind, List<Supplier<Challenge>>> trials = new EnumMap<>(TrialKind.class);

  public ScanTrials(ScanLoader loader, LoadedScan loaded, List<TrialKind> kinds) {
    if (!loaded.fittable()) {
      throw new InputException(
          "it seems z-scored, so no bias field can be fitted", "give the original scan");
    }
    this.loader = loader;
    this.loaded = loaded;
    design = TrialChoice.design(loaded.input());
    Mask region = image(Companion.SCORED_REGION).map(Mask::marked).orElse(loaded.scan().mask());
    long seed = Long.parseLong(Digest.of(loaded.input().id()), 0, 15, 16);
    challenges = new Challenges(loaded.scan().image(), region, seed);
    kinds.forEach(kind -> trials.put(kind, set(kind)));
    trials.values().removeIf(List::isEmpty);
  }

  /** Each trial that can be run, with its challenges. */
  public Map<TrialKind, List<Supplier<Challenge>>> trials() {
    return trials;
  }

  public List<String> warnings() {
    List<String> all = new ArrayList<>(loader.warnings());
    all.addAll(warnings);
    return all;
  }

  private List<Supplier<Challenge>> set(TrialKind kind) {
    return switch (kind) {
      case FOLLOW -> challenges.follow(design.loops());
      case NOISE -> List.of(challenges::noise);
      case LESION ->
          unlessEmpty(
              image(Companion.LESION).map(Mask::marked).flatMap(challenges::lesion),
              "its lesion is empty or does not stand out from the tissue around it, so it has no lesion trial");
      case ORGANS ->
          unlessEmpty(
              image(Companion.ORGAN_LABELS).flatMap(challenges::organs),
              "no two of its labelled organs differ in brightness, so it has no organs trial");
      case TWINS -> ready(otherScan(Companion.TWIN_IMAGE).map(challenges::twins));
      case TRUTH -> {
        List<Supplier<Challenge>> all = new ArrayList<>();
        all.addAll(ready(Optional.ofNullable(loaded.trueField()).map(challenges::truth)));
        all.addAll(ready(otherScan(Companion.NORMALIZED_IMAGE).map(challenges::normalized)));
        all.addAll(design.isUnshaded() ? challenges.unshaded(design.loops()) : List.of());
        yield all;
      }
    };
  }

  private List<Supplier<Challenge>> unlessEmpty(Optional<Challenge> challenge, String warning) {
    if (challenge.isEmpty()) {
      warnings.add(warning);
    }
    return ready(challenge);
  }

  private static List<Supplier<Challenge>> ready(Optional<Challenge> challenge) {
    return challenge.stream().<Supplier<Challenge>>map(it -> () -> it).toList();
  }

  /** Counted from the level of its own air, as the scan is. */
  private Optional<Volume> otherScan(Companion kind) {
    return image(kind).map(it -> FittedImage.of(List.of(it), null, new ArrayList<>()).signal());
  }

  private Optional<Volume> image(Companion kind) {
    return Optional.ofNullable(loader.uprightCompanion(kind));
  }
}
