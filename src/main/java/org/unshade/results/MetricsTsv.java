package org.unshade.results;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import org.unshade.io.Digest;
import org.unshade.io.Location;
import org.unshade.io.store.OutputLayout;
import org.unshade.io.store.Store;

/**
 * An output folder's metrics.tsv. Users may have made a file of that name, or added their notes to
 * ours, so only one with the digest that we recorded is ever replaced.
 */
public record MetricsTsv(Store store, Location output) {
  private static final int VERSION = 1;

  record Written(int formatVersion, String digest) {}

  /** False, with nothing written, where the user's own file has the name. */
  public boolean write(Store.Content table) throws IOException {
    if (!remove()) {
      return false;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    table.writeTo(bytes);
    Written written = new Written(VERSION, Digest.of(bytes.toByteArray()));
    store.write(digestFile(), out -> out.write(Json.MAPPER.writeValueAsBytes(written)));
    store.write(file(), bytes::writeTo);
    return true;
  }

  /** Removes the file if it is as we wrote it, and tells whether the name is then free. */
  boolean remove() throws IOException {
    Optional<byte[]> present = store.readIfAny(file());
    if (present.isEmpty()) {
      return true;
    }
    boolean ours = Digest.of(present.get()).equals(recordedDigest());
    if (ours) {
      store.delete(file());
    }
    return ours;
  }

  public Location file() {
    return output.child(OutputLayout.METRICS_TSV);
  }

  private Location digestFile() {
    return output.child(OutputLayout.METRICS_TSV_DIGEST);
  }

  private String recordedDigest() throws IOException {
    Optional<byte[]> bytes = store.readIfAny(digestFile());
    try {
      return bytes.isEmpty()
          ? ""
          : Json.read(bytes.get(), Written.class, VERSION, digestFile()).digest();
    } catch (IOException damaged) {
      return "";
    }
  }
}
