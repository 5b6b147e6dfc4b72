package org.unshade.cohort.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.unshade.base.InputException;
import org.unshade.cohort.input.ImageKinds;
import org.unshade.cohort.input.Input;
import org.unshade.cohort.request.Options;
import org.unshade.cohort.request.Request;
import org.unshade.cohort.scan.CorrectedScan;
import org.unshade.cohort.scan.Faults;
import org.unshade.cohort.scan.Fitter;
import org.unshade.cohort.scan.LoadedScan;
import org.unshade.cohort.scan.Outcome;
import org.unshade.cohort.scan.Recipe;
import org.unshade.cohort.scan.ScanLoader;
import org.unshade.format.Location;
import org.unshade.format.Source;
import org.unshade.format.image.ImageHeader;
import org.unshade.format.image.Images;
import org.unshade.intensity.CohortModel;
import org.unshade.intensity.ScaleRule;

/** Corrects one volume into one named file, without Spark. */
final class SingleJob {
  private static final List<String> ENDINGS = List.of(".nii", ".nii.gz", ".png", ".tif", ".tiff");

  private SingleJob() {}

  static boolean suits(Request request) {
    return ENDINGS.stream().anyMatch(request.output().toLowerCase(Locale.ROOT)::endsWith);
  }

  static Result run(Job job) throws IOException {
    Recipe recipe = recipe(job);
    Input input = onlyInput(job);
    recipe.modelOf(input.contrast());
    ScanLoader loader;
    try {
      loader = new ScanLoader(job.store(), input, recipe);
    } catch (InputException fault) {
      return failed(job, input, fault);
    }
    Map<String, Location> files = files(job, loader.header(), input);
    if (job.request().is(Options.DRY_RUN)) {
      return DryRun.run(job, List.of(input), recipe, it -> job.output().toString());
    }
    try {
      List<String> warnings = loader.load(loaded -> correct(job, recipe, loaded, files));
      warnings.forEach(warning -> job.progress().warn(input.id() + ": " + warning));
    } catch (IOException | RuntimeException | OutOfMemoryError fault) {
      return failed(job, input, fault);
    }
    files.values().forEach(file -> job.progress().say("Wrote " + file));
    return Result.of(0);
  }

  private static Recipe recipe(Job job) throws IOException {
    Request request = job.request();
    if (request.settings().get(Options.FORMAT) != Options.Format.NIFTI) {
      request.refuse(List.of(Options.FORMAT), "when the output is one image");
    }
    Recipe recipe = job.recipe();
    if (recipe.standardize() && recipe.model() == null) {
      throw new InputException(
          "--standardize has no cohort to learn from when the output is one image", "give --model");
    }
    if (!recipe.lacksModel()) {
      request.refuse(ScaleRule.SETTINGS, "when the output is one image");
    }
    return recipe;
  }

  private static Input onlyInput(Job job) throws IOException {
    List<Input> inputs = job.cohort(job.request().inputs(), null).inputs();
    if (inputs.size() != 1) {
      throw new InputException(
          "there are " + inputs.size() + " inputs for the one output file " + job.output(),
          "end the command with an output folder");
    }
    return inputs.get(0);
  }

  /** The file for each kind of image; refuses names that are in use. */
  private static Map<String, Location> files(Job job, ImageHeader header, Input input)
      throws IOException {
    Location output = job.output();
    String stem = Images.stem(output.name());
    String ending = output.name().substring(stem.length());
    boolean nifti = ending.toLowerCase(Locale.ROOT).startsWith(".nii");
    Map<String, Location> files = new LinkedHashMap<>();
    for (String kind : CorrectWork.kinds(job.request())) {
      String extension = nifti ? ending : header.extension(ImageKinds.role(kind));
      Location file =
          kind.equals(ImageKinds.CORRECTED)
              ? output
              : output.parent().child(stem + "_" + kind + extension);
      checkNotRead(job, input, file);
      job.checkFree(file);
      files.put(kind, file);
    }
    return files;
  }

  private static void checkNotRead(Job job, Input input, Location file) throws IOException {
    Optional<Location> target = job.store().find(file).map(Source.Entry::target);
    List<Location> read = new ArrayList<>(input.companions().values());
    read.add(input.image());
    for (Location source : read) {
      if (target.isPresent() && target.equals(job.store().find(source).map(Source.Entry::target))) {
        throw new InputException(
            file + " is an input, and inputs are never written to", "choose another output name");
      }
    }
  }

  private static List<String> correct(
      Job job, Recipe given, LoadedScan loaded, Map<String, Location> files) throws IOException {
    Recipe recipe = given;
    if (recipe.lacksModel()) {
      Recipe training = recipe.forTraining();
      CorrectedScan first = CorrectedScan.of(loaded, training, training.method(), Fitter.HERE);
      recipe = recipe.withTrained(CohortModel.of(first.statistics()));
    }
    return CorrectedScan.of(loaded, recipe, recipe.method(), Fitter.HERE).write(job.store(), files);
  }

  private static Result failed(Job job, Input input, Throwable fault) {
    job.progress().advance(Outcome.failed(input, "", Faults.describe(fault)).news());
    return Result.of(1);
  }
}
