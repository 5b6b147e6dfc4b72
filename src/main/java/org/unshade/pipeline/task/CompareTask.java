package org.unshade.pipeline.task;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.store.Store;
import org.unshade.pipeline.request.MethodChoice;
import org.unshade.pipeline.scan.CorrectedScan;
import org.unshade.pipeline.scan.CorrectionPlan;
import org.unshade.pipeline.scan.ErrorMessages;
import org.unshade.pipeline.scan.FieldEstimator;
import org.unshade.pipeline.scan.LoadedScan;
import org.unshade.pipeline.scan.ScanLoader;
import org.unshade.quality.MetricsRow;
import org.unshade.quality.Observation;
import org.unshade.quality.ScanMetrics;
import org.unshade.quality.Spot;
import org.unshade.quality.metrics.Consensus;
import org.unshade.quality.metrics.Measurement;
import org.unshade.report.Preview;
import org.unshade.results.LockClaim;
import org.unshade.results.Receipt;

/** Runs every method on one scan, read once, and measures them all on the same voxels. */
public record CompareTask(CorrectionPlan plan, Location output, LockClaim claim, String runDigest)
    implements EachMethodTask {

  private record TimedScan(String method, CorrectedScan scan, double seconds) {}

  @Override
  public TaskResult<Receipt> process(Store store, Input input, FieldEstimator estimator)
      throws IOException {
    ScanLoader loader = new ScanLoader(store, input, plan);
    String fingerprint = fingerprint(store, input);
    return loader.load(loaded -> compare(store, loaded, estimator, fingerprint));
  }

  private TaskResult<Receipt> compare(
      Store store, LoadedScan loaded, FieldEstimator estimator, String fingerprint)
      throws IOException {
    Input input = loaded.input();
    List<String> previews =
        plan.methods().stream().map(it -> Preview.fileName(input.id(), it.name())).toList();
    return record(store, input, fingerprint, previews, () -> rows(store, loaded, estimator));
  }

  private List<MetricsRow> rows(Store store, LoadedScan loaded, FieldEstimator estimator)
      throws IOException {
    Input input = loaded.input();
    Map<String, MetricsRow> byMethod = new HashMap<>();
    List<TimedScan> fits = new ArrayList<>();
    for (MethodChoice choice : plan.methods()) {
      try {
        double started = loaded.secondsSinceStart();
        CorrectedScan scan = CorrectedScan.of(loaded, plan, choice, estimator);
        fits.add(new TimedScan(choice.name(), scan, loaded.secondsSinceStart() - started));
      } catch (RuntimeException fault) {
        byMethod.put(
            choice.name(),
            MetricsRow.failed(input.info(), choice.name(), ErrorMessages.describe(fault)));
      }
    }
    byMethod.putAll(measure(store, loaded, fits));
    return plan.methods().stream().map(it -> byMethod.get(it.name())).toList();
  }

  /** Writes each fit's preview, and gives its row by method. */
  private Map<String, MetricsRow> measure(Store store, LoadedScan loaded, List<TimedScan> fits)
      throws IOException {
    if (fits.isEmpty()) {
      return Map.of();
    }
    String id = loaded.input().id();
    Observation reference = Consensus.of(fits.stream().map(it -> it.scan().observation()).toList());
    Map<String, MetricsRow> rows = new HashMap<>();
    for (TimedScan fit : fits) {
      ScanMetrics metrics = Measurement.of(fit.scan().observation(), reference);
      rows.put(fit.method(), fit.scan().row(metrics, fit.scan().warnings(), fit.seconds()));
    }
    // All are cut at the first flagged place, so that they can be compared there.
    Spot spot =
        fits.stream()
            .flatMap(fit -> Stream.ofNullable(rows.get(fit.method())))
            .flatMap(row -> Stream.ofNullable(row.metrics().remarks().spot()))
            .findFirst()
            .orElse(null);
    for (TimedScan fit : fits) {
      byte[] picture = Preview.render(fit.scan().observation(), reference, spot, id, fit.method());
      store.write(output.child(Preview.fileName(id, fit.method())), out -> out.write(picture));
    }
    return rows;
  }
}
