package org.unshade.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.Source;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;
import org.unshade.quality.MetricsRow;

/**
 * One small file for each input that says what was written for it and from what. It is written
 * last, so a result counts only when all its files are whole, on stores with no atomic rename too.
 */
public record Receipts(Store store, Location output) {
  private static final int VERSION = 1;

  /** Stands for the size of a file that is about to be written. */
  private static final long PENDING = -1;

  /**
   * The record of one input.
   *
   * @param fingerprint empty unless the input was done
   * @param files the size of each file, by its name in the output folder
   * @param rows empty while the files are being written
   */
  public record Receipt(
      int formatVersion,
      String id,
      String fingerprint,
      Map<String, Long> files,
      List<MetricsRow> rows) {}

  /** The rows of an earlier result, if it was made from the same things and its files are there. */
  public Optional<List<MetricsRow>> current(String id, Fingerprint fingerprint) throws IOException {
    Optional<Receipt> receipt = read(location(id)).filter(it -> !it.fingerprint().isEmpty());
    if (receipt.isEmpty()) {
      return Optional.empty();
    }
    for (Map.Entry<String, Long> file : receipt.get().files().entrySet()) {
      Optional<Source.Entry> entry = store.find(output.child(file.getKey()));
      if (entry.isEmpty() || entry.get().size() != file.getValue()) {
        return Optional.empty();
      }
    }
    return receipt.get().fingerprint().equals(fingerprint.compute())
        ? receipt.map(Receipt::rows)
        : Optional.empty();
  }

  /** Computed only where there is something to compare it with, since it reads the inputs. */
  public interface Fingerprint {
    String compute() throws IOException;
  }

  /** Removes an input's earlier files, and notes the names about to be written as the product's. */
  public void begin(String id, List<String> names) throws IOException {
    removeFiles(id);
    Map<String, Long> files = new LinkedHashMap<>();
    names.forEach(name -> files.put(name, PENDING));
    write(new Receipt(VERSION, id, "", files, List.of()));
  }

  public void finish(String id, String fingerprint, List<String> names, List<MetricsRow> rows)
      throws IOException {
    Map<String, Long> files = new LinkedHashMap<>();
    for (String name : names) {
      files.put(name, store.find(output.child(name)).map(Source.Entry::size).orElse(PENDING));
    }
    write(new Receipt(VERSION, id, fingerprint, files, rows));
  }

  /** Records a failure and removes the input's files, which are outdated or incomplete. */
  public void fail(String id, List<MetricsRow> rows) {
    try {
      removeFiles(id);
      write(new Receipt(VERSION, id, "", Map.of(), rows));
    } catch (IOException storeAtFault) {
      // The rows still reach the table, and an input without a current receipt is done again.
    }
  }

  public List<Receipt> all() throws IOException {
    return store.listIfAny(output.child(OutputLayout.RECEIPTS)).parallelStream()
        .filter(entry -> entry.location().name().endsWith(".json"))
        .flatMap(
            entry -> {
              try {
                return read(entry.location()).stream();
              } catch (IOException fault) {
                throw new UncheckedIOException(fault);
              }
            })
        .toList();
  }

  /** Removes a receipt and the files that it lists. */
  void remove(Receipt receipt) throws IOException {
    removeFiles(receipt);
    store.delete(location(receipt.id()));
  }

  private void removeFiles(String id) throws IOException {
    Optional<Receipt> earlier = read(location(id));
    if (earlier.isPresent()) {
      removeFiles(earlier.get());
    }
  }

  private void removeFiles(Receipt receipt) throws IOException {
    for (String name : receipt.files().keySet()) {
      if (output.child(name).isWithin(output)) {
        store.delete(output.child(name));
      }
    }
  }

  /** A damaged receipt counts as none. */
  private Optional<Receipt> read(Location file) throws IOException {
    Optional<byte[]> bytes = store.readIfAny(file);
    try {
      return bytes.isEmpty()
          ? Optional.empty()
          : Optional.of(Json.read(bytes.get(), Receipt.class, VERSION, file));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  private void write(Receipt receipt) throws IOException {
    store.write(location(receipt.id()), out -> out.write(Json.MAPPER.writeValueAsBytes(receipt)));
  }

  private Location location(String id) {
    return output.child(OutputLayout.RECEIPTS).child(Digest.of(id) + ".json");
  }
}
