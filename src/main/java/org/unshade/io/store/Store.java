package org.unshade.io.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.unshade.io.Location;
import org.unshade.io.Parallel;
import org.unshade.io.Source;

/** Files to read and write. */
public interface Store extends Source {

  /** The bytes of a file. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Writes or replaces a file, making its folders. It appears under its name only when whole. A
   * failure leaves the earlier file, and writers of one name do not disturb each other.
   */
  void write(Location file, Content content) throws IOException;

  /** Removes a file or an empty folder, and leaves anything else as it is. */
  void delete(Location location) throws IOException;

  /** Removes many files in few round trips. Those that are not there are no fault. */
  default void deleteFiles(Collection<Location> files) throws IOException {
    Parallel.forEach(files, this::delete);
  }

  /** All that some folders hold, by location. A folder that is not there holds nothing. */
  default Map<Location, Entry> entriesIn(Set<Location> folders) throws IOException {
    Map<Location, List<Entry>> listings = listEach(folders);
    Map<Location, Entry> entries = new HashMap<>();
    for (Location folder : folders) {
      List<Entry> listing = listings.get(folder);
      (listing == null ? listIfAny(folder) : listing).forEach(it -> entries.put(it.location(), it));
    }
    return entries;
  }

  /** A folder's entries, or none where there is no such folder. */
  default List<Entry> listIfAny(Location folder) throws IOException {
    boolean there = find(folder).filter(entry -> entry.kind() == Kind.FOLDER).isPresent();
    return there ? list(folder) : List.of();
  }

  /** A small file's bytes, or empty where there is no such file. */
  default Optional<byte[]> readIfAny(Location file) throws IOException {
    if (find(file).filter(entry -> entry.kind() == Kind.FILE).isEmpty()) {
      return Optional.empty();
    }
    try (InputStream in = open(file)) {
      return Optional.of(in.readAllBytes());
    }
  }
}
