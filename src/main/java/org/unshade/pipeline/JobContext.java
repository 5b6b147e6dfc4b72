package org.unshade.pipeline;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.Cohort;
import org.unshade.dataset.Companion;
import org.unshade.dataset.Input;
import org.unshade.dataset.Inputs;
import org.unshade.dataset.Selection;
import org.unshade.io.Location;
import org.unshade.io.ModelFile;
import org.unshade.io.Source;
import org.unshade.io.store.Store;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.request.Request;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.pipeline.task.TaskEvent;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.ScaleRule;

/** A request where it runs: turns what the user typed into locations, inputs and a plan. */
public record JobContext(Request request, Store store, Location workingFolder, Progress progress) {
  private static final Map<Companion, Setting<String>> COMPANIONS =
      Map.of(
          Companion.MASK, Options.MASK,
          Companion.WEIGHTS, Options.WEIGHTS,
          Companion.EXCLUDE, Options.EXCLUDE,
          Companion.LABELS, Options.LABELS);

  public boolean isDryRun() {
    return request.is(Options.DRY_RUN);
  }

  public Location output() {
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

  /** The inputs that this run does: all, or its shard. */
  List<Input> share(Cohort cohort) {
    return request
        .settings()
        .find(Options.SHARD)
        .map(shard -> shard.of(cohort))
        .orElse(cohort.inputs());
  }

  /** Tells of each folder that could not be listed as of a failed input, and counts them. */
  int tellUnlisted(Cohort cohort) {
    cohort
        .unlisted()
        .forEach(
            (folder, fault) ->
                progress.advance(
                    TaskEvent.failure(folder.name() + "/", ErrorMessages.describe(fault))));
    return cohort.unlisted().size();
  }

  /** The plan of correct or compare, with the user's model if one is given. */
  CorrectionPlan plan() throws IOException {
    boolean standardize = request.is(Options.STANDARDIZE);
    if (!standardize && request.methods().stream().noneMatch(it -> it.method().usesModel())) {
      request.refuse(List.of(Options.MODEL), "without --standardize or a method that reads it");
    }
    Optional<Location> file = location(Options.MODEL);
    if (file.isEmpty()) {
      return plan(ScaleRule.of(request.settings()), null);
    }
    request.refuse(ScaleRule.SETTINGS, "with --model, which has its own rule");
    CohortModel model = readModel(file.get());
    return plan(model.rule(), model);
  }

  CorrectionPlan plan(ScaleRule rule, @Nullable CohortModel model) {
    return new CorrectionPlan(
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
  public static String volumes(int count) {
    return count + (count == 1 ? " volume" : " volumes");
  }

  private Location existing(Location file, String role) throws IOException {
    if (store().find(file).filter(entry -> entry.kind() != Source.Kind.FOLDER).isEmpty()) {
      throw new InputException(role + " " + file + " does not exist as a file", "check its path");
    }
    return file;
  }
}
