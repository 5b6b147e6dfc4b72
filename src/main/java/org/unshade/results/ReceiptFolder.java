package org.unshade.results;

import java.io.IOException;
import java.io.InputStream;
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
    return store.readIfAny(file(id)).flatMap(bytes -> parse(bytes, file(id)));
  }

  void write(Receipt receipt) throws IOException {
    store.write(file(receipt.id()), out -> out.write(Json.MAPPER.writeValueAsBytes(receipt)));
  }

  List<Source.Entry> entries() throws IOException {
    return store.listIfAny(folder).stream()
        .filter(entry -> entry.location().name().endsWith(".json"))
        .toList();
  }

  List<Receipt> readAll() throws IOException {
    return Parallel.map(entries(), this::read).stream().flatMap(Optional::stream).toList();
  }

  List<Receipt> readEach(Collection<String> ids) throws IOException {
    return Parallel.map(ids, this::read).stream().flatMap(Optional::stream).toList();
  }

  /** Removes those of some inputs, of which few may have one. */
  void remove(Collection<String> ids) throws IOException {
    Set<Location> unwanted = ids.stream().map(this::file).collect(Collectors.toSet());
    store.deleteFiles(
        entries().stream().map(Source.Entry::location).filter(unwanted::contains).toList());
  }

  private Optional<Receipt> read(Source.Entry entry) throws IOException {
    try (InputStream in = store.open(entry)) {
      return parse(in.readAllBytes(), entry.location());
    }
  }

  private static Optional<Receipt> parse(byte[] bytes, Location file) {
    try {
      return Optional.of(Json.read(bytes, Receipt.class, Receipt.VERSION, file));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }
}
