package org.unshade.cohort.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.unshade.cohort.input.ImageKinds;
import org.unshade.cohort.input.Input;
import org.unshade.cohort.output.Receipts;
import org.unshade.cohort.request.Options;
import org.unshade.cohort.request.Options.Format;
import org.unshade.cohort.request.Request;
import org.unshade.cohort.scan.CorrectedScan;
import org.unshade.cohort.scan.Fitter;
import org.unshade.cohort.scan.LoadedScan;
import org.unshade.cohort.scan.MethodChoice;
import org.unshade.cohort.scan.Outcome;
import org.unshade.cohort.scan.Recipe;
import org.unshade.cohort.scan.ScanLoader;
import org.unshade.cohort.store.Layout;
import org.unshade.cohort.store.Store;
import org.unshade.cohort.table.VolumeTable;
import org.unshade.format.Location;
import org.unshade.format.image.ImageHeader;
import org.unshade.format.image.Role;
import org.unshade.method.Correction;
import org.unshade.quality.Measures;
import org.unshade.quality.Metrics;
import org.unshade.quality.Observation;
import org.unshade.report.Preview;

/**
 * Corrects one scan of a cohort and writes all that belongs to it.
 *
 * @param kinds the images asked for
 * @param training the pass that has fitted these fields already, if there was one
 */
record CorrectWork(
    Recipe recipe,
    Location output,
    String runDigest,
    List<String> kinds,
    Format format,
    @Nullable TrainWork training)
    implements RowWork {

  /** The kinds of image that a request asks for, the corrected one first. */
  static List<String> kinds(Request request) {
    List<String> kinds = new ArrayList<>(List.of(ImageKinds.CORRECTED));
    if (request.is(Options.SAVE_FIELD)) {
      kinds.add(ImageKinds.FIELD);
    }
    if (request.is(Options.SAVE_MASK)) {
      kinds.add(ImageKinds.MASK);
    }
    MethodChoice choice = request.methods().get(0);
    kinds.addAll(choice.method().extras(choice.settings()));
    return List.copyOf(kinds);
  }

  @Override
  public boolean sharesBlocks() {
    return training == null;
  }

  @Override
  public Outcome<List<Metrics>> process(Store store, Input input, Fitter fitter)
      throws IOException {
    ScanLoader loader = new ScanLoader(store, input, recipe);
    String fingerprint = fingerprint(store, input);
    Optional<Correction> kept = training == null ? Optional.empty() : training.kept(store, input);
    Fitter fitting = kept.isPresent() ? (choice, scan) -> kept.get() : fitter;
    return loader.load(loaded -> finish(store, loaded, fitting, fingerprint));
  }

  private Outcome<List<Metrics>> finish(
      Store store, LoadedScan loaded, Fitter fitter, String fingerprint) throws IOException {
    Input input = loaded.input();
    String method = recipe.method().name();
    CorrectedScan scan = CorrectedScan.of(loaded, recipe, recipe.method(), fitter);
    Observation observation = scan.observation();
    Measures measures = Measures.of(observation);

    ImageHeader header = loaded.stored().header();
    Map<String, Location> images = new LinkedHashMap<>();
    for (String kind : kinds) {
      if (format != Format.PARQUET || !kind.equals(ImageKinds.CORRECTED)) {
        String extension = header.extension(ImageKinds.role(kind));
        images.put(kind, output.child(input.outputName(kind, extension)));
      }
    }
    Map<String, Store.Content> others = new LinkedHashMap<>();
    input
        .sidecars(store, List.copyOf(images.keySet()))
        .forEach((name, bytes) -> others.put(name, out -> out.write(bytes)));
    others.put(
        Preview.fileName(input.id(), method),
        out -> out.write(Preview.render(observation, input.id(), method)));
    if (format != Format.NIFTI) {
      String name = input.outputName(ImageKinds.CORRECTED, header.extension(Role.CORRECTED));
      VolumeTable table = new VolumeTable(input.id(), name, header);
      others.put(
          Layout.volume(input.id()), out -> table.write(out, scan.slices(ImageKinds.CORRECTED)));
    }

    List<String> names = new ArrayList<>(others.keySet());
    images.values().forEach(file -> names.add(file.relativeTo(output)));
    Receipts receipts = new Receipts(store, output);
    receipts.begin(input.id(), names);
    List<String> warnings = scan.write(store, images);
    for (Map.Entry<String, Store.Content> file : others.entrySet()) {
      store.write(output.child(file.getKey()), file.getValue());
    }
    double seconds = loaded.secondsSinceStart() + fitter.secondsElsewhere();
    List<Metrics> rows = List.of(scan.row(measures, warnings, seconds));
    receipts.finish(input.id(), fingerprint, names, rows);
    return Outcome.done(input, rows, warnings);
  }
}
