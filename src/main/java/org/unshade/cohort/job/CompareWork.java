package org.unshade.cohort.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.unshade.cohort.input.Input;
import org.unshade.cohort.output.Receipts;
import org.unshade.cohort.scan.CorrectedScan;
import org.unshade.cohort.scan.Faults;
import org.unshade.cohort.scan.Fitter;
import org.unshade.cohort.scan.LoadedScan;
import org.unshade.cohort.scan.MethodChoice;
import org.unshade.cohort.scan.Outcome;
import org.unshade.cohort.scan.Recipe;
import org.unshade.cohort.scan.ScanLoader;
import org.unshade.cohort.store.Store;
import org.unshade.format.Location;
import org.unshade.quality.Consensus;
import org.unshade.quality.Measures;
import org.unshade.quality.Metrics;
import org.unshade.quality.Observation;
import org.unshade.report.Preview;

/** Runs every method on one scan, read once, and measures them all on the same voxels. */
record CompareWork(Recipe recipe, Location output, String runDigest) implements RowWork {

  private record Fit(String method, CorrectedScan scan, double seconds) {}

  @Override
  public boolean sharesBlocks() {
    return false;
  }

  @Override
  public Outcome<List<Metrics>> process(Store store, Input input, Fitter fitter)
      throws IOException {
    ScanLoader loader = new ScanLoader(store, input, recipe);
    String fingerprint = fingerprint(store, input);
    return loader.load(loaded -> compare(store, loaded, fitter, fingerprint));
  }

  private Outcome<List<Metrics>> compare(
      Store store, LoadedScan loaded, Fitter fitter, String fingerprint) throws IOException {
    Input input = loaded.input();
    Receipts receipts = new Receipts(store, output);
    receipts.begin(
        input.id(),
        recipe.methods().stream().map(it -> Preview.fileName(input.id(), it.name())).toList());
    Map<String, Metrics> byMethod = new HashMap<>();
    List<Fit> fits = new ArrayList<>();
    for (MethodChoice choice : recipe.methods()) {
      try {
        double started = loaded.secondsSinceStart();
        CorrectedScan scan = CorrectedScan.of(loaded, recipe, choice, fitter);
        fits.add(new Fit(choice.name(), scan, loaded.secondsSinceStart() - started));
      } catch (RuntimeException fault) {
        byMethod.put(
            choice.name(), RowWork.failedRow(input, choice.name(), Faults.describe(fault)));
      }
    }
    byMethod.putAll(measure(store, loaded, fits));
    List<Metrics> rows = recipe.methods().stream().map(it -> byMethod.get(it.name())).toList();
    List<String> previews =
        fits.stream().map(it -> Preview.fileName(input.id(), it.method())).toList();
    List<String> errors =
        rows.stream()
            .filter(row -> row.status() == Metrics.Status.FAILED)
            .map(row -> row.method() + ": " + row.error())
            .toList();
    receipts.finish(input.id(), errors.isEmpty() ? fingerprint : "", previews, rows);
    return errors.isEmpty()
        ? Outcome.done(input, rows, loaded.warnings())
        : Outcome.failed(input, rows, String.join(". ", errors));
  }

  /** Writes each fit's preview, and gives its row by method. */
  private Map<String, Metrics> measure(Store store, LoadedScan loaded, List<Fit> fits)
      throws IOException {
    if (fits.isEmpty()) {
      return Map.of();
    }
    String id = loaded.input().id();
    Observation reference = Consensus.of(fits.stream().map(it -> it.scan().observation()).toList());
    Map<String, Metrics> rows = new HashMap<>();
    for (Fit fit : fits) {
      Observation observation = fit.scan().observation();
      Measures measures = Measures.of(observation, reference);
      rows.put(fit.method(), fit.scan().row(measures, loaded.warnings(), fit.seconds()));
      byte[] picture = Preview.render(observation, reference, id, fit.method());
      store.write(output.child(Preview.fileName(id, fit.method())), out -> out.write(picture));
    }
    return rows;
  }
}
