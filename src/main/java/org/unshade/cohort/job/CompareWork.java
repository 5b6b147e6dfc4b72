package org.unshade.cohort.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
import org.unshade.quality.Measures;
import org.unshade.quality.Metrics;
import org.unshade.quality.Observation;
import org.unshade.report.Preview;

/** Runs every method on one scan, read once, and measures them all on the same voxels. */
record CompareWork(Recipe recipe, Location output, String runDigest) implements RowWork {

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
    List<Metrics> rows = new ArrayList<>();
    List<String> previews = new ArrayList<>();
    List<String> errors = new ArrayList<>();
    Observation reference = null;
    for (MethodChoice choice : recipe.methods()) {
      try {
        double started = loaded.secondsSinceStart();
        CorrectedScan scan = CorrectedScan.of(loaded, recipe, choice, fitter);
        double seconds = loaded.secondsSinceStart() - started;
        Observation observation = scan.observation();
        reference = reference == null ? observation : reference;
        Metrics row = scan.row(Measures.of(observation, reference), loaded.warnings(), seconds);
        String preview = Preview.fileName(input.id(), choice.name());
        byte[] picture = Preview.render(observation, reference, input.id(), choice.name());
        store.write(output.child(preview), out -> out.write(picture));
        previews.add(preview);
        rows.add(row);
      } catch (RuntimeException fault) {
        String error = Faults.describe(fault);
        errors.add(choice.name() + ": " + error);
        rows.add(RowWork.failedRow(input, choice.name(), error));
      }
    }
    receipts.finish(input.id(), errors.isEmpty() ? fingerprint : "", previews, rows);
    return errors.isEmpty()
        ? Outcome.done(input, rows, loaded.warnings())
        : Outcome.failed(input, rows, String.join(". ", errors));
  }
}
