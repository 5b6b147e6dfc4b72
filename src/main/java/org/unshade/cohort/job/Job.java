package org.unshade.cohort.job;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.unshade.base.InputException;
import org.unshade.base.Setting;
import org.unshade.base.Settings;
import org.unshade.cohort.input.Cohort;
import org.unshade.cohort.input.Companion;
import org.unshade.cohort.input.Inputs;
import org.unshade.cohort.input.Selection;
import org.unshade.cohort.request.Options;
import org.unshade.cohort.request.Request;
import org.unshade.cohort.scan.Progress;
import org.unshade.cohort.scan.Recipe;
import org.unshade.cohort.spark.Platform;
import org.unshade.cohort.store.Store;
import org.unshade.format.Location;
import org.unshade.format.ModelFile;
import org.unshade.format.Source;
import org.unshade.intensity.CohortModel;
import org.unshade.intensity.ScaleRule;

/** A request where it runs: turns what the user typed into locations, inputs and a recipe. */
record Job(Request request, Platform platform, Location workingFolder, Progress progress) {
  private static final Map<Companion, Setting<String>> COMPANIONS =
      Map.of(
          Companion.MASK, Options.MASK,
          Companion.WEIGHTS, Options.WEIGHTS,
          Companion.EXCLUDE, Options.EXCLUDE,
          Companion.LABELS, Options.LABELS);

  Store store() {
    return platform.store();
  }

  Location output() {
    return workingFolder.resolve(request.output());
  }

  Optional<Location> location(Setting<String> setting) {
    return request.settings().find(setting).map(workingFolder::resolve);
  }

  /** Finds the scans among some of the typed inputs, leaving out an output folder's. */
  Cohort cohort(List<String> typed, @Nullable Location output) throws IOException {
    Map<Companion, Location> companions = new EnumMap<>(Companion.class);
    for (Companion kind : Companion.values()) {
      Setting<String> option = COMPANIONS.get(kind);
      Optional<Location> file = option == null ? Optional.empty() : location(option);
      if (option != null && file.isPresent()) {
        companions.put(kind, existing(file.get(), "--" + option.name()));
      }
    }
    Settings settings = request.settings();
    Selection selection =
        new Selection(
            settings.find(Options.PARTICIPANT_LABEL).orElse(List.of()),
            settings.find(Options.CONTRAST).orElse(List.of()),
            location(Options.MASK_DIR).orElse(null),
            companions);
    Cohort cohort = Inputs.find(store(), workingFolder, typed, selection, output);
    cohort.warnings().forEach(progress::warn);
    return cohort;
  }

  /** The recipe of correct or compare, with the user's model if one is given. */
  Recipe recipe() throws IOException {
    boolean standardize = request.is(Options.STANDARDIZE);
    if (!standardize && request.methods().stream().noneMatch(it -> it.method().usesModel())) {
      request.refuse(List.of(Options.MODEL), "without --standardize or a method that reads it");
    }
    Optional<Location> file = location(Options.MODEL);
    if (file.isEmpty()) {
      return recipe(ScaleRule.of(request.settings()), null);
    }
    request.refuse(ScaleRule.SETTINGS, "with --model, which has its own rule");
    CohortModel model = readModel(file.get());
    return recipe(model.rule(), model);
  }

  Recipe recipe(ScaleRule rule, @Nullable CohortModel model) {
    return new Recipe(
        request.methods(),
        request.settings().find(Options.FRAME).orElse(null),
        rule,
        model,
        model != null,
        request.is(Options.STANDARDIZE));
  }

  CohortModel readModel(Location file) throws IOException {
    try (InputStream in = store().open(existing(file, "the model"))) {
      return ModelFile.read(in, file.toString());
    }
  }

  static byte[] bytesOf(CohortModel model) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ModelFile.write(model, bytes);
    return bytes.toByteArray();
  }

  /** Refuses to replace a file without --overwrite. */
  void checkFree(Location file) throws IOException {
    if (!request.is(Options.OVERWRITE) && store().find(file).isPresent()) {
      throw new InputException(
          file + " exists", "add --overwrite to replace it, or choose another name");
    }
  }

  /** "1 volume" or "2 volumes". */
  static String volumes(int count) {
    return count + (count == 1 ? " volume" : " volumes");
  }

  private Location existing(Location file, String role) throws IOException {
    if (store().find(file).filter(entry -> entry.kind() != Source.Kind.FOLDER).isEmpty()) {
      throw new InputException(role + " " + file + " does not exist as a file", "check its path");
    }
    return file;
  }
}
