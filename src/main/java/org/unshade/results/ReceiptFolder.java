package org.unshade.results;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;
import org.unshade.io.store.Store;

/** A folder with at most one {@link Receipt} for each input. A damaged one counts as none. */
record ReceiptFolder(Store store, Location folder) {

  Location file(String id) {
    return folder.child(Digest.of(id) + ".json");
  }

  Optional<Receipt> read(String id) throws IOException {
    return read(file(id));
  }

  void write(Receipt receipt) throws IOException {
    store.write(file(receipt.id()), out -> out.write(Json.MAPPER.writeValueAsBytes(receipt)));
  }

  private List<Location> files() throws IOException {
    return store.listIfAny(folder).stream()
        .map(Source.Entry::location)
        .filter(file -> file.name().endsWith(".json"))
        .toList();
  }

  List<Receipt> readAll() throws IOException {
    return Parallel.map(files(), this::read).stream().flatMap(Optional::stream).toList();
  }

  List<Receipt> readEach(Collection<String> ids) throws IOException {
    return Parallel.map(ids, this::read).stream().flatMap(Optional::stream).toList();
  }

  /** Removes those of some inputs, of which few may have one. */
  void remove(Collection<String> ids) throws IOException {
    Set<Location> unwanted = ids.stream().map(this::file).collect(Collectors.toSet());
    store.deleteFiles(files().stream().filter(unwanted::contains).toList());
  }

  private Optional<Receipt> read(Location file) throws IOException {
    return store.readIfAny(file).flatMap(bytes -> parse(bytes, file));
  }

  private static Optional<Receipt> parse(byte[] bytes, Location file) {
    try {
      return Optional.of(Json.read(bytes, Receipt.class, Receipt.VERSION, file));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }
}
