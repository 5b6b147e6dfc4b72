package org.unshade.pipeline.task;

import java.io.IOException;
import java.util.List;
import org.unshade.dataset.input.Input;
import org.unshade.io.store.Store;
import org.unshade.results.Receipt;
import org.unshade.results.Receipts;

/** A task that runs several methods on a scan, any of which may fail, and writes only previews. */
public interface EachMethodTask extends ReceiptTask {

  /** Has the previews written and the rows made, and records them. */
  default TaskResult<Receipt> record(
      Store store, Input input, String fingerprint, List<String> previews, Receipts.Writing rows)
      throws IOException {
    Receipt receipt =
        new Receipts(store, output()).replace(input.id(), fingerprint, previews, "", rows);
    List<String> errors =
        receipt.rows().stream()
            .filter(row -> !row.isDone())
            .map(row -> row.method() + ": " + row.error())
            .toList();
    return errors.isEmpty()
        ? TaskResult.done(
            input,
            receipt,
            receipt.rows().stream().flatMap(row -> row.warnings().stream()).distinct().toList())
        : TaskResult.failed(input, receipt, String.join(". ", errors));
  }
}
