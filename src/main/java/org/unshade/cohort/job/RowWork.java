package org.unshade.cohort.job;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.unshade.cohort.input.Input;
import org.unshade.cohort.output.Fingerprints;
import org.unshade.cohort.output.Receipts;
import org.unshade.cohort.scan.Work;
import org.unshade.cohort.store.Store;
import org.unshade.format.Location;
import org.unshade.quality.Measures;
import org.unshade.quality.Metrics;

/** Work that gives each input a row for each method, and a receipt in the output folder. */
interface RowWork extends Work<List<Metrics>> {

  Location output();

  /** Changes with the run's settings and model. */
  String runDigest();

  default String fingerprint(Store store, Input input) throws IOException {
    return Fingerprints.of(store, input, runDigest());
  }

  @Override
  default Optional<List<Metrics>> earlier(Store store, Input input) throws IOException {
    return new Receipts(store, output())
        .current(input.id(), () -> fingerprint(store, input))
        .map(rows -> rows.stream().map(row -> describing(input, row)).toList());
  }

  @Override
  default List<Metrics> failed(Store store, Input input, String error) {
    List<Metrics> rows =
        recipe().methods().stream().map(choice -> failedRow(input, choice.name(), error)).toList();
    new Receipts(store, output()).fail(input.id(), rows);
    return rows;
  }

  static Metrics failedRow(Input input, String method, String error) {
    Metrics.Status failed = Metrics.Status.FAILED;
    List<Double> none = List.of();
    return describing(
        input,
        new Metrics(
            "",
            "",
            "",
            "",
            method,
            failed,
            error,
            List.of(),
            0,
            0,
            false,
            Measures.NONE,
            none,
            none,
            input.columns()));
  }

  /** A row with what the manifest says of its input today, which may change with no new result. */
  private static Metrics describing(Input input, Metrics row) {
    return new Metrics(
        input.id(),
        input.image().toString(),
        input.site(),
        input.contrast(),
        row.method(),
        row.status(),
        row.error(),
        row.warnings(),
        row.seconds(),
        row.rounds(),
        row.converged(),
        row.measures(),
        row.landmarks(),
        row.standardizedLandmarks(),
        input.columns());
  }
}
