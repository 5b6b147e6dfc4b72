package org.unshade.pipeline.task;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.unshade.dataset.input.Input;
import org.unshade.io.Location;
import org.unshade.io.store.Store;
import org.unshade.quality.KeptResult;
import org.unshade.quality.MetricsRow;
import org.unshade.results.Fingerprints;
import org.unshade.results.LockClaim;
import org.unshade.results.Receipt;
import org.unshade.results.Receipts;
import org.unshade.settings.InputException;

/** A task that gives each input a row for each method, and a receipt in the output folder. */
public interface ReceiptTask extends ScanTask<Receipt> {
  Location output();

  LockClaim claim();

  @Override
  default Optional<LockClaim> lock() {
    return Optional.of(claim());
  }

  /** Changes with the run's settings and model. */
  String runDigest();

  /** Brings up to date what may change while a result's images stay as they are. */
  default Receipt refresh(Store store, Input input, Receipt receipt) throws IOException {
    Receipt described = receipt.describing(input.info());
    return described.equals(receipt)
        ? receipt
        : new Receipts(store, output())
            .amend(
                described,
                receipt.files().keySet(),
                Objects.requireNonNullElse(receipt.sidecars(), ""));
  }

  default String fingerprint(Store store, Input input) throws IOException {
    return Fingerprints.of(store, input, runDigest());
  }

  @Override
  default Optional<Receipt> earlier(Store store, Input input) throws IOException {
    Receipts receipts = new Receipts(store, output());
    Optional<Receipt> last = receipts.last(input.id());
    boolean holds =
        last.isPresent()
            && receipts.isIntact(last.get())
            && last.get().fingerprint().equals(fingerprint(store, input));
    return holds ? Optional.of(refresh(store, input, last.get())) : Optional.empty();
  }

  /** Leaves an earlier result in place, and says whether it is known to be outdated. */
  @Override
  default TaskResult<Receipt> fail(Store store, Input input, String error) {
    Receipts receipts = new Receipts(store, output());
    Optional<Receipt> last = Optional.empty();
    boolean outdated = false;
    try {
      last = receipts.last(input.id());
      outdated =
          last.isPresent()
              && !(receipts.isIntact(last.get())
                  && last.get().fingerprint().equals(fingerprint(store, input)));
    } catch (IOException | InputException unreadable) {
      // The result, if there is one, stays unchecked.
    }
    KeptResult kept = outdated ? KeptResult.OUTDATED : KeptResult.NONE;
    Receipt failure =
        last.isPresent() && !outdated
            ? last.get().describing(input.info()).unchecked(error)
            : Receipt.failure(
                plan().methods().stream()
                    .map(
                        choice ->
                            MetricsRow.failed(input.info(), choice.name(), error)
                                .keeping(kept, error))
                    .toList());
    return TaskResult.failed(input, failure, failure.rows().get(0).error());
  }
}
