package org.unshade.pipeline.task;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.ImageKinds;
import org.unshade.dataset.Input;
import org.unshade.io.Location;
import org.unshade.io.image.ImageHeader;
import org.unshade.io.image.ImageRole;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;
import org.unshade.method.Correction;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.pipeline.request.Options;
import org.unshade.pipeline.request.Options.Format;
import org.unshade.pipeline.request.Request;
import org.unshade.pipeline.scan.CorrectedScan;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.pipeline.scan.LoadedScan;
import org.unshade.pipeline.scan.ScanLoader;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.Observation;
import org.unshade.quality.ScanMetrics;
import org.unshade.report.Preview;
import org.unshade.results.Receipts;
import org.unshade.results.table.VolumeTable;

/**
 * Corrects one scan of a cohort and writes all that belongs to it.
 *
 * @param kinds the images asked for
 * @param training the pass that has fitted these fields already, if there was one
 */
public record CorrectTask(
    CorrectionPlan plan,
    Location output,
    String runDigest,
    List<String> kinds,
    Format format,
    @Nullable TrainTask training)
    implements ReceiptTask {

  /** The kinds of image that a request asks for, the corrected one first. */
  public static List<String> kinds(Request request) {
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
  public boolean splitsIntoBlocks() {
    return training == null && ReceiptTask.super.splitsIntoBlocks();
  }

  @Override
  public TaskResult<List<MetricsRow>> process(Store store, Input input, FieldEstimator estimator)
      throws IOException {
    ScanLoader loader = new ScanLoader(store, input, plan);
    String fingerprint = fingerprint(store, input);
    Optional<Correction> kept = training == null ? Optional.empty() : training.kept(store, input);
    FieldEstimator fitting = kept.isPresent() ? (choice, scan) -> kept.get() : estimator;
    return loader.load(loaded -> finish(store, loaded, fitting, fingerprint));
  }

  private TaskResult<List<MetricsRow>> finish(
      Store store, LoadedScan loaded, FieldEstimator estimator, String fingerprint)
      throws IOException {
    Input input = loaded.input();
    String method = plan.method().name();
    CorrectedScan scan = CorrectedScan.of(loaded, plan, plan.method(), estimator);
    Observation observation = scan.observation();
    ScanMetrics metrics = ScanMetrics.of(observation);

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
      String name = input.outputName(ImageKinds.CORRECTED, header.extension(ImageRole.CORRECTED));
      VolumeTable table = new VolumeTable(input.id(), name, header);
      others.put(
          OutputLayout.volume(input.id()),
          out -> table.write(out, scan.slices(ImageKinds.CORRECTED)));
    }

    List<String> names = new ArrayList<>(others.keySet());
    images.values().forEach(file -> names.add(file.relativeTo(output)));
    Receipts receipts = new Receipts(store, output);
    receipts.begin(input.id(), names);
    List<String> warnings = scan.write(store, images);
    for (Map.Entry<String, Store.Content> file : others.entrySet()) {
      store.write(output.child(file.getKey()), file.getValue());
    }
    double seconds = loaded.secondsSinceStart() + estimator.secondsElsewhere();
    List<MetricsRow> rows = List.of(scan.row(metrics, warnings, seconds));
    receipts.finish(input.id(), fingerprint, names, rows);
    return TaskResult.done(input, rows, warnings);
  }
}
