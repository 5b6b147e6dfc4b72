package org.unshade.pipeline.task;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unshade.dataset.input.ImageKinds;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.image.ImageWriter;
import org.unshade.io.image.shared.ImageHeader;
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
import org.unshade.pipeline.scan.OutputEncoding;
import org.unshade.pipeline.scan.RelatedFits;
import org.unshade.pipeline.scan.ScanLoader;
import org.unshade.quality.Observation;
import org.unshade.quality.ScanMetrics;
import org.unshade.quality.metrics.Measurement;
import org.unshade.report.Preview;
import org.unshade.results.LockClaim;
import org.unshade.results.Receipt;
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
    LockClaim claim,
    String runDigest,
    List<String> kinds,
    Format format,
    OutputEncoding encoding,
    @Nullable TrainTask training,
    LastFit lastFit)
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
  public TaskResult<Receipt> process(Store store, Input input, FieldEstimator estimator)
      throws IOException {
    ScanLoader loader = new ScanLoader(store, input, plan);
    String fingerprint = fingerprint(store, input);
    RelatedFits related =
        RelatedFits.of(store, input, plan, other -> estimator(store, other, FieldEstimator.LOCAL));
    FieldEstimator fitting = estimator(store, input, estimator);
    return loader.load(
        loaded ->
            finish(
                store,
                loaded,
                CorrectedScan.of(loaded, plan, plan.method(), fitting, related),
                fitting,
                fingerprint));
  }

  /** Gives the field that training or an earlier volume's task has fitted, if there is one. */
  private FieldEstimator estimator(Store store, Input input, FieldEstimator otherwise)
      throws IOException {
    Optional<Correction> kept = training == null ? Optional.empty() : training.kept(store, input);
    if (kept.isPresent()) {
      return (choice, scan) -> kept.get();
    }
    return input.relations().inAcquisition()
        ? lastFit.remembering(input.id() + fingerprint(store, input), otherwise)
        : otherwise;
  }

  private TaskResult<Receipt> finish(
      Store store,
      LoadedScan loaded,
      CorrectedScan scan,
      FieldEstimator estimator,
      String fingerprint)
      throws IOException {
    Input input = loaded.input();
    String method = plan.method().name();
    Observation observation = scan.observation();
    ScanMetrics metrics = Measurement.of(observation);

    ImageHeader header = loaded.stored().header();
    Map<String, Location> images = new LinkedHashMap<>();
    for (String kind : imageKinds()) {
      images.put(kind, output.child(input.outputName(kind, encoding.extension(header, kind))));
    }
    Sidecars sidecars = sidecars(store, input, loaded.convertedSidecars()).checked();
    Map<String, Store.Content> others = new LinkedHashMap<>();
    others.put(
        Preview.fileName(input.id(), method),
        out ->
            out.write(Preview.render(observation, metrics.remarks().spot(), input.id(), method)));
    if (format != Format.NIFTI) {
      String name =
          input.outputName(ImageKinds.CORRECTED, encoding.extension(header, ImageKinds.CORRECTED));
      VolumeTable table = new VolumeTable(input.id(), name, header);
      others.put(
          OutputLayout.volume(input.id()),
          out -> table.write(out, scan.slices(ImageKinds.CORRECTED)));
    }

    List<String> names = new ArrayList<>(others.keySet());
    names.addAll(sidecars.files().keySet());
    images
        .values()
        .forEach(
            image -> ImageWriter.files(image).forEach(file -> names.add(file.relativeTo(output))));
    Receipts.Writing writing =
        () -> {
          List<String> warnings = scan.write(store, images, encoding.type());
          sidecars.write(store, output);
          for (Map.Entry<String, Store.Content> file : others.entrySet()) {
            store.write(output.child(file.getKey()), file.getValue());
          }
          double seconds = loaded.secondsSinceStart() + estimator.secondsElsewhere();
          return List.of(scan.row(metrics, warnings, seconds));
        };
    Receipt receipt =
        new Receipts(store, output)
            .replace(input.id(), fingerprint, names, sidecars.digest(), writing);
    return TaskResult.done(
        input,
        receipt,
        Stream.concat(receipt.rows().get(0).warnings().stream(), sidecars.warnings().stream())
            .toList());
  }

  /** Writes the sidecars again if the input's have been edited, unless one cannot be read now. */
  @Override
  public Receipt refresh(Store store, Input input, Receipt receipt) throws IOException {
    Sidecars sidecars = sidecars(store, input, Map.of());
    if (input.series() != null
        || sidecars.isIncomplete()
        || sidecars.digest().equals(Objects.requireNonNullElse(receipt.sidecars(), ""))) {
      return ReceiptTask.super.refresh(store, input, receipt);
    }
    sidecars.write(store, output);
    Set<String> names = new LinkedHashSet<>(receipt.files().keySet());
    names.removeIf(Sidecars::isNamed);
    names.addAll(sidecars.files().keySet());
    return new Receipts(store, output)
        .amend(receipt.describing(input.info()), names, sidecars.digest());
  }

  private Sidecars sidecars(Store store, Input input, Map<String, byte[]> converted)
      throws IOException {
    Sidecars sidecars = Sidecars.of(store, input, converted, imageKinds());
    if (input.bids() != null || sidecars.files().isEmpty()) {
      return sidecars;
    }
    return sidecars.sparing(
        store,
        output,
        new Receipts(store, output)
            .last(input.id())
            .map(it -> it.files().keySet())
            .orElse(Set.of()));
  }

  private List<String> imageKinds() {
    return kinds.stream()
        .filter(kind -> format != Format.PARQUET || !kind.equals(ImageKinds.CORRECTED))
        .toList();
  }
}
