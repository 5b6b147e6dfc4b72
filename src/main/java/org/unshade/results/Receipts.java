package org.unshade.results;

import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.Sources;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;
import org.unshade.quality.MetricsRow;

/**
 * Keeps track of results, on stores with no atomic rename too. A task notes what it is about to
 * write in a pending receipt, replaces the files one by one, and writes the receipt last.
 *
 * <p>Two attempts at one input write the same things, and neither removes what the other needs, so
 * they may interleave or be killed anywhere. Failures are recorded apart, and by the driver, which
 * hears only from the attempt that counts.
 */
public final class Receipts {
  /** Stands for the size of a file that is about to be written. */
  private static final long UNWRITTEN = -1;

  private final Store store;
  private final Location output;
  private final ReceiptFolder finished;
  private final ReceiptFolder pending;
  private final ReceiptFolder failures;

  public Receipts(Store store, Location output) {
    this.store = store;
    this.output = output;
    finished = new ReceiptFolder(store, output.child(OutputLayout.RECEIPTS));
    pending = new ReceiptFolder(store, output.child(OutputLayout.PENDING));
    failures = new ReceiptFolder(store, output.child(OutputLayout.FAILURES));
  }

  /** Writes some of an input's files, and gives its rows. */
  public interface Writing {
    List<MetricsRow> write() throws IOException;
  }

  /** The receipt of an input's last finished result, whatever has become of its files. */
  public Optional<Receipt> last(String id) throws IOException {
    return finished.read(id).filter(receipt -> !receipt.failed());
  }

  /** Whether a result's files are all there, and none has been replaced by another result's. */
  public boolean isIntact(Receipt receipt) throws IOException {
    for (Map.Entry<String, Long> file : receipt.files().entrySet()) {
      Optional<Source.Entry> entry = store.find(output.child(file.getKey()));
      if (entry.isEmpty() || entry.get().size() != file.getValue()) {
        return false;
      }
    }
    return replacement(receipt).isEmpty();
  }

  /**
   * Writes an input's result over its earlier one, whose other files go once the new one is whole.
   * Rows with an error give a failure, which is the driver's to record.
   */
  public Receipt replace(
      String id, String fingerprint, List<String> names, String sidecars, Writing writing)
      throws IOException {
    Optional<Receipt> earlier = finished.read(id);
    Optional<Receipt> interrupted =
        earlier.isEmpty() ? Optional.empty() : replacement(earlier.get());
    Set<Location> obsolete = new HashSet<>();
    Stream.concat(earlier.stream(), interrupted.stream())
        .forEach(it -> obsolete.addAll(it.locations(output)));
    names.forEach(name -> obsolete.remove(output.child(name)));

    Map<String, Long> planned = new LinkedHashMap<>();
    names.forEach(name -> planned.put(name, UNWRITTEN));
    Receipt intent = new Receipt(Receipt.VERSION, id, fingerprint, planned, List.of(), null);
    // An interrupted replacement's note stays for now: ours might match the earlier receipt, and
    // so vouch for files that are no longer that receipt's.
    if (interrupted.isEmpty()) {
      pending.write(intent);
    }
    List<MetricsRow> rows = writing.write();
    if (!rows.stream().allMatch(MetricsRow::isDone)) {
      return Receipt.failure(rows);
    }
    store.deleteFiles(obsolete);
    Receipt receipt = record(id, fingerprint, names, rows, sidecars);
    if (interrupted.isPresent()) {
      pending.write(intent);
    }
    return receipt;
  }

  /** Records new rows or sidecars of a result whose images stay, and removes its other files. */
  public Receipt amend(Receipt receipt, Set<String> names, String sidecars) throws IOException {
    Receipt amended = record(receipt.id(), receipt.fingerprint(), names, receipt.rows(), sidecars);
    store.deleteFiles(
        receipt.locations(output).stream()
            .filter(file -> !names.contains(file.relativeTo(output)))
            .toList());
    return amended;
  }

  /** Records how a run's inputs ended, once its tasks are over. */
  public void conclude(Collection<Receipt> outcomes) throws IOException {
    Parallel.forEach(outcomes.stream().filter(Receipt::failed).toList(), failures::write);
    List<String> done = outcomes.stream().filter(it -> !it.failed()).map(Receipt::id).toList();
    failures.remove(done);
    pending.remove(done);
  }

  /** How each input ended when it was last tried, by id. Those still being written are left out. */
  public NavigableMap<String, Receipt> outcomes() throws IOException {
    NavigableMap<String, Receipt> outcomes = new TreeMap<>();
    finished.readAll().stream()
        .filter(it -> !it.rows().isEmpty())
        .forEach(it -> outcomes.put(it.id(), it));
    for (Receipt intent : pending.readAll()) {
      outcomes.computeIfPresent(
          intent.id(),
          (id, receipt) -> receipt.fingerprint().equals(intent.fingerprint()) ? receipt : null);
    }
    failures.readAll().forEach(failure -> outcomes.put(failure.id(), failure));
    return outcomes;
  }

  /** Every finished result. */
  public List<Receipt> results() throws IOException {
    return finished.readAll().stream().filter(receipt -> !receipt.failed()).toList();
  }

  /** The finished, pending and failed receipts, each in its own folder. */
  List<ReceiptFolder> folders() {
    return List.of(finished, pending, failures);
  }

  private Optional<Receipt> replacement(Receipt receipt) throws IOException {
    return pending.read(receipt.id()).filter(it -> !it.fingerprint().equals(receipt.fingerprint()));
  }

  private Receipt record(
      String id,
      String fingerprint,
      Collection<String> names,
      List<MetricsRow> rows,
      String sidecars)
      throws IOException {
    Map<String, Long> files = new LinkedHashMap<>();
    for (String name : names) {
      files.put(name, Sources.file(store, output.child(name)).size());
    }
    Receipt receipt = new Receipt(Receipt.VERSION, id, fingerprint, files, rows, sidecars);
    finished.write(receipt);
    return receipt;
  }
}
