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
import org.unshade.dataset.Inputs;
import org.unshade.dataset.bids.BidsFilter;
import org.unshade.dataset.input.Companion;
import org.unshade.dataset.input.Input;
import org.unshade.dataset.input.Selection;
import org.unshade.dataset.related.Grouping;
import org.unshade.dataset.related.Twins;
import org.unshade.io.LandmarkFile;
import org.unshade.io.Location;
import org.unshade.io.ModelFile;
import org.unshade.io.Source;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;
import org.unshade.pipeline.request.Command;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.request.Request;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.pipeline.task.TaskEvent;
import org.unshade.results.LockClaim;
import org.unshade.settings.InputException;
import org.unshade.settings.Setting;
import org.unshade.settings.Settings;
import org.unshade.standardize.CohortModel;

/** A request where it runs: turns what the user typed into locations, inputs and a plan. */
public record JobContext(Request request, Store store, Location workingFolder, Progress progress) {
  private static final Map<Companion, Setting<String>> COMPANIONS =
      Map.of(
          Companion.MASK,
          Options.MASK,
          Companion.WEIGHTS,
          Options.WEIGHTS,
          Companion.EXCLUDE,
          Options.EXCLUDE,
          Companion.LABELS,
          Options.LABELS,
          Companion.FIELD,
          Options.FIELD,
          Companion.LESION,
          Options.LESION);

  /** The same job, which changes no file once it has lost a lock. */
  JobContext under(LockClaim claim) {
    return new JobContext(request, claim.guarding(store), workingFolder, progress);
  }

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
    if (!request.is(Options.LONGITUDINAL)) {
      request.refuse(List.of(Options.SUBJECT_COLUMN), "without --longitudinal");
    }
    Selection selection =
        new Selection(
            settings.find(Options.PARTICIPANT_LABEL).orElse(List.of()),
            settings.find(Options.SESSION_LABEL).orElse(List.of()),
            location(Options.BIDS_FILTER_FILE)
                .map(file -> BidsFilter.read(store, file))
                .orElse(null),
            settings.find(Options.CONTRAST).orElse(List.of()),
            location(Options.MASK_DIR).orElse(null),
            companions,
            settings.find(Options.FIELD_COLUMN).orElse(null),
            request.is(Options.CHANNELS),
            settings.find(Options.ENCODING).orElse(null),
            request.command() == Command.VALIDATE);
    Cohort cohort = Inputs.find(store(), workingFolder, typed, selection, output);
    cohort.warnings().forEach(progress::warn);
    if (cohort.inputs().stream()
        .noneMatch(input -> input.companions().containsKey(Companion.FIELD))) {
      request.refuse(List.of(Options.FIELD_COLUMN), "as no manifest's row has a field there");
    }
    return cohort;
  }

  /** The same cohort, with its contrasts as the plan's model knows them and its volumes related. */
  Cohort related(Cohort cohort, CorrectionPlan plan) throws IOException {
    Settings settings = request.settings();
    Grouping grouping =
        new Grouping(
            settings.find(Options.ACQUISITION_COLUMN).orElse(null),
            request.is(Options.LONGITUDINAL),
            settings.find(Options.SUBJECT_COLUMN).orElse(null),
            request.is(Options.FIT_UNIT1),
            request.is(Options.FIT_MAPS));
    List<Input> inputs = new PlanChoice(this).suit(cohort.inputs(), plan);
    // A comparison is of what each method makes of each volume.
    return cohort.with(
        request.command().runsSeveralMethods()
            ? settings.find(Options.TWIN_COLUMN).map(it -> Twins.pair(inputs, it)).orElse(inputs)
            : grouping.relate(store, inputs));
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

  CohortModel readModel(Location file) throws IOException {
    if (LandmarkFile.isNamed(file.name())) {
      throw new InputException(
          file + " holds another tool's landmarks, which cannot be merged or serve a method",
          "give it to correct with --standardize");
    }
    try (InputStream in = store().open(existing(file, "the model"))) {
      return ModelFile.read(in, file.toString());
    }
  }

  /** The one that an earlier run trained in the output folder, unless it is absent or damaged. */
  Optional<CohortModel> savedModel() throws IOException {
    try {
      return Optional.of(readModel(output().child(OutputLayout.MODEL)));
    } catch (InputException absentOrDamaged) {
      return Optional.empty();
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
