package org.unshade.pipeline.task;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.unshade.dataset.Input;
import org.unshade.io.Location;
import org.unshade.io.store.Store;
import org.unshade.quality.MetricsRow;
import org.unshade.results.Fingerprints;
import org.unshade.results.Receipts;

/** A task that gives each input a row for each method, and a receipt in the output folder. */
public interface ReceiptTask extends ScanTask<List<MetricsRow>> {
  Location output();

  /** Changes with the run's settings and model. */
  String runDigest();

  default String fingerprint(Store store, Input input) throws IOException {
    return Fingerprints.of(store, input, runDigest());
  }

  /** The rows get what the manifest says today, which may change with no new result. */
  @Override
  default Optional<List<MetricsRow>> earlier(Store store, Input input) throws IOException {
    return new Receipts(store, output())
        .current(input.id(), () -> fingerprint(store, input))
        .map(rows -> rows.stream().map(row -> row.describing(input.info())).toList());
  }

  @Override
  default List<MetricsRow> failed(Store store, Input input, String error) {
    List<MetricsRow> rows =
        plan().methods().stream()
            .map(choice -> MetricsRow.failed(input.info(), choice.name(), error))
            .toList();
    new Receipts(store, output()).fail(input.id(), rows);
    return rows;
  }
}
